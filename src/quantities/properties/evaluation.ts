/** The value of a resolved term in a list of states. An operand is worked out only where it is needed. */
import { Rational, type Sign } from '../../algebra/rational.js';
import { cached } from '../../base/cache.js';
import { noMeaning } from '../../base/errors.js';
import { TIME_VARIABLE } from '../../base/time.js';
import { counted } from '../../base/words.js';
import * as ex from '../../expression/build.js';
import type { Term } from '../../formats/prism/syntax.js';
import { Fault, type Token } from '../../formats/prism/tokens.js';
import { isChain } from '../../model/model.js';
import { RELATION_SIGNS } from '../../model/set-reader.js';
import type { Context } from '../term.js';
import {
  add,
  constant,
  divide,
  matrixProduct,
  multiply,
  negate,
  subtract,
} from '../values/arithmetic.js';
import { type Entry, exact, inFull } from '../values/entry.js';
import { call, power } from '../values/powers.js';
import { exactMatrix, isScalar, type Numbers, requireNumbers, scalar } from '../values/value.js';
import { cellsOf, column, compare, extreme } from './columns.js';
import type { Names } from './names.js';
import { Measurement, type Surroundings } from './operators.js';
import { constructOf, type Filter, holds, type Operator } from './syntax.js';

type States = readonly number[];
type Operation = Extract<Term, { kind: 'operation' }>;

export class Evaluation implements Surroundings {
  /** A named property may be referred to many times. */
  private readonly known = new Map<Term, Map<string, unknown>>();

  constructor(
    readonly context: Context,
    readonly names: Names,
  ) {}

  truths(term: Term, states: States): readonly boolean[] {
    if (states.length === 0) return [];
    if (!holds(term)) return this.plain(term, states) as boolean[];
    return this.once(term, states, () => {
      const construct = constructOf(term);
      if (construct?.kind === 'operator') return this.threshold(term.token, construct, states);
      if (construct?.kind === 'filter') return this.filteredTruths(construct, states);
      return this.logic(term as Operation, states);
    });
  }

  /** There is at least one state. */
  numbers(term: Term, states: States): Numbers {
    const { context } = this;
    if (!holds(term)) return column(this.plain(term, states).map(exact));
    return this.once(term, states, () => {
      const construct = constructOf(term);
      if (!construct) return this.arithmetic(term as Operation, states);
      if (construct.kind === 'filter') return this.filteredNumber(construct);
      if (construct.kind === 'operator')
        return new Measurement(this, term.token, construct, states).values();
      return requireNumbers(context.evaluate(ex.symbol(TIME_VARIABLE[context.time])));
    });
  }

  cells(term: Term, states: States): Entry[] {
    return states.length > 0 ? cellsOf(this.numbers(term, states), states.length) : [];
  }

  /** With no condition, all of them. */
  statesWhere(condition?: Term): number[] {
    const all = [...this.context.study.model.states.keys()];
    const truths = condition && this.truths(condition, all);
    return truths ? all.filter((i) => truths[i]) : all;
  }

  /** The states of a filter. Only a count, a sum and a truth have a value over none. */
  statesOf({ name, states: condition }: Filter): States {
    const states = this.statesWhere(condition);
    const isEnough = states.length > 0 || /^(?:count|sum|forall|exists)$/.test(name);
    if (name === 'state' ? states.length === 1 : isEnough) return states;
    const fix =
      states.length > 0 ? 'It needs just one: narrow it, or use min or max.' : 'Widen it.';
    return noMeaning(`The filter ${name} picks ${counted(states.length, 'state')}. ${fix}`);
  }

  /** The sum of each value times its weight. */
  weighted(values: Numbers, weights: readonly unknown[]): Numbers {
    const { context } = this;
    const isSpread = !isScalar(values) || weights.length === 1;
    const ones = exactMatrix(weights.map(() => [context.field.one]));
    return matrixProduct(
      context,
      exactMatrix([weights]),
      isSpread ? values : multiply(context, values, ones),
    );
  }

  private once<R>(term: Term, states: States, find: () => R): R {
    const byStates = cached(this.known, term, () => new Map<string, unknown>());
    return cached(byStates, states.join(), find) as R;
  }

  private plain(term: Term, states: States): unknown[] {
    const { scope, valuations } = this.names;
    const compiled = scope.compile(term);
    return states.map((i) => valuations.valueAt(compiled, i));
  }

  /** The values of `first` in the states where `picks` holds, and of `second` in the others. */
  private chosen<Cell>(
    states: States,
    picks: readonly boolean[],
    first: (states: States) => readonly Cell[],
    second: (states: States) => readonly Cell[],
  ): Cell[] {
    const [a, b] = [
      first(states.filter((_, k) => picks[k])),
      second(states.filter((_, k) => !picks[k])),
    ];
    let [i, j] = [0, 0];
    return picks.map((isFirst) => (isFirst ? a[i++] : b[j++]));
  }

  private logic({ token: { text }, operands }: Operation, states: States): readonly boolean[] {
    const of = (term: Term) => (some: States) => this.truths(term, some);
    const always = (value: boolean) => (some: States) => some.map(() => value);
    const [a, b, c] = operands;
    if (text in RELATION_SIGNS && this.names.typeOf(a) !== 'bool') {
      const [x, y] = [this.cells(a, states), this.cells(b, states)];
      return x.map((cell, k) => RELATION_SIGNS[text].includes(compare(this.context, cell, y[k])));
    }
    const first = this.truths(a, states);
    const rest = operands.slice(1);
    switch (text) {
      case '!':
        return first.map((is) => !is);
      case '&':
        return rest.reduce((all, next) => this.chosen(states, all, of(next), always(false)), first);
      case '|':
        return rest.reduce((any, next) => this.chosen(states, any, always(true), of(next)), first);
      case '=>':
        return this.chosen(states, first, of(b), always(true));
      case '?':
        return this.chosen(states, first, of(b), of(c));
      default:
        return this.truths(b, states).map((is, k) => (is === first[k]) === (text !== '!='));
    }
  }

  private arithmetic(term: Operation, states: States): Numbers {
    const { context } = this;
    const { token, operands } = term;
    if (token.text === '?') {
      const picks = this.truths(operands[0], states);
      if (picks.every((is) => is === picks[0]))
        return this.numbers(operands[picks[0] ? 1 : 2], states);
      const of = (k: number) => (some: States) => this.cells(operands[k], some);
      return column(this.chosen(states, picks, of(1), of(2)));
    }
    const values = operands.map((operand) => this.numbers(operand, states));
    const [a, b] = values;
    switch (token.text) {
      case '+':
        return add(context, a, b);
      case '-':
        return b ? subtract(context, a, b) : negate(context, a);
      case '*':
        return multiply(context, a, b);
      case '/':
        return divide(context, a, b);
      case '^':
      case 'pow':
        return power(context, a, b);
      case 'log':
        return divide(context, call(context, 'ln', [a]), call(context, 'ln', [b]));
    }
    const cells = values.map((value) => cellsOf(value, states.length));
    if (token.text !== 'min' && token.text !== 'max') return this.rounded(term, cells, states);
    const sign = token.text === 'max' ? 1 : -1;
    return column(
      states.map((_, k) =>
        extreme(
          context,
          cells.map((own) => own[k]),
          sign,
        ),
      ),
    );
  }

  /** floor, ceil, round and mod are the language's own, on the fractions that the operands come to. */
  private rounded(term: Operation, cells: readonly Entry[][], states: States): Numbers {
    const { context, names } = this;
    const operands = term.operands.map((operand, j): Term => {
      const type = names.typeOf(operand);
      const values = cells[j].map((cell) => {
        const entry = inFull(context, cell);
        if (entry.kind === 'exact') return entry.value;
        const cause = `${term.token.text} takes only fractions here. Ask for the value itself.`;
        throw new Fault('UNSUPPORTED', term.token, cause);
      });
      const byState = new Map(states.map((i, k) => [i, values[k]]));
      const held = (value: unknown): unknown =>
        type === 'int' ? Number(context.field.toRational(value)?.num) : value;
      return {
        kind: 'computed',
        token: operand.token,
        type,
        values: () => (i) => held(byState.get(i)),
      };
    });
    return this.numbers({ ...term, operands }, states);
  }

  private threshold(token: Token, operator: Operator, states: States): readonly boolean[] {
    const { context, names } = this;
    const { relation, value } = operator.threshold ?? noMeaning('It is a number, and no truth.');
    const level = names.fraction(value, 'a threshold');
    const measurement = new Measurement(this, token, operator, states);
    if (!operator.objective && !isChain(context.study.model))
      context.remark('A threshold is met if it is met under every policy.');
    const isEnd = level.isZero() || level.equals(Rational.ONE);
    const bound = exact(context.field.from(level));
    const signs =
      (isEnd ? measurement.levels() : undefined)?.map(
        (own) => Math.sign(own - Number(level.num)) as Sign,
      ) ??
      cellsOf(measurement.values(), states.length).map((cell) => compare(context, cell, bound));
    return signs.map((sign) => RELATION_SIGNS[relation.text].includes(sign));
  }

  private filteredTruths(filter: Filter, states: States): readonly boolean[] {
    const { context } = this;
    const { name, operand } = filter;
    if (name.startsWith('print')) return this.truths(operand, states);
    const among = this.statesOf(filter);
    if (name.startsWith('arg')) {
      const cells = this.cells(operand, among);
      const best = extreme(context, cells, name === 'argmax' ? 1 : -1);
      const winners = new Set(among.filter((_, k) => compare(context, cells[k], best) === 0));
      return states.map((i) => winners.has(i));
    }
    const truths = this.truths(operand, name === 'first' ? among.slice(0, 1) : among);
    const truth = name === 'exists' ? truths.includes(true) : !truths.includes(false);
    return states.map(() => truth);
  }

  private filteredNumber(filter: Filter): Numbers {
    const { context } = this;
    const { name, operand } = filter;
    if (name === 'range' || name.startsWith('print'))
      noMeaning(`The filter ${name} gives several values. Ask for it alone.`);
    const among = this.statesOf(filter);
    if (name === 'count')
      return constant(context, this.truths(operand, among).filter(Boolean).length);
    if (name === 'min' || name === 'max')
      return scalar(extreme(context, this.cells(operand, among), name === 'max' ? 1 : -1));
    if (name === 'state' || name === 'first') return this.numbers(operand, among.slice(0, 1));
    if (among.length === 0) return constant(context, 0);
    const weight = context.field.from(Rational.of(1, name === 'avg' ? among.length : 1));
    return this.weighted(
      this.numbers(operand, among),
      among.map(() => weight),
    );
  }
}
