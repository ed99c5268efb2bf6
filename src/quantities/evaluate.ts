/** From a question's tree to its value. */
import * as matrix from '../algebra/matrix.js';
import { Rational } from '../algebra/rational.js';
import { attempt, HowardError, noMeaning } from '../base/errors.js';
import { TIME_VARIABLE, TRANSFORM_VARIABLE } from '../base/time.js';
import { quoted } from '../base/words.js';
import { interpret, type Semantics } from '../expression/interpret.js';
import { parameterField } from '../expression/parameter-field.js';
import type { Expression } from '../expression/tree.js';
import { isChain, type Model } from '../model/model.js';
import type { Inline } from '../report/document.js';
import { clockSystem } from '../transforms/combine.js';
import { followedChain, sayIgnored, sayStart } from './remarks.js';
import type { Study } from './study.js';
import type { Context, Question } from './term.js';
import {
  add,
  constant,
  divide,
  evolving,
  multiply,
  negate,
  withoutIdleStart,
} from './values/arithmetic.js';
import { composed, exact, type Scope, settled } from './values/entry.js';
import { picked } from './values/indexing.js';
import { call, power } from './values/powers.js';
import type { Timetable } from './values/timetable.js';
import {
  embedding,
  entriesOf,
  fromEntries,
  isScalar,
  lifted,
  type Numbers,
  requireNumbers,
  scalar,
  type Value,
} from './values/value.js';

export interface Request {
  /** The value of n or t. Without it, a question that holds one gives a function. */
  readonly at?: Rational;
  /** The table that `at` is one time of. */
  readonly timetable?: Timetable;
  /** Whether a fraction of very many digits may be left to certified decimals. */
  readonly prefersDecimals?: boolean;
  /** Whether only decimals are wanted. Absent if they cannot be asked for. */
  readonly isDecimal?: boolean;
}

/** The value for n or t from `from` on, up to `to` if it ends. */
export interface Piece {
  readonly from: Rational;
  readonly to?: Rational;
  readonly value: Value;
  /** Whether the start was left open, and turned out not to matter. */
  readonly isFromEveryStart: boolean;
  /** What it was evaluated in, for its working. */
  readonly context: Context;
}

export interface Outcome {
  readonly question: Question;
  readonly scope: Scope;
  /** One, unless n or t is free and passes another time of the question. */
  readonly pieces: readonly Piece[];
  readonly remarks: readonly (readonly Inline[])[];
}

function semanticsOf(context: Context, question: Question): Semantics<Value> {
  const { field, time, study } = context;
  const { model } = study;
  const numbers = (e: Expression): Numbers => requireNumbers(context.evaluate(e));
  const own: Context = { ...context, field: model.field };
  return {
    from: (value) => constant(context, value),
    sum: (terms) => terms.map(requireNumbers).reduce((a, b) => add(context, a, b)),
    neg: (a) => negate(context, requireNumbers(a)),
    mul: (a, b) => multiply(context, requireNumbers(a), requireNumbers(b)),
    div: (a, b) => divide(context, requireNumbers(a), requireNumbers(b)),
    call: (name, args) => call(context, name, args.map(requireNumbers)),
    power: (base, exponent) =>
      base.kind === 'constant' && base.name === 'e'
        ? call(context, 'exp', [numbers(exponent)])
        : power(context, numbers(base), numbers(exponent)),
    constant: (name) =>
      scalar(
        name === 'infinity'
          ? exact('Infinity')
          : composed(context, [], () => ({ kind: 'constant', name })),
      ),
    symbol(name) {
      const value = model.given?.has(name)
        ? embedding(model, context)(model.given.get(name))
        : field.parameter(name);
      if (value !== undefined) return scalar(exact(value));
      if (name !== TIME_VARIABLE[time])
        return noMeaning(
          `The name ${quoted(name)} has no value. The letters that may stay free are ${TIME_VARIABLE[time]}, z, s and the model's parameters.`,
        );
      return context.at
        ? constant(context, context.at)
        : evolving(context, clockSystem(field, time));
    },
    otherwise(e) {
      const term = question.terms.get(e);
      if (term)
        return term.isOverAllLetters
          ? term.evaluate(context)
          : lifted(term.evaluate(own), own, context);
      if (e.kind === 'indexed') {
        const indices = e.indices.flatMap((index) => question.indices.get(index) ?? []);
        return picked(context, model.states, context.evaluate(e.base), indices);
      }
      if (e.kind !== 'matrix')
        throw new HowardError('UNSUPPORTED', 'A sum over roots cannot stand in a question.');
      const cells = matrix.map(e.rows, numbers);
      if (!cells.flat().every(isScalar))
        noMeaning('An entry of a typed matrix is itself a vector or a matrix.');
      const entries = matrix.map(cells, (cell) => entriesOf(cell)[0][0]);
      const missing = entries.flat().find((entry) => entry.kind === 'undefined');
      return missing
        ? noMeaning(`An entry is undefined, because ${missing.reason}.`)
        : fromEntries(entries);
    },
  };
}

/** The model's field, with z and s if the question holds them. */
function scopeOf(study: Study, { letters }: Question): Scope {
  const { field, limits, time } = study.model;
  const more = Object.values(TRANSFORM_VARIABLE).filter((name) => letters.has(name));
  if (more.length === 0) return { field, limits, time };
  const wider = study.once(`field with ${more}`, () =>
    parameterField([...field.parameters, ...more], limits),
  );
  return { field: wider, limits, time };
}

/** Each entry as a fraction where it is one, and one value if the start does not matter. */
function finished(scope: Scope, given: Value): Pick<Piece, 'value' | 'isFromEveryStart'> {
  if (given.kind === 'words') return { value: given, isFromEveryStart: false };
  const settle = (value: Numbers): Numbers => {
    if (value.kind === 'evolving' && !value.at) return value;
    const { rows, columns, isUnordered } = value;
    return fromEntries(
      matrix.map(entriesOf(value), (entry) => settled(scope, entry)),
      { rows, columns, isUnordered },
    );
  };
  const value = withoutIdleStart(
    scope,
    settle(given.kind === 'evolving' ? withoutIdleStart(scope, given) : given),
  );
  const cells = value.kind === 'entries' ? value.entries.flat() : [];
  if (cells.length > 0 && cells.every((cell) => cell.kind === 'undefined'))
    noMeaning(`It is undefined, because ${cells[0].reason}.`);
  return { value, isFromEveryStart: given.rows?.isStart === true && !value.rows };
}

export function outcomeOf(
  study: Study,
  question: Question,
  { at, timetable, isDecimal, prefersDecimals = isDecimal ?? false }: Request = {},
): Outcome {
  const scope = scopeOf(study, question);
  const remarks = new Map<string, readonly Inline[]>();
  const remark = (...words: Inline[]): void => {
    remarks.set(
      JSON.stringify(words, (_, part) => (typeof part === 'bigint' ? `${part}` : part)),
      words,
    );
  };
  const chain = (): Model<unknown> => followedChain(study, remark);
  const contextAt = (when: Pick<Context, 'at' | 'after' | 'breakAt'>): Context => {
    const context: Context = {
      ...scope,
      ...when,
      study,
      timetable,
      prefersDecimals,
      isDecimal,
      remark,
      chain,
      analysis: () => (chain(), study.analysis()),
      evaluate: (e) => interpret(semantics, e),
      withFreeTime: () =>
        when.at ? contextAt({ after: when.at, breakAt: () => undefined }) : context,
    };
    const semantics = semanticsOf(context, question);
    return context;
  };
  const pieces: Piece[] = [];
  for (let next: Rational | undefined = Rational.ZERO; next;) {
    const after: Rational = next;
    let to: Rational | undefined;
    const breakAt = (x: Rational): void => {
      if (x.compare(after) > 0 && !(to && to.compare(x) < 0)) to = x;
    };
    const context = contextAt({ at, after, breakAt });
    // A question may have no meaning at first, as X(t − 1) has none before t = 1.
    const piece = attempt(() => finished(scope, context.evaluate(question.tree)), ['NO_MEANING']);
    if (!(piece instanceof HowardError)) pieces.push({ ...piece, from: after, to, context });
    else if (!to && pieces.length === 0) throw piece;
    next = to;
  }
  const isHeeded =
    !isChain(study.model) || [...question.terms.values()].some(({ isDiscounted }) => isDiscounted);
  if (!isHeeded) sayIgnored(study, remark);
  sayStart(study, question, remark);
  return { question, scope, pieces, remarks: [...remarks.values()] };
}
