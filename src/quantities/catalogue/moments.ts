/** Means, variances and generating functions of random variables, under any condition. */
import type { Rational } from '../../algebra/rational.js';
import { interpret } from '../../expression/interpret.js';
import { joined, notation } from '../../expression/notation.js';
import type { Expression } from '../../expression/tree.js';
import { stateNumbers } from '../../model/set-reader.js';
import { allOf, type Event } from '../../solvers/events/event.js';
import { readEvents } from '../notation/events.js';
import { readConditioned, type Subject } from '../notation/given.js';
import { type QuestionReader, variablesIn } from '../notation/question-reader.js';
import { samplesOf } from '../notation/samples.js';
import { conditionalMeans, type Given } from '../paths/conditioning.js';
import { RandomAlgebra } from '../paths/polynomial.js';
import type { Quantity } from '../quantity.js';
import type { Context, Term } from '../term.js';
import { add, constant, entrywise, multiply, subtract } from '../values/arithmetic.js';
import { exact, infiniteSign } from '../values/entry.js';
import { call } from '../values/powers.js';
import type { Numbers } from '../values/value.js';
import { momentWorking, type PathPolynomial } from '../working/expectation.js';

interface Formulas extends Subject {
  readonly formulas: readonly Expression[];
  /** After a semicolon: the event on which alone the variable counts. */
  readonly event: Event;
  readonly numbers: readonly Rational[];
}

function readFormulas(reader: QuestionReader, count: number): Formulas {
  const at = reader.skip();
  const formulas = [reader.formula()];
  while (formulas.length < count) {
    if (!reader.take(/,/y)) throw reader.unexpected('a comma and a second variable');
    formulas.push(reader.formula());
  }
  const on = reader.take(/;/y) && readEvents(reader);
  const variables = formulas.flatMap((formula) => variablesIn(reader, formula));
  if (variables.length === 0)
    throw reader.fault('expected a random variable, such as T_a, N_a or X_3.', 'SYNTAX', at);
  const holdsState = variables.some(
    ({ variable }) => (variable?.kind === 'capped' ? variable.of : variable?.kind) === 'state',
  );
  const list = joined(formulas, ', ');
  return {
    formulas,
    event: on?.event ?? true,
    numbers: holdsState ? stateNumbers(reader, reader.model, 'arithmetic on X', at) : [],
    shown: on ? notation`${list}; ${on.shown}` : list,
    terms: [...variables, ...(on?.terms ?? [])],
  };
}

/** The formula alone, or for a variance or a covariance the product and then its factors. */
function polynomialsOf(
  context: Context,
  reader: QuestionReader,
  subject: Formulas,
  hasProduct: boolean,
): PathPolynomial[] {
  const algebra = new RandomAlgebra(context, (e) => reader.termOf(e)?.variable, subject.numbers);
  const parts = subject.formulas.map((formula) => interpret(algebra, formula));
  const product = hasProduct ? [algebra.mul(parts[0], parts[parts.length - 1])] : [];
  return [...product, ...parts].map((p) =>
    algebra.pathFunctions(p).map(({ coefficient, f }) => ({
      coefficient,
      f: { ...f, event: allOf([f.event, subject.event]) },
    })),
  );
}

function meansOf(context: Context, given: Given, sums: readonly PathPolynomial[]): Numbers[] {
  const functions = sums.flat().map(({ f }) => f);
  const means = conditionalMeans(context, given, functions).values();
  return sums.map((terms) =>
    terms
      .map(({ coefficient }) => multiply(context, coefficient, means.next().value as Numbers))
      .reduce((a, b) => add(context, a, b), constant(context, 0)),
  );
}

/** Cov(Y, Z) = E[YZ] − E[Y]E[Z]. The variance of a variable whose mean is infinite is infinite. */
function covariance(context: Context, means: readonly Numbers[], isVariance: boolean): Numbers {
  const [joint, first, second = first] = means;
  const spread = subtract(context, joint, multiply(context, first, second));
  if (!isVariance || first.kind !== 'entries' || !first.entries.flat().some(infiniteSign))
    return spread;
  context.remark('Where the mean is infinite, the variance is given as infinite too.');
  return entrywise(spread, first, (value, mean) =>
    infiniteSign(mean) ? exact('Infinity') : value,
  );
}

function moment(
  reader: QuestionReader,
  name: string,
  count: number,
  evaluate: (context: Context, means: readonly Numbers[]) => Numbers,
): Term {
  const read = readConditioned(reader, name, count > 1 ? '()' : '[]', () =>
    readFormulas(reader, count),
  );
  if (!read) throw reader.unexpected('a bracket', `Write such as ${name}[T_a].`);
  const { shown, entryName, subject, given } = read;
  const sums = (context: Context): PathPolynomial[] =>
    polynomialsOf(context, reader, subject, name !== 'E');
  return {
    shown,
    entryName,
    isOverAllLetters: true,
    evaluate: (context) => evaluate(context, meansOf(context, given, sums(context))),
    working: (working) => momentWorking(working, given, read, sums(working), name === 'SD'),
  };
}

export const mean: Quantity = {
  spellings: ['E', '𝔼'],
  forms: [
    {
      question: 'E[T_b], E_a[T^+_a], E[N_a(T_b)]',
      meaning: 'a mean: the time to reach b, the time to return, the visits before b',
    },
    {
      question: 'E[T_b^2 | T_b < T_a], E[T_b; T_b < T_a]',
      meaning: 'of any polynomial in X, T and N; given an event, or counted only on it',
    },
    {
      question: 'E[z^T_b], E[exp(-s T_b)]',
      meaning: 'the generating function, or in continuous time the Laplace transform',
    },
  ],
  suggest(model) {
    const { start, goal, sub } = samplesOf(model);
    const from = sub('E', start);
    const stay = model.time === 'discrete' ? 'number of visits to' : 'time in';
    return [
      { question: `E[${sub('T', goal)}]`, meaning: `the mean time to reach ${goal}` },
      {
        question: `${from}[${sub('N', start)}(${sub('T', goal)})]`,
        meaning: `the mean ${stay} ${start} before that`,
      },
    ];
  },
  read: (reader) => moment(reader, 'E', 1, (_, [value]) => value),
};

export const variance: Quantity = {
  spellings: ['Var', 'SD', 'Cov'],
  forms: [
    {
      question: 'Var[T_b], SD[T_b], Cov(T_a, T_b)',
      meaning: 'variance, standard deviation and covariance, with conditions as in E',
    },
  ],
  suggest(model) {
    const { goal, sub } = samplesOf(model);
    return [
      { question: `Var[${sub('T', goal)}]`, meaning: `the variance of the time to reach ${goal}` },
    ];
  },
  read: (reader, name) =>
    moment(reader, name, name === 'Cov' ? 2 : 1, (context, means) => {
      const value = covariance(context, means, name !== 'Cov');
      return name === 'SD' ? call(context, 'sqrt', [value]) : value;
    }),
};
