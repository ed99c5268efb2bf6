/** What the names in a property stand for on one model. Checks its types, its bounds and its rewards. */
import { Rational } from '../../algebra/rational.js';
import { cached } from '../../base/cache.js';
import { advice, option, say } from '../../base/hints.js';
import { TIME_VARIABLE } from '../../base/time.js';
import { quoted } from '../../base/words.js';
import { declare, type Meaning, Scope, unknownName } from '../../formats/prism/scope.js';
import type { Term, Type } from '../../formats/prism/syntax.js';
import { Fault, type Token } from '../../formats/prism/tokens.js';
import { Valuations } from '../../formats/prism/valuations.js';
import { canonicalName } from '../../expression/parse.js';
import type { Model } from '../../model/model.js';
import { rewardNames } from '../../model/rewards.js';
import { FREE, type Instant, instant, isFixed, isTimeOf } from '../../solvers/events/event.js';
import { howToWriteTime, otherTimeLetter } from '../values/in-time.js';
import { initialStates } from './start.js';
import {
  type Bound,
  constructOf,
  type Definitions,
  embedded,
  type Filter,
  holds,
  type Measure,
  type Operator,
} from './syntax.js';

/** A term whose names are all the program's own, and whether it holds n or t anywhere. */
export interface Resolved {
  readonly term: Term;
  readonly isTimed: boolean;
}

export class Names {
  readonly valuations: Valuations<unknown>;
  readonly scope: Scope<unknown>;
  private readonly meanings: Map<string, Meaning>;
  private readonly formulas = new Map<string, Term>();
  private readonly labels = new Map<string, Term>();
  private readonly known = new Map<Term, Resolved>();
  private readonly pending = new Set<Term>();
  private isTimed = false;

  constructor(
    readonly model: Model<unknown>,
    { constants, formulas, labels }: Definitions,
  ) {
    this.valuations = Valuations.of(model);
    const { numbers, meanings: own } = this.valuations.scope;
    const meanings = (this.meanings = new Map(own));
    for (const constant of constants)
      declare(meanings, constant.name, { kind: 'constant', ...constant });
    for (const { name, value } of formulas) {
      declare(meanings, name, { kind: 'formula', value });
      this.formulas.set(name.text, value);
    }
    for (const { name, value } of labels) {
      if (model.labels.has(name.text))
        throw new Fault('INVALID_MODEL', name, 'the model has a label of this name. Rename one.');
      declare(this.labels, name, value);
    }
    this.scope = new Scope(numbers, meanings);
  }

  resolve(written: Term): Resolved {
    return cached(this.known, written, () => {
      const { isTimed: outer } = this;
      this.isTimed = false;
      const term = this.resolved(written);
      this.scope.compile(term);
      const { isTimed } = this;
      this.isTimed = outer;
      return { term, isTimed };
    });
  }

  typeOf(term: Term): Type {
    return this.scope.compile(term).type;
  }

  /** A resolved time, as a·n + b or a·t + b. */
  instant(term: Term): Instant {
    const { time } = this.model;
    const found = this.affine(term);
    if (found && isTimeOf(time, found)) return found;
    throw new Fault('NO_MEANING', term.token, `this is no time. ${howToWriteTime(time)}`);
  }

  /** A resolved term that is one fraction. `what` names its role. */
  fraction(term: Term, what: string): Rational {
    const { numbers } = this.scope;
    const value = numbers.extended(this.scope.fixed(term, 'double', what));
    const fraction = numbers.field.isElement(value) && numbers.field.toRational(value);
    if (fraction) return fraction;
    const fix = advice` Give its letters values with ${option('set')}.`;
    throw new Fault('NO_MEANING', term.token, say`${what} must be a finite number.${fix}`);
  }

  /** The name of the rewards with this resolved index. Nothing stands for the model's unnamed ones. */
  rewardName(index: Term): string | undefined {
    const names = rewardNames(this.model);
    const { token } = index;
    if (index.kind === 'label') {
      if (names.includes(token.text)) return token.text;
      throw unknownName(token, 'reward structure', names);
    }
    const k = this.scope.fixed(index, 'int', 'the number of a reward structure');
    const count = names.length || Number(this.model.hasRewards);
    if (k >= 1 && k <= count) return names[k - 1];
    const cause = `there is no reward structure ${k}. The model has ${count}, counted from 1.`;
    throw new Fault('UNKNOWN_NAME', token, cause);
  }

  private affine(term: Term): Instant | undefined {
    if (!holds(term)) return instant(this.fraction(term, 'a time'));
    if (term.kind !== 'operation') return FREE;
    const parts = term.operands.map((operand) => this.affine(operand));
    if (!parts.every((part) => part !== undefined)) return undefined;
    const [a, b] = parts.length > 1 ? parts : [instant(Rational.ZERO), parts[0]];
    const times = (x: Instant, c: Rational): Instant => instant(x.offset.mul(c), x.slope.mul(c));
    switch (term.token.text) {
      case '+':
        return instant(a.offset.add(b.offset), a.slope.add(b.slope));
      case '-':
        return instant(a.offset.sub(b.offset), a.slope.sub(b.slope));
      case '*':
        return isFixed(a) ? times(b, a.offset) : isFixed(b) ? times(a, b.offset) : undefined;
      case '/':
        return isFixed(b) && !b.offset.isZero() ? times(a, b.offset.inverse()) : undefined;
      default:
        return undefined;
    }
  }

  private resolved(term: Term, isTime = false): Term {
    if (term.kind === 'name') return this.named(term, isTime);
    if (term.kind === 'label') return this.labelled(term.token);
    if (term.kind === 'operation')
      return { ...term, operands: term.operands.map((part) => this.resolved(part, isTime)) };
    const construct = constructOf(term);
    if (construct?.kind === 'filter') return this.filter(term.token, construct);
    return construct?.kind === 'operator' ? this.operator(term.token, construct) : term;
  }

  private defined(token: Token, value: Term): Term {
    if (this.pending.has(value)) {
      const cause = `${quoted(token.text)} is defined in terms of itself. Break the circle.`;
      throw new Fault('INVALID_MODEL', token, cause);
    }
    this.pending.add(value);
    const { term, isTimed } = this.resolve(value);
    this.pending.delete(value);
    this.isTimed ||= isTimed;
    return term;
  }

  /** A time cannot depend on the state, so in one even a variable gives way to the letter n or t. */
  private named(term: Term, isTime: boolean): Term {
    const { token } = term;
    const { field, given, time, labels, states } = this.model;
    const formula = this.formulas.get(token.text);
    if (formula) return this.defined(token, formula);
    const meaning = this.scope.meanings.get(token.text);
    const isFree = !meaning || (meaning.kind === 'variable' ? isTime : !meaning.value);
    if (isFree && token.text === TIME_VARIABLE[time]) {
      this.isTimed = true;
      return embedded(token, time === 'discrete' ? 'int' : 'double', { kind: 'clock' });
    }
    if (meaning) return term;
    const name = canonicalName(token.text);
    if (field.parameter(name) !== undefined) {
      this.meanings.set(token.text, { kind: 'constant', name: token, type: 'double' });
      return term;
    }
    const value = given?.get(name);
    const number = value === undefined ? undefined : field.toRational(value);
    if (number) return { kind: 'literal', token, type: 'double', value: number };
    if (value !== undefined)
      return { kind: 'computed', token, type: 'double', values: () => () => value };
    if (/^[nt]$/.test(token.text))
      throw new Fault('NO_MEANING', token, otherTimeLetter(time, token.text));
    if (!labels.has(token.text) && !states.includes(token.text)) return term;
    throw new Fault('UNKNOWN_NAME', token, `a label or a state goes in quotes: "${token.text}".`);
  }

  /** A named property, a label, or else one state. */
  private labelled(token: Token): Term {
    const { model } = this;
    const { text } = token;
    const own = this.labels.get(text);
    if (own) return this.defined(token, own);
    const state = model.states.indexOf(text);
    const builtIn = text === 'init' ? initialStates(model) : text === 'deadlock' ? [] : undefined;
    const members = model.labels.get(text) ?? (state >= 0 ? [state] : builtIn);
    if (!members) {
      const states = this.valuations.names.length > 0 ? [] : model.states;
      throw unknownName(token, 'label', [...this.labels.keys(), ...model.labels.keys(), ...states]);
    }
    const set = new Set(members);
    return { kind: 'computed', token, type: 'bool', values: () => (i) => set.has(i) };
  }

  private typed(written: Term, type: Type, what: string, isTime = false): Term {
    const term = this.resolved(written, isTime);
    this.scope.typed(term, type, what);
    return term;
  }

  private time(written: Term): Term {
    const term = this.typed(written, 'double', 'a time', true);
    if (holds(term, ({ kind }) => kind !== 'clock'))
      throw new Fault('NO_MEANING', written.token, 'a time cannot hold a property. Use constants.');
    this.instant(term);
    return term;
  }

  private measure(measure: Measure): Measure {
    const condition = (term: Term): Term => this.typed(term, 'bool', 'a condition');
    if ('states' in measure) return { ...measure, states: condition(measure.states) };
    if ('time' in measure) return { ...measure, time: this.time(measure.time) };
    if (measure.kind !== 'temporal') return measure;
    const { token, left, right, lower, upper } = measure;
    if (token.text === 'X' && (lower || upper))
      throw new Fault('UNSUPPORTED', token, 'X takes no bound. For one time, write such as F=3.');
    const bound = (own?: Bound): Bound | undefined => own && { ...own, time: this.time(own.time) };
    const sides = { left: left && condition(left), right: condition(right) };
    return { ...measure, ...sides, lower: bound(lower), upper: bound(upper) };
  }

  private operator(token: Token, written: Operator): Term {
    const index = written.rewards;
    const rewards = index && index.kind !== 'label' ? this.resolved(index) : index;
    if (rewards) this.rewardName(rewards);
    const threshold = written.threshold && {
      ...written.threshold,
      value: this.resolved(written.threshold.value),
    };
    const level = threshold && this.fraction(threshold.value, 'a threshold');
    if (level && token.text[0] !== 'R' && (level.sign() < 0 || level.compare(Rational.ONE) > 0)) {
      const cause = `no probability is ${level}. Give a threshold from 0 to 1.`;
      throw new Fault('NO_MEANING', threshold.value.token, cause);
    }
    const measure = this.measure(written.measure);
    return embedded(token, level ? 'bool' : 'double', { ...written, rewards, threshold, measure });
  }

  private filter(token: Token, written: Filter): Term {
    const { name } = written;
    const operand = this.resolved(written.operand);
    const own = this.typeOf(operand);
    const wanted = /^(?:count|forall|exists)$/.test(name) ? 'bool' : 'double';
    if (!/^(?:state|first|print)/.test(name))
      this.scope.typed(operand, wanted, `what the filter ${name} takes`);
    const states = written.states && this.typed(written.states, 'bool', 'the states of a filter');
    const types: Partial<Record<Filter['name'], Type>> = {
      argmin: 'bool',
      argmax: 'bool',
      count: 'int',
      avg: 'double',
    };
    return embedded(token, types[name] ?? own, { ...written, operand, states });
  }
}
