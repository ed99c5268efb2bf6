/** Reads a saved result of `solve`. A fault in its form is bad input; a wrong content is a flaw. */
import { Rational } from '../../algebra/rational.js';
import { HowardError } from '../../base/errors.js';
import { advice, command, option } from '../../base/hints.js';
import { counted, quoted } from '../../base/words.js';
import { readNumber, scalarText } from '../../expression/number.js';
import type { Extended } from '../../expression/scalar-field.js';
import type { Model } from '../../model/model.js';

/** The reason why a result is rejected. */
export class Flaw extends Error {}

export function demand(holds: boolean, reason: () => string): asserts holds {
  if (!holds) throw new Flaw(reason());
}

export function same(a: Extended<Rational>, b: Extended<Rational>): boolean {
  return typeof a === 'string' || typeof b === 'string' ? a === b : a.equals(b);
}

const CRITERIA = ['average', 'discounted', 'bias', 'blackwell', 'total', 'reach', 'until'] as const;

/** A part of the result, with the path that leads to it. */
export class Saved {
  constructor(
    readonly model: Model<Rational>,
    private readonly value: unknown,
    readonly path = '',
  ) {}

  private malformed(wanted: string): HowardError {
    const fault = this.value === undefined ? 'is missing' : `is not ${wanted}`;
    return new HowardError('SYNTAX', [
      `The result${this.path && `'s ${this.path}`} ${fault}.`,
      advice` Save one with ${command('solve', option('model', 'MODEL'), option('output', 'result.json'))}.`,
    ]);
  }

  get exists(): boolean {
    return this.value !== undefined;
  }

  key(name: string): Saved {
    const { value } = this;
    if (typeof value !== 'object' || value === null || Array.isArray(value))
      throw this.malformed('a JSON object');
    return new Saved(
      this.model,
      Reflect.get(value, name),
      this.path ? `${this.path}.${name}` : name,
    );
  }

  items(): Saved[] {
    if (!Array.isArray(this.value)) throw this.malformed('a list');
    return this.value.map((item, k) => new Saved(this.model, item, `${this.path}[${k}]`));
  }

  text(): string {
    const text = scalarText(this.value);
    if (text === undefined) throw this.malformed('a name or a number');
    return text;
  }

  oneOf<Word extends string>(words: readonly Word[]): Word {
    const word = words.find((known) => known === this.value);
    if (word === undefined) throw this.malformed(`one of ${words.join(', ')}`);
    return word;
  }

  criterion(): (typeof CRITERIA)[number] {
    return this.key('criterion').oneOf(CRITERIA);
  }

  extended(): Extended<Rational> {
    if (this.value instanceof Rational) return this.value;
    const text = this.text();
    if (text === 'Infinity' || text === '-Infinity') return text;
    // A result's fractions may be far longer than any number that a user may type.
    const [, num, den = '1'] = /^(-?\d+)(?:\/([1-9]\d*))?$/.exec(text) ?? [];
    if (num !== undefined) return Rational.of(BigInt(num), BigInt(den));
    return readNumber(text, `The result's ${this.path}`, this.model.limits);
  }

  number(): Rational {
    const value = this.extended();
    demand(typeof value !== 'string', () => `${this.path} cannot be infinite.`);
    return value;
  }

  /** One item for each state. */
  perState(): Saved[] {
    const items = this.items();
    const { length } = this.model.states;
    demand(
      items.length === length,
      () =>
        `The list ${this.path} has length ${items.length}, but the model has ${counted(length, 'state')}.`,
    );
    return items;
  }

  vector(): Rational[] {
    return this.perState().map((item) => item.number());
  }

  extendedVector(): Extended<Rational>[] {
    return this.perState().map((item) => item.extended());
  }

  action(state: number): number {
    const name = this.text();
    const action = this.model.actions[state].findIndex((known) => known.name === name);
    demand(action >= 0, () => `${this.at(state)} there is no action ${quoted(name)}.`);
    return action;
  }

  policy(): number[] {
    return this.key('policy')
      .perState()
      .map((item, state) => item.action(state));
  }

  /** The start of a sentence about this part, in one state. */
  at(state: number): string {
    return `${this.path ? `In ${this.path}, at` : 'At'} state ${quoted(this.model.states[state])},`;
  }

  /** Demands that this vector is the given one. */
  mustBe(due: readonly Extended<Rational>[]): void {
    this.extendedVector().forEach((value, state) =>
      demand(
        same(value, due[state]),
        () => `${this.at(state)} the number does not follow from the rest.`,
      ),
    );
  }
}
