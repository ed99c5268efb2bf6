/** The transform of a typed function. */
import type { Polynomial } from '../../algebra/polynomial.js';
import { type Time, TIME_VARIABLE } from '../../base/time.js';
import * as ex from '../../expression/build.js';
import type { Expression } from '../../expression/tree.js';
import type { Ratio, TablePair } from '../../transforms/forward/transform.js';
import { multiple } from '../../transforms/real-form/term.js';
import type { Convention } from '../../transforms/transform.js';
import { type Document, equation, paragraph } from '../document.js';
import {
  conventionNote,
  inOrder,
  monomial,
  type Notation,
  transformSymbol,
} from './partial-fractions.js';

/** A transform as one fraction, and as partial fractions. */
export interface Forms {
  readonly whole: Expression;
  readonly parts: Expression;
}

/** The forms of a transform whose coefficients are not in the field, and so come written out. */
export function writtenForms(
  notation: Notation<unknown>,
  { numerator, denominator }: Ratio<Expression>,
  pairs: readonly TablePair<Expression>[],
): Forms {
  const inVariable = (p: Polynomial<Expression>): Expression =>
    inOrder(
      notation.time,
      p.map((c, k) => (k === 0 ? c : multiple(c, monomial(notation, k)))),
    );
  const fractionOf = (pair: TablePair<Expression>): Expression =>
    ex.quotient(inVariable(pair.numerator), ex.power(inVariable(pair.factor), pair.power));
  return {
    whole: fractionOf({ numerator, factor: denominator, power: 1 }),
    parts: ex.sum(pairs.map(fractionOf)),
  };
}

export function transformDocument(
  time: Time,
  convention: Convention,
  typed: Expression,
  { whole, parts }: Forms,
): Document {
  const name = ex.applied(ex.symbol('F'), transformSymbol(time));
  const isOneTerm =
    parts.kind !== 'sum' || (whole.kind !== 'quotient' && whole.kind !== 'negative');
  return [
    conventionNote(time, convention),
    equation(ex.applied(ex.symbol('f'), ex.symbol(TIME_VARIABLE[time])), typed),
    paragraph('has the transform'),
    equation(name, whole),
    ...(isOneTerm ? [] : [paragraph('In partial fractions,'), equation(name, parts)]),
  ];
}
