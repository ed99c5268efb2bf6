/** The exact derivative of any rational or exponential answer, by a parameter or by t. */
import type { Field } from '../../algebra/field.js';
import * as matrix from '../../algebra/matrix.js';
import * as sparse from '../../algebra/sparse.js';
import { HowardError } from '../../base/errors.js';
import { raisedLimits } from '../../base/limits.js';
import { evaluateIn } from '../../expression/evaluate.js';
import type { Expression } from '../../expression/tree.js';
import { FREE } from '../../solvers/events/event.js';
import { differentiatedSystem } from '../../transforms/combine.js';
import { readBareLetter, readLetter } from '../notation/letters.js';
import type { QuestionReader } from '../notation/question-reader.js';
import { PARTIAL } from '../notation/words.js';
import type { Quantity } from '../quantity.js';
import type { Context } from '../term.js';
import { evolving } from '../values/arithmetic.js';
import { type Entry, exact, isFinite, undefinedBecause } from '../values/entry.js';
import { systemAt } from '../values/in-time.js';
import {
  type Entries,
  frameOf,
  fromEntries,
  type Numbers,
  requireNumbers,
} from '../values/value.js';
import { derivativeWorking, slopeName } from '../working/calculus.js';

/** a + bε with ε² = 0, so that f(x + ε) = f(x) + f′(x)ε. */
type Dual<T> = readonly [value: T, slope: T];

function dualNumbers<T>({
  zero,
  one,
  add,
  sub,
  mul,
  div,
  neg,
  isZero,
  equals,
  from,
}: Field<T>): Field<Dual<T>> {
  return {
    zero: [zero, zero],
    one: [one, zero],
    add: ([a, b], [c, d]) => [add(a, c), add(b, d)],
    sub: ([a, b], [c, d]) => [sub(a, c), sub(b, d)],
    mul: ([a, b], [c, d]) => [mul(a, c), add(mul(a, d), mul(b, c))],
    div: ([a, b], [c, d]) => [div(a, c), div(sub(b, mul(div(a, c), d)), c)],
    neg: ([a, b]) => [neg(a), neg(b)],
    isZero: ([a]) => isZero(a),
    equals: ([a, b], [c, d]) => equals(a, c) && equals(b, d),
    from: (value) => [from(value), zero],
  };
}

export function slopeBy({ field }: Context, letter: string): (element: unknown) => unknown {
  const duals = dualNumbers(field);
  const valueOf = (name: string): Dual<unknown> => [
    field.parameter(name),
    name === letter ? field.one : field.zero,
  ];
  return (element) =>
    field.metered(
      () => evaluateIn(duals, field.toExpression(element), valueOf, raisedLimits(Infinity))[1],
    );
}

function ofEntries(
  context: Context,
  value: Entries,
  slope: (element: unknown) => unknown,
): Numbers {
  const differentiated = (entry: Entry): Entry => {
    if (entry.kind === 'undefined') return entry;
    if (entry.kind === 'exact')
      return isFinite(context, entry)
        ? exact(slope(entry.value))
        : undefinedBecause('it is the slope of an infinite value');
    if (entry.enclose) return exact(context.field.zero);
    const cause = 'diff takes rational functions, and sums of exponentials such as R(t).';
    throw new HowardError(
      'UNSUPPORTED',
      `${cause} Differentiate the parts of a quotient or a product one by one.`,
    );
  };
  return fromEntries(matrix.map(value.entries, differentiated), frameOf(value));
}

/** What is differentiated and by which letter, from diff(f, x) or from ∂f/∂x in LaTeX. */
function readDerivative(reader: QuestionReader): { subject: Expression; letter: string } {
  const others = reader.model.time === 'continuous' ? ['t', 'z', 's'] : ['z', 's'];
  if (reader.take(PARTIAL)) {
    const subject = reader.formula();
    const letter = reader.take(/\}\s*\{\s*\\partial(?![a-z])/y) && readBareLetter(reader, others);
    if (letter && reader.take(/\}/y)) return { subject, letter };
    throw reader.unexpected('the rest of the derivative', 'Write such as diff(MTTF, mu).');
  }
  const read = reader.bracketed(() => ({
    subject: reader.formula(),
    letter: readLetter(reader, others),
  }));
  if (!read) throw reader.unexpected('a bracket', 'Write such as diff(MTTF, mu).');
  return read;
}

export const derivative: Quantity = {
  spellings: ['diff'],
  forms: [
    {
      question: 'diff(MTTF, mu), diff(R(t), t)',
      meaning: 'the derivative by a parameter, or by t, z or s',
    },
  ],
  read(reader) {
    const { subject, letter } = readDerivative(reader);
    return {
      shown: slopeName(subject, letter),
      isOverAllLetters: true,
      working: (working) => derivativeWorking(working, subject, letter, slopeBy(working, letter)),
      evaluate(context) {
        const { field } = context;
        const value = requireNumbers(
          (letter === 't' ? context.withFreeTime() : context).evaluate(subject),
        );
        const slope = slopeBy(context, letter);
        if (value.kind === 'entries') return ofEntries(context, value, slope);
        const { system } = value.trajectory;
        // A value at a fixed time holds no t, so its slope by t is 0 here too.
        if (letter !== 't' || value.at)
          return evolving(context, differentiatedSystem(field, system, slope), value, value.at);
        const columns = matrix.transpose(
          system.right ?? matrix.identity(field, system.matrix.length),
        );
        const right = system.matrix.map((row) =>
          columns.map((column) => sparse.dot(field, row, column)),
        );
        return systemAt(context, { ...system, right }, FREE, frameOf(value));
      },
    };
  },
};
