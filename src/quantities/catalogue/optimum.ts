/** The value of a parameter at which a rational answer is greatest or least. */
import { greatestOn, type Ratio } from '../../algebra/extremum.js';
import { Q } from '../../algebra/field.js';
import * as matrix from '../../algebra/matrix.js';
import * as ball from '../../algebra/numeric/ball.js';
import { fromReal } from '../../algebra/numeric/complex.js';
import * as poly from '../../algebra/polynomial.js';
import { Rational } from '../../algebra/rational.js';
import type { RealRoot } from '../../algebra/real-roots.js';
import { HowardError, noMeaning } from '../../base/errors.js';
import { listed } from '../../base/words.js';
import * as ex from '../../expression/build.js';
import { evaluateIn } from '../../expression/evaluate.js';
import { notation } from '../../expression/notation.js';
import { freeSymbols } from '../../expression/tree.js';
import { giveValues } from '../../model/model.js';
import { isFixed } from '../../solvers/events/event.js';
import { ratios } from '../../transforms/rational-function.js';
import { surdOf } from '../../transforms/real-form/surds.js';
import { readLetter } from '../notation/letters.js';
import type { QuestionReader } from '../notation/question-reader.js';
import type { Quantity } from '../quantity.js';
import type { Context } from '../term.js';
import { withoutIdleStart } from '../values/arithmetic.js';
import { type Entry, exact, isFinite, undefinedBecause } from '../values/entry.js';
import { entriesOf, frameOf, fromEntries, requireNumbers } from '../values/value.js';
import { optimumWorking } from '../working/calculus.js';
import { slopeBy } from './derivative.js';

function readEnd(reader: QuestionReader): Rational | undefined {
  const at = reader.skip();
  const e = reader.formula();
  if (e.kind === 'constant' && e.name === 'infinity') return undefined;
  const end = reader.affine(e);
  if (end && isFixed(end)) return end.offset;
  throw reader.fault('the ends of a range are numbers, as in 0..1 or 1/2..inf.', 'SYNTAX', at);
}

function readRange(reader: QuestionReader): { from: Rational; to?: Rational } {
  if (!reader.take(/,/y)) throw reader.unexpected('a comma and a range such as 0..1');
  const at = reader.skip();
  const from = readEnd(reader);
  if (!reader.take(/\.\./y)) throw reader.unexpected('the two dots of a range such as 0..1');
  const to = readEnd(reader);
  if (from && !(to && to.compare(from) <= 0)) return { from, to };
  throw reader.fault('a range rises, as in 0..1 or 1/2..inf.', 'SYNTAX', at);
}

function ratioIn(context: Context, entry: Entry, letter: string): Ratio {
  if (!isFinite(context, entry))
    throw new HowardError(
      'UNSUPPORTED',
      `It needs an answer that is a rational function of ${letter}, such as a gain or a mean time.`,
    );
  const e = context.field.toExpression(entry.value);
  const others = freeSymbols(e).filter((name) => name !== letter);
  if (others.length > 0)
    noMeaning([
      `It varies ${letter} alone, and the answer also holds ${listed(others)}.`,
      giveValues(others[0]),
    ]);
  const [numerator, denominator] = evaluateIn(
    ratios(Q, context.limits),
    e,
    () => [[Q.zero, Q.one], [Q.one]] as const,
    context.limits,
  );
  return { numerator, denominator };
}

function rootEntry({ field }: Context, root: RealRoot): Entry {
  if (root.isRational()) return exact(field.from(root.lower));
  return {
    kind: 'formula',
    expression: () => (root.polynomial.length === 3 ? surdOf(root) : undefined),
    isShort: () => true,
    enclose(bits) {
      const { add, from } = ball.realBalls(bits);
      root.narrowTo(Rational.of(2).pow(-bits));
      return fromReal(add(from(root.lower), ball.noLargerThan(from(root.upper.sub(root.lower)))));
    },
  };
}

export const optimum: Quantity = {
  spellings: ['argmax', 'argmin'],
  forms: [
    {
      question: 'argmax(g, p, 0..1), argmin(E[T_b], mu, 1..inf)',
      meaning: 'the value of a parameter at which an answer is greatest, or least',
    },
  ],
  read(reader, word) {
    const read = reader.bracketed(() => ({
      subject: reader.formula(),
      letter: readLetter(reader),
      ...readRange(reader),
    }));
    if (!read) throw reader.unexpected('a bracket', `Write such as ${word}(g, p, 0..1).`);
    const { subject, letter, from, to } = read;
    const best = word === 'argmax' ? 'greatest' : 'least';
    const reasons = {
      constant: `the answer does not depend on ${letter}`,
      pole: 'the answer has a pole inside the range',
      unattained: `the answer has no ${best} value: it goes on improving towards an end of the range`,
    };
    const search = (context: Context, entry: Entry): Entry => {
      if (entry.kind === 'undefined') return entry;
      const f = ratioIn(context, entry, letter);
      const found = greatestOn(
        word === 'argmax' ? f : { ...f, numerator: poly.neg(Q, f.numerator) },
        from,
        to,
      );
      if (found.kind !== 'points') return undefinedBecause(reasons[found.kind]);
      const [point, ...ties] = found.points;
      if (ties.length > 0)
        context.remark(`It is as good at ${listed(ties.map((x) => x.toSignificant(6)))}.`);
      if (point.isRational() && [from, to].some((end) => end?.equals(point.lower)))
        context.remark('That is an end of the range.');
      return rootEntry(context, point);
    };
    return {
      shown: notation`${word}(${subject}, ${ex.symbol(letter)}, ${ex.number(from)}..${to ? ex.number(to) : ex.constant('infinity')})`,
      isOverAllLetters: true,
      working: (working) =>
        optimumWorking(working, subject, letter, slopeBy(working, letter), [from, to]),
      evaluate(context) {
        const value = withoutIdleStart(context, requireNumbers(context.evaluate(subject)));
        return fromEntries(
          matrix.map(entriesOf(value), (entry) => search(context, entry)),
          frameOf(value),
        );
      },
    };
  },
};
