/** A long part that repeats is named where it is first displayed: a denominator, a radicand, a sum over roots. */
import { cached } from '../../base/cache.js';
import { TIME_VARIABLE, TRANSFORM_VARIABLE } from '../../base/time.js';
import * as ex from '../../expression/build.js';
import { signedTerms } from '../../expression/print-rules.js';
import { toText } from '../../expression/print-text.js';
import {
  children,
  type Expression,
  freeSymbols,
  holdsKind,
  mapChildren,
} from '../../expression/tree.js';
import { printedSize } from '../abridge.js';
import { type Block, type Document, type Equation, equations, paragraph } from '../document.js';
import { mapBlocks, mapExpressions } from '../map-document.js';
import { holdsUnknown, READABLE_DIGITS } from '../write/rounding.js';

/** A polynomial is named if it is so long and its repeats take so many characters. */
const SHORTEST = 16;
const LEAST_SAVED = 40;
/** A number is named if it lies between these and stands under so many fractions. */
const LEAST_NAMED = 1_000_000n;
const TOO_LONG = 10n ** BigInt(READABLE_DIGITS);
const FEWEST_FRACTIONS = 4;
/** With more names than this, looking them up is the harder task. */
const MOST_NAMES = 12;
/** A larger document, by `printedSize`, is for a program to read. */
const LARGEST = 2_000_000;

export const VARIABLES = [TIME_VARIABLE, TRANSFORM_VARIABLE].flatMap<string>(Object.values);

interface Part {
  readonly letter: string;
  readonly value: Expression;
  /** The letter that the name shows it to be a function of. */
  readonly variable?: string;
  /** The key of its negative. */
  readonly opposite?: string;
  count: number;
}

/** Where an expression stands: under a bar or a root sign, and inside a sum over roots. */
interface Place {
  readonly letter?: string;
  readonly root?: string;
}

function sumKey(e: Expression, isNegated = false): string {
  const terms = signedTerms(e).map(
    ({ negative, magnitude }) => `${negative === isNegated ? '+' : '-'}${toText(magnitude)}`,
  );
  return terms.sort().join('');
}

function isPolynomial(e: Expression): boolean {
  return (
    e.kind === 'sum' && !holdsUnknown(e) && !holdsKind(e, 'call', 'rootSum', 'matrix', 'decimal')
  );
}

/** What tells `e` from other parts, if it is of a kind that is named. A page rounds the longest numbers. */
function keyOf(e: Expression): string | undefined {
  if (e.kind === 'rootSum') return toText(e);
  if (e.kind !== 'number') return isPolynomial(e) ? sumKey(e) : undefined;
  const { den } = e.value;
  const isLong = den >= LEAST_NAMED && den < TOO_LONG;
  return isLong && !/^\d{1,3}0+$/.test(`${den}`) ? `${den}` : undefined;
}

function placeOf(child: number, e: Expression, { letter, root }: Place): Place {
  if (e.kind === 'rootSum') return { letter: child === 0 ? 'f' : 'N', root: e.variable };
  const isBelow =
    (e.kind === 'quotient' && child === 1) || (e.kind === 'call' && e.name === 'sqrt');
  if (isBelow) return { letter: root ? 'd' : 'Delta', root };
  return e.kind === 'call' || e.kind === 'sum' ? { root } : { letter, root };
}

function partOf(e: Expression, { letter, root }: Place): Omit<Part, 'count'> | undefined {
  if (e.kind === 'number') return { letter: 'D', value: ex.number(e.value.den) };
  const letters = freeSymbols(e);
  if (e.kind === 'rootSum')
    return { letter: 'Sigma', value: e, variable: VARIABLES.find((x) => letters.includes(x)) };
  if (!letter || letters.length === 0) return undefined;
  const own = { value: e, opposite: sumKey(e, true) };
  if (root && letters.includes(root)) return { ...own, letter, variable: root };
  return { ...own, letter: 'Delta', variable: VARIABLES.find((x) => letters.includes(x)) };
}

class Names {
  private readonly parts = new Map<string, Part>();
  private readonly taken = new Set<string>();
  private readonly names = new Map<string, Expression>();
  private readonly defined = new Set<string>();
  private due: Equation[] = [];

  /** A matrix has its common denominator in front, so there each part counts once. */
  count(e: Expression, place: Place = {}, inMatrix?: Set<string>): void {
    if (e.kind === 'symbol') this.taken.add(e.name);
    const key = keyOf(e);
    const part = key === undefined ? undefined : partOf(e, place);
    if (key !== undefined && part && !inMatrix?.has(key)) {
      inMatrix?.add(key);
      const known = this.parts.get(part.opposite ?? key);
      const seen = known ?? cached(this.parts, key, () => ({ ...part, count: 0 }));
      // The parts of a part that has a name are written once.
      if (++seen.count > 1 && e.kind === 'rootSum') return;
    }
    const seen = e.kind === 'matrix' ? new Set<string>() : inMatrix;
    children(e).forEach((child, k) => this.count(child, placeOf(k, e, place), seen));
  }

  /** Names those that save the most, and tells whether there are any. */
  choose(): boolean {
    const saving = ({ value, count }: Part): number => (count - 1) * toText(value).length;
    const isWorthIt = (part: Part): boolean =>
      part.value.kind === 'number'
        ? part.count >= FEWEST_FRACTIONS
        : part.count > 1 && toText(part.value).length >= SHORTEST && saving(part) >= LEAST_SAVED;
    const worthy = [...this.parts].filter(([, part]) => isWorthIt(part));
    const best = new Set(
      worthy.toSorted(([, a], [, b]) => saving(b) - saving(a)).slice(0, MOST_NAMES),
    );
    const chosen = worthy.filter((each) => best.has(each));
    for (const [key, { letter, variable }] of chosen) {
      const isAlone = chosen.filter(([, other]) => other.letter === letter).length === 1;
      let name = isAlone ? letter : `${letter}_1`;
      for (let k = 1; this.taken.has(name); k++) name = `${letter}_${k}`;
      this.taken.add(name);
      const head = ex.symbol(name);
      this.names.set(key, variable ? ex.applied(head, ex.symbol(variable)) : head);
    }
    return chosen.length > 0;
  }

  private nameOf(key: string | undefined, mayDefine: boolean): Expression | undefined {
    const [name, part] = [this.names.get(key ?? ''), this.parts.get(key ?? '')];
    if (!key || !name || !part || this.defined.has(key)) return name;
    if (!mayDefine) return undefined;
    this.defined.add(key);
    const place = this.due.length;
    const value = mapChildren(part.value, (child) => this.named(child, true, true));
    this.due.splice(place, 0, { sides: [name, value] });
    return name;
  }

  /** Outside a fraction or a root a polynomial may be what a step works out, and so stays. */
  private named(e: Expression, mayDefine: boolean, isInside: boolean): Expression {
    const key = e.kind === 'sum' && !isInside ? undefined : keyOf(e);
    const name = this.nameOf(key, mayDefine);
    if (name) return e.kind === 'number' ? { ...e, over: name } : name;
    const opposite = key && e.kind === 'sum' && this.nameOf(sumKey(e, true), mayDefine);
    if (opposite) return ex.negative(opposite);
    const opens = e.kind === 'quotient' || e.kind === 'call' || e.kind === 'rootSum';
    return mapChildren(e, (child) => this.named(child, mayDefine, isInside || opens));
  }

  /** The block with its names, and what those that are new in it stand for. */
  block(block: Block): [Block, Equation[]] {
    if (block.kind === 'figure') return [block, []];
    const isDisplay = block.kind === 'equations' || block.kind === 'table';
    const [named] = mapExpressions([block], (e) => this.named(e, isDisplay, !isDisplay));
    const { due } = this;
    this.due = [];
    return [named, due];
  }
}

function isWhere(block?: Block): boolean {
  return block?.kind === 'paragraph' && [block.text].flat().join() === 'where';
}

function withDefinitions(document: Document, names: Names): Block[] {
  const blocks: Block[] = [];
  let due: Equation[] = [];
  document.forEach((given, k) => {
    if (given.kind === 'item') {
      blocks.push({ ...given, blocks: withDefinitions(given.blocks, names) });
      return;
    }
    const [block, own] = names.block(given);
    due = [...due, ...own];
    // They join the definitions that a formula has of its own.
    if (due.length === 0 || isWhere(given) || isWhere(document[k + 1])) {
      blocks.push(block);
      return;
    }
    if (block.kind === 'equations' && isWhere(document[k - 1]))
      blocks.push(equations([...block.equations, ...due]));
    else blocks.push(block, paragraph('where'), equations(due));
    due = [];
  });
  return blocks;
}

export function withNamedParts(document: Document): Document {
  if (printedSize(document) > LARGEST) return document;
  const names = new Names();
  mapBlocks(document, (block) =>
    block.kind === 'figure' ? [] : mapExpressions([block], (e) => (names.count(e), e)),
  );
  return names.choose() ? withDefinitions(document, names) : document;
}
