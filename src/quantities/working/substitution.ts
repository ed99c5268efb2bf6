/** A small linear system solved as a person would: one unknown at a time, and then back. */
import { ensure } from '../../base/errors.js';
import * as ex from '../../expression/build.js';
import type { ScalarField } from '../../expression/scalar-field.js';
import type { Expression } from '../../expression/tree.js';
import { type Inline, listedPhrases, prose } from '../../report/document.js';
import type { Line, Sheet } from './sheet.js';
import { isShort, MOST_LISTED, weighted } from './written.js';

/** constant + Σ coefficient · unknown. */
export interface Form {
  readonly constant: unknown;
  readonly terms: readonly (readonly [unknown: number, coefficient: unknown])[];
}

export interface LinearEquation {
  readonly left: Form;
  readonly right: Form;
  /** What a sentence calls it: "the equation of state a". */
  readonly source: readonly Inline[];
  /** The unknown that it is best solved for. */
  readonly subject?: number;
  /** The right side as it first stands, before known values are put in. */
  readonly stated?: Expression;
  /** How much later it is used than its number of unknowns alone would have it. */
  readonly delay?: number;
}

export interface EquationSystem {
  readonly field: ScalarField<unknown>;
  readonly names: readonly Expression[];
  /** They have one solution. Some may follow from the others. */
  readonly equations: readonly LinearEquation[];
  /** The unknown in terms of which the others are written. */
  readonly pivot?: number;
}

/** So many unknowns are solved for a line at a time, if no value is longer than this. */
const MOST_UNKNOWNS = 6;
const LONGEST_SOLUTION = 200;
/** Of a system that is too long to list, so many equations show the pattern. */
const SAMPLES = 3;

function written(
  { field, names }: EquationSystem,
  { constant, terms }: Form,
  valueOf: (unknown: number) => Expression = (k) => names[k],
): Expression {
  return ex.sum([
    field.toExpression(constant),
    ...terms.map(([k, c]) => weighted(field.toExpression(c), valueOf(k))),
  ]);
}

function lineOf(system: EquationSystem, { left, right, stated }: LinearEquation): Line {
  return [written(system, left), stated, written(system, right)];
}

/** The equations, or the first few of many. */
export function showEquations(
  sheet: Sheet,
  system: EquationSystem,
  equations = system.equations,
): void {
  const isLong = equations.length > MOST_LISTED;
  sheet.show(...equations.slice(0, isLong ? SAMPLES : undefined).map((e) => lineOf(system, e)));
  if (isLong) sheet.say(`The other ${equations.length - SAMPLES} equations are formed likewise.`);
}

class Elimination {
  /** Each solved unknown, in terms of those that were open when it was last written. */
  private readonly solved = new Map<number, Form>();

  constructor(
    private readonly sheet: Sheet,
    private readonly system: EquationSystem,
  ) {}

  run(): unknown[] {
    const { names, equations } = this.system;
    const unused = new Set(equations);
    while (this.solved.size < names.length) {
      const costs = [...unused].flatMap((equation) => {
        const { length } = this.difference(equation).terms;
        // Among equals, one that needs no substitution comes first.
        const isFresh = this.solvedIn(equation.right).length === 0;
        const cost = length + (isFresh ? 0 : 0.5) + (equation.delay ?? 0);
        return length > 0 ? [{ equation, cost }] : [];
      });
      ensure(costs.length > 0, 'the equations of the working have one solution');
      const { equation } = costs.reduce((best, next) => (next.cost < best.cost ? next : best));
      unused.delete(equation);
      this.use(equation);
    }
    this.update([...names.keys()], 'Substituting back,');
    return names.map((_, k) => this.solved.get(k)?.constant);
  }

  /** Σ factor · form, with like terms gathered. */
  private combined(parts: readonly (readonly [Form, unknown])[]): Form {
    const { field } = this.system;
    const gathered = new Map<number, unknown>();
    let constant = field.zero;
    for (const [form, factor] of parts) {
      constant = field.add(constant, field.mul(factor, form.constant));
      for (const [k, c] of form.terms)
        gathered.set(k, field.add(gathered.get(k) ?? field.zero, field.mul(factor, c)));
    }
    const terms = [...gathered].filter(([, c]) => !field.isZero(c));
    return { constant, terms: terms.sort(([a], [b]) => a - b) };
  }

  /** The form in the open unknowns alone. */
  private reduced({ constant, terms }: Form): Form {
    const { field } = this.system;
    const parts = terms.map(([k, c]): [Form, unknown] => {
      const known = this.solved.get(k);
      return [known ? this.reduced(known) : { constant: field.zero, terms: [[k, field.one]] }, c];
    });
    return this.combined([[{ constant, terms: [] }, field.one], ...parts]);
  }

  private difference({ left, right }: LinearEquation): Form {
    const { field } = this.system;
    return this.combined([
      [this.reduced(left), field.one],
      [this.reduced(right), field.neg(field.one)],
    ]);
  }

  private solvedIn({ terms }: Form): number[] {
    return terms.map(([k]) => k).filter((k) => this.solved.has(k));
  }

  private substituted(form: Form): Expression {
    return written(this.system, form, (k) => {
      const known = this.solved.get(k);
      return known ? written(this.system, known) : this.system.names[k];
    });
  }

  /** Writes some solved unknowns anew, in terms of those that are still open. */
  private update(unknowns: readonly number[], lead: string): void {
    const lines: Line[] = [];
    const renew = (k: number): void => {
      const form = this.solved.get(k);
      if (!form || this.solvedIn(form).length === 0) return;
      this.solvedIn(form).forEach(renew);
      const reduced = this.reduced(form);
      lines.push([this.system.names[k], this.substituted(form), written(this.system, reduced)]);
      this.solved.set(k, reduced);
    };
    unknowns.forEach(renew);
    if (lines.length > 0) this.sheet.say(lead);
    this.sheet.show(...lines);
  }

  private use(equation: LinearEquation): void {
    const { sheet, system } = this;
    const { field, names, pivot } = system;
    const { left, right, source, subject } = equation;
    const known = [...new Set([left, right].flatMap((form) => this.solvedIn(form)))];
    this.update(known, 'Hence');

    const { constant, terms } = this.difference(equation);
    const free = terms.filter(([k]) => k !== pivot);
    const [unknown, coefficient] = free.find(([k]) => k === subject) ?? free[0] ?? terms[0];
    const others = { constant, terms: terms.filter(([k]) => k !== unknown) };
    const solution = this.combined([[others, field.div(field.from(-1), coefficient)]]);
    const [name, value] = [names[unknown], written(system, solution)];
    const sides = [left, right].map((form) => this.substituted(form));
    const isExplicit = sides[0] === name && this.reduced(right).terms.every(([k]) => k !== unknown);
    this.solved.set(unknown, solution);
    if (isExplicit && known.length === 0) return;

    const put = listedPhrases(known.map((k) => names[k]));
    sheet.say(known.length > 0 ? prose`Put ${put} into ${source}:` : prose`From ${source},`);
    if (isExplicit) return sheet.show([name, sides[1], value]);
    const sign = field.from(ex.splitSign(field.toExpression(coefficient)).negative ? -1 : 1);
    const factor = field.mul(sign, coefficient);
    const gathered = [
      weighted(field.toExpression(factor), name),
      written(system, this.combined([[solution, factor]])),
    ];
    const isGathered = left.terms.length === 1 && right.terms.length <= 1 && known.length === 0;
    const isPlain = isGathered && right.terms.every(([k]) => k !== left.terms[0][0]);
    sheet.show(
      known.length > 0 ? sides : [],
      isPlain || field.equals(factor, field.one) ? [] : gathered,
      [name, value],
    );
  }
}

/** The steps to `solution`, or for a large system the solution alone. */
export function showSolution(
  sheet: Sheet,
  system: EquationSystem,
  solution: readonly unknown[],
): void {
  const { field, names } = system;
  if (names.length > MOST_LISTED)
    return sheet.say(
      `With ${names.length} unknowns, the exact elimination that solves them is too long to show.`,
    );
  const values = solution.map((value) => field.toExpression(value));
  if (!values.every((value) => isShort(value, LONGEST_SOLUTION)))
    return sheet.say('The exact elimination that solves them has terms too long to show.');
  if (names.length > MOST_UNKNOWNS || (sheet.isBrief && names.length > 1)) {
    sheet.say(
      sheet.isBrief
        ? 'Substitution gives'
        : `Eliminating the ${names.length} unknowns one by one gives`,
    );
    return sheet.show(...names.map((name, k) => [name, values[k]]));
  }
  const found = new Elimination(sheet, system).run();
  ensure(
    found.every((value, k) => field.equals(value, solution[k])),
    'the working arrives at the answer',
  );
}
