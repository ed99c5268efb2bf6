/** The page that working is written on. What several questions need is written on it once. */
import { attempt, HowardError } from '../../base/errors.js';
import * as ex from '../../expression/build.js';
import { notation, spelling } from '../../expression/notation.js';
import { toText } from '../../expression/print-text.js';
import type { Expression } from '../../expression/tree.js';
import { type Block, type Equation, equations, paragraph } from '../../report/document.js';

/**
 * The route that the working takes to a closed form: the book's transforms, or eigenvectors.
 * @example
 * const method: Method = 'eigen';
 */
export type Method = 'transform' | 'eigen';

/** A displayed line: an equation, or its sides. A side that is not known is passed over. */
export type Line = Equation | readonly (Expression | undefined)[];

/** Equations are formed for up to so many states, if only to show their pattern. */
export const MOST_PLACES = 300;
const MOST_PRIMES = 2;

export class Sheet {
  isBrief = false;
  private blocks: Block[] = [];
  /** How many times the blocks have been taken. */
  private part = 0;
  private readonly done = new Map<string, { value: unknown; part: number }>();
  private readonly uses = new Map<string, number>();

  constructor(
    /** The letters that the model has taken. */
    readonly parameters: readonly string[],
    readonly method: Method = 'transform',
    /** Of the roots that have no formula. */
    readonly digits = 10,
  ) {}

  get last(): Block | undefined {
    return this.blocks.at(-1);
  }

  add(...blocks: Block[]): void {
    this.blocks.push(...blocks);
  }

  say(...words: Parameters<typeof paragraph>): void {
    this.add(paragraph(...words));
  }

  show(...lines: Line[]): void {
    const written = lines.map((line): Equation => ('sides' in line ? line : chained(line)));
    const kept = written.filter(({ sides }) => sides.length > 1);
    if (kept.length > 0) this.add(equations(kept));
  }

  /** Shows lines after the words that lead to them. Lines that follow the same words at once join them. */
  conclude(lead: string, ...lines: Line[]): void {
    const [before, last] = this.blocks.slice(-2);
    const goesOn =
      before?.kind === 'paragraph' &&
      [before.text].flat()[0] === lead &&
      last?.kind === 'equations';
    if (goesOn) this.blocks.pop();
    else this.say(lead);
    this.show(...(goesOn ? last.equations : []), ...lines);
  }

  /** Runs `work` the first time. In a later part, `recall` may point back to it. */
  once<R>(key: string, work: () => R, recall?: (result: R) => void): R {
    const known = this.done.get(key);
    const value = known ? (known.value as R) : work();
    if (known && known.part < this.part) recall?.(value);
    this.done.set(key, { value, part: this.part });
    return value;
  }

  /** Runs `work` with each linear system solved in one step, as after one that was solved in full. */
  briefly(work: () => void): void {
    this.isBrief = true;
    try {
      work();
    } finally {
      this.isBrief = false;
    }
  }

  /** Runs `work` on a model of so many states, or says why it cannot be shown. */
  guarded(size: number, work: () => unknown): void {
    if (size > MOST_PLACES)
      return this.say(`With ${size} states, the working is too large to show.`);
    const fault = attempt(work, ['LIMIT', 'UNSUPPORTED']);
    if (!(fault instanceof HowardError)) return;
    if (fault.code === 'LIMIT') this.say('The rest of the working is too large to show.');
    else this.say('The next step cannot be written out. ', fault.words);
  }

  has(key: string): boolean {
    return this.done.has(key);
  }

  /** A name that means nothing else on the sheet: one of these letters, with primes if need be. */
  letter(...choices: string[]): Expression {
    const usesOf = (name: string): number =>
      (this.uses.get(name) ?? 0) + Number(this.parameters.includes(name));
    const name = choices.reduce((best, other) => (usesOf(other) < usesOf(best) ? other : best));
    const count = usesOf(name);
    this.uses.set(name, (this.uses.get(name) ?? 0) + 1);
    if (count === 0) return ex.symbol(name);
    const primes = "'".repeat(count);
    const mark =
      count > MOST_PRIMES ? spelling(`'${count}`, `^{(${count})}`) : spelling(primes, primes);
    return notation`${ex.symbol(name)}${mark}`;
  }

  /** What has been written since the last call. */
  take(): Block[] {
    const { blocks } = this;
    this.blocks = [];
    this.part++;
    return blocks;
  }
}

/** The sides, without one that only repeats its neighbour. */
function chained(given: readonly (Expression | undefined)[]): Equation {
  const sides = given.filter((side) => side !== undefined);
  const texts = sides.map((side) => toText(side));
  return { sides: sides.filter((_, k) => k === 0 || texts[k] !== texts[k - 1]) };
}
