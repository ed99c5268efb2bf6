/** A state diagram in TikZ. Each recurrent class has a shade, and transient states have none. */
import type { Expression } from '../../../expression/tree.js';
import type { StateDiagram } from '../../figure.js';
import { visible } from '../phrase.js';
import { holdsNumber, longerThan, rounded } from '../rounding.js';
import { formulaWidth, proseWidth } from '../typeset/measure.js';
import type { Page } from '../typeset/page.js';
import { escapeLatex } from './escape.js';
import { alongCurve, clearance, controlPoint, edgePoint, placesOf } from './layout.js';
import { radiusAt, towards, type Area, type Place, type Point, type Size } from './layout.js';

const SHADES = ['blue!12', 'orange!22', 'green!16', 'red!14', 'violet!16', 'yellow!30'];
/** With more arrows than this, their labels would hide the picture. */
const LABELLED_ARROWS = 36;
/** The width at which a name wraps, and the length of a loop, in ems. */
const NAME_WIDTH = 9;
const LOOP = 2;
/** Where along an arrow its label may stand, best first. */
const POSITIONS = [0.5, 0.35, 0.65, 0.25, 0.75, 0.18];

interface Label {
  readonly latex: string;
  readonly size: Size;
}

function point([x, y]: Point): string {
  return `(${x.toFixed(2)},${y.toFixed(2)})`;
}

function nameLabel({ name, action }: StateDiagram['states'][number]): Label {
  const texts = [name, ...(action === undefined ? [] : [action])];
  const lines = texts.map((text) => escapeLatex(visible(text)));
  const widths = lines.map(proseWidth);
  const width = Math.min(Math.max(...widths), NAME_WIDTH);
  const height = widths.reduce((sum, w) => sum + (w > width ? Math.ceil((1.2 * w) / width) : 1), 0);
  const text = lines.join('\\\\\\itshape\\footnotesize ');
  const latex = `\\parbox{${(width + 0.5).toFixed(1)}em}{\\centering ${text}\\par}`;
  return { latex: lines.length > 1 || height > 1 ? latex : text, size: [width / 2, 0.6 * height] };
}

function arrowLabel(value: Expression, page: Page): Label {
  const long = holdsNumber(value, longerThan(6));
  const formula = long ? `{\\approx}${page.latex(rounded(value, 3))}` : page.latex(value);
  return { latex: `$${formula}$`, size: [formulaWidth(formula) / 2 + 0.15, 0.75] };
}

/** One ellipse that holds any of the names: a circle unless they are wide. */
function stateSize(names: readonly Label[]): Size {
  const [x, y] = [0, 1].map((k) => Math.max(...names.map(({ size }) => size[k])));
  const height = 1.3 * y + 0.35;
  return [Math.max(1.2 * x + 0.5, height), height];
}

function loop(state: number, { outward }: Place, size: Size): string {
  const spread = (Math.atan(0.45 / radiusAt(size, outward)) * 180) / Math.PI;
  const end = (side: number): string => `(s${state}.${Math.round(outward + side * spread)})`;
  const reach = (side: number): string => point(towards([0, 0], outward + side * 30, 1.4 * LOOP));
  return `${end(1)} .. controls +${reach(1)} and +${reach(-1)} .. ${end(-1)}`;
}

/** The arrows, and their labels. `taken` gains the area of each label. */
function arrows(
  diagram: StateDiagram,
  places: Place[],
  size: Size,
  labels: Label[],
  taken: Area[],
): string[] {
  const present = new Set(diagram.edges.map(({ from, to }) => `${from},${to}`));
  const paths: string[] = [];
  const notes: string[] = [];
  diagram.edges.forEach(({ from, to }, k) => {
    const [start, end] = [places[from].centre, places[to].centre];
    const label = labels.at(k);
    let spots: Point[];
    if (from === to) {
      const { outward } = places[from];
      const beyond = LOOP + (label ? radiusAt(label.size, outward) : 0);
      paths.push(`\\draw[->] ${loop(from, places[from], size)};`);
      spots = [towards(start, outward, radiusAt(size, outward) + beyond)];
    } else {
      const length = Math.hypot(end[0] - start[0], end[1] - start[1]);
      const bend = present.has(`${to},${from}`) ? Math.min(0.2, 1.9 / length) : 0;
      const control = controlPoint(start, end, bend);
      const [a, b] = [start, end].map((centre) => edgePoint(centre, size, control));
      paths.push(
        `\\draw[->] (s${from}) ${bend ? `.. controls ${point(control)} ..` : '--'} (s${to});`,
      );
      spots = POSITIONS.map((t) => alongCurve(a, control, b, t));
    }
    const area = freestArea(spots, label?.size ?? [0, 0], taken);
    taken.push(area);
    if (label) notes.push(`\\node[weight] at ${point(area.centre)} {${label.latex}};`);
  });
  return [...paths, ...notes];
}

/** The first spot that is clear of what is `taken`, or else the one that comes nearest to it. */
function freestArea(spots: readonly Point[], size: Size, taken: readonly Area[]): Area {
  const scored = spots.map((centre) => {
    const area = { centre, size };
    return {
      area,
      free: taken.reduce((least, other) => Math.min(least, clearance(area, other)), 0.2),
    };
  });
  return scored.reduce((best, next) => (next.free > best.free ? next : best)).area;
}

function extent(areas: readonly Area[], k: 0 | 1): number {
  const high = Math.max(...areas.map(({ centre, size }) => centre[k] + size[k]));
  return high - Math.min(...areas.map(({ centre, size }) => centre[k] - size[k]));
}

export function tikzDiagram(diagram: StateDiagram, page: Page): string {
  const { states, classes, edges } = diagram;
  const names = states.map(nameLabel);
  const size = stateSize(names);
  const all =
    edges.length > LABELLED_ARROWS ? [] : edges.map(({ label }) => arrowLabel(label, page));
  const widest = Math.max(0, ...all.map((label) => 2 * label.size[0]));
  const labels = widest > NAME_WIDTH ? [] : all;
  const crowding = Math.min(edges.length / states.length, 4);
  const gap = labels.length > 0 ? 3 + widest + crowding : states.length > 12 ? 1.2 : 4;
  const places = placesOf(diagram, size, gap);
  const taken = places.map(({ centre }): Area => ({ centre, size }));
  const drawn = arrows(diagram, places, size, labels, taken);
  const scale = Math.min(1, page.room / (Math.max(extent(taken, 0), extent(taken, 1)) + 3 * LOOP));
  const recurrent = classes.filter((members) => members.recurrent);
  const nodes = places.map(({ centre }, i) => {
    const shade = recurrent.findIndex((members) => members.states.includes(i));
    const look = shade < 0 ? 'densely dashed' : `fill=${SHADES[shade % SHADES.length]}`;
    return `\\node[state, ${look}] (s${i}) at ${point(centre)} {}; \\node at (s${i}) {${names[i].latex}};`;
  });
  const ink = edges.length > LABELLED_ARROWS ? 'very thin, >={Stealth[length=3pt]}' : '>=Stealth';
  const [width, height] = size.map((half) => (2 * half).toFixed(2));
  return [
    `\\begin{tikzpicture}[x=1em, y=1em, scale=${scale.toFixed(3)}, transform shape, ${ink},`,
    '  weight/.style={fill=white, inner sep=1.5pt, rounded corners=2pt},',
    `  state/.style={draw, ellipse, inner sep=0pt, minimum width=${width}em, minimum height=${height}em}]`,
    ...nodes,
    ...drawn,
    '\\end{tikzpicture}',
  ].join('\n');
}

/** The sentence that explains the shades, where there is more than one kind of state. */
export function legendOf({ classes }: StateDiagram): string {
  const shades = classes.filter(({ recurrent }) => recurrent).length;
  const transient = shades < classes.length ? ' Transient states are dashed.' : '';
  return transient + (shades > 1 ? ' States of one recurrent class share a shade.' : '');
}
