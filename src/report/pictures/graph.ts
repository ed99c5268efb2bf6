/** State diagrams, laid out by Graphviz. */
import type { Graph, Viz } from '@viz-js/viz';
import { counted } from '../../base/words.js';
import { toText } from '../../expression/print-text.js';
import type { Expression } from '../../expression/tree.js';
import type { StateDiagram } from '../figure.js';
import { rounded } from '../write/rounding.js';
import { colour, FONT_SIZE, shortened, textWidth } from './frame.js';
import type { Drawing, LegendEntry } from './frame.js';

/** Up to here a diagram reads from left to right. A larger one is spread out by springs. */
const MOST_STATES_IN_RANKS = 12;
const MOST_EDGES_IN_RANKS = 40;
/** More numbers than this would hide each other. */
const MOST_LABELS = 50;
/** Routing more arrows than this round the states takes too long. */
const MOST_CURVED_EDGES = 120;
const MOST_CLASSES_IN_LEGEND = 6;
const MOST_LETTERS = 32;
const POINTS_PER_INCH = 72;

/** Graphviz reads backslashes and entities in a label. */
function label(text: string): string {
  return shortened(text, MOST_LETTERS).replace(/\\/g, '\\\\').replace(/&/g, '&amp;');
}

/** A number is never cut short: a long fraction becomes a decimal. */
function edgeText(e: Expression): string {
  const isLong = e.kind === 'number' && toText(e).length > 9;
  return (isLong ? `≈ ${toText(rounded(e, 3))}` : toText(e)).replace(/-/g, '−').replace(/\*/g, '·');
}

/** The colour of each recurrent class; a transient class has none. */
function classColours({ classes }: StateDiagram): (string | undefined)[] {
  let seen = 0;
  return classes.map(({ recurrent }) => (recurrent ? colour(seen++) : undefined));
}

function nodesOf(diagram: StateDiagram): Graph['nodes'] {
  const colours = classColours(diagram);
  const tints = new Map(diagram.classes.flatMap((c, k) => c.states.map((i) => [i, colours[k]])));
  return diagram.states.map(({ name, action }, i) => {
    const tint = tints.get(i);
    const lines = [name, ...(action === undefined ? [] : [`▸ ${action}`])].map((line) =>
      shortened(line, MOST_LETTERS),
    );
    return {
      name: String(i),
      attributes: {
        label: lines.map(label).join('\\n'),
        // Graphviz knows only Helvetica's Latin letters, and the reader's font may be wider.
        width: (Math.max(...lines.map(textWidth)) + 20) / POINTS_PER_INCH,
        ...(tint === undefined
          ? { style: 'rounded,dashed' }
          : { style: 'rounded,filled', color: tint, fillcolor: `${tint}29`, penwidth: 1.5 }),
      },
    };
  });
}

/** A frame round each class of several states, where there is more than one class. */
function clustersOf(diagram: StateDiagram): Graph['subgraphs'] {
  if (diagram.classes.length === 1) return [];
  return diagram.classes
    .filter(({ states }) => states.length > 1)
    .map(({ states, recurrent }, k) => ({
      name: `cluster${k}`,
      graphAttributes: {
        label: recurrent ? 'recurrent class' : 'transient class',
        style: 'rounded',
        color: '#88888866',
        fontsize: FONT_SIZE - 2,
      },
      nodes: states.map((i) => ({ name: String(i) })),
    }));
}

function graphOf(diagram: StateDiagram): Graph {
  const { states, edges } = diagram;
  const ranked = states.length <= MOST_STATES_IN_RANKS && edges.length <= MOST_EDGES_IN_RANKS;
  const labelled = edges.length <= MOST_LABELS;
  const font = { fontname: 'Helvetica', fontsize: FONT_SIZE };
  const layout: Graph['graphAttributes'] = ranked
    ? { layout: 'dot', rankdir: 'LR', nodesep: 0.3, ranksep: 0.35 }
    : {
        layout: 'neato',
        overlap: false,
        sep: labelled ? '+16' : '+7',
        splines: edges.length <= MOST_CURVED_EDGES,
        outputorder: 'edgesfirst',
      };
  return {
    graphAttributes: { ...font, ...layout, bgcolor: 'transparent', pad: 0.1 },
    nodeAttributes: { ...font, shape: 'box', height: 0.42, margin: 0.07 },
    edgeAttributes: {
      ...font,
      fontsize: FONT_SIZE - (ranked ? 1 : 3),
      color: edges.length <= MOST_CURVED_EDGES ? '#888888' : '#88888870',
      arrowsize: 0.7,
      len: labelled ? 1.4 : 1,
    },
    nodes: nodesOf(diagram),
    edges: edges.map((edge) => ({
      tail: String(edge.from),
      head: String(edge.to),
      attributes: { label: labelled ? ` ${label(edgeText(edge.label))} ` : '' },
    })),
    subgraphs: ranked ? clustersOf(diagram) : [],
  };
}

function legendOf(diagram: StateDiagram): LegendEntry[] {
  if (diagram.isUnclassified) return [];
  const tints = classColours(diagram).filter((tint) => tint !== undefined);
  const entries: LegendEntry[] =
    tints.length > MOST_CLASSES_IN_LEGEND
      ? [{ name: `${tints.length} recurrent classes, in colour`, mark: 'area', colour: tints[0] }]
      : tints.map((tint, k) => ({
          name: tints.length > 1 ? `recurrent class ${k + 1}` : 'recurrent',
          mark: 'area',
          colour: tint,
        }));
  if (tints.length === diagram.classes.length) return entries;
  return [...entries, { name: 'transient', mark: 'area', colour: 'currentColor', dashed: true }];
}

let graphviz: Promise<Viz> | undefined;

export async function drawDiagram(diagram: StateDiagram): Promise<Drawing> {
  graphviz ??= import('@viz-js/viz').then(({ instance }) => instance());
  const svg = (await graphviz).renderString(graphOf(diagram), { format: 'svg' });
  const [width, height] = (/viewBox="\S+ \S+ (\S+) (\S+)"/.exec(svg) ?? []).slice(1).map(Number);
  // Graphviz escapes quotes and angle brackets in text, so these patterns meet only its own markup.
  const body = svg
    .slice(svg.indexOf('<g '), svg.lastIndexOf('</svg>'))
    .replace(/<!--.*?-->\n|<title>.*?<\/title>\n| (id|class|font-family)="[^"]*"/g, '')
    .replace(/="black"/g, '="currentColor"');
  return {
    description: `State diagram of ${counted(diagram.states.length, 'state')}`,
    width: Math.ceil(width),
    height: Math.ceil(height),
    body,
    legend: legendOf(diagram),
  };
}
