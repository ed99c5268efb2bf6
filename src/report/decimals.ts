/** A document with decimals in place of its fractions and surds. Every digit is right. */
import { Rational } from '../algebra/rational.js';
import { isHint } from '../base/hints.js';
import * as ex from '../expression/build.js';
import { decimalValue } from '../expression/enclose.js';
import { children, type Expression, holdsKind, mapChildren } from '../expression/tree.js';
import { type Document, type Equation, flattened, type Phrase } from './document.js';
import { mapExpressions } from './map-document.js';
import { rounded, SHOWN_DIGITS } from './write/rounding.js';

const ARITHMETIC = new Set(['number', 'sum', 'negative', 'product', 'quotient', 'power', 'call']);

function isRealConstant(e: Expression): boolean {
  if (e.kind === 'constant') return e.name === 'pi' || e.name === 'e';
  return ARITHMETIC.has(e.kind) && children(e).every(isRealConstant);
}

function decimalExpression(e: Expression): Expression {
  if (e.kind === 'number') return rounded(e);
  if (e.kind === 'power' && !isRealConstant(e)) {
    return e.base.kind === 'constant' ? e : { ...e, base: decimalExpression(e.base) };
  }
  // Arithmetic on fractions alone is a step of the working, and keeps its shape.
  const value =
    isRealConstant(e) && holdsKind(e, 'call', 'constant') && decimalValue(e, SHOWN_DIGITS);
  return value ? ex.decimal(value) : mapChildren(e, decimalExpression);
}

/** Whether `decimals`, which was made from `exact`, has lost nothing. */
function isFaithful(exact: Expression, decimals: Expression): boolean {
  if (decimals.kind !== 'decimal' || exact.kind === 'decimal') {
    const parts = children(decimals);
    return children(exact).every((part, k) => isFaithful(part, parts[k]));
  }
  if (exact.kind !== 'number') return false;
  const [digits, exponent = '0'] = decimals.text.split('e');
  const places = digits.split('.')[1]?.length ?? 0;
  const scale = Rational.of(10).pow(Number(exponent) - places);
  return Rational.of(BigInt(digits.replace('.', '')))
    .mul(scale)
    .equals(exact.value);
}

function decimalEquation({ sides, relation = '=' }: Equation): Equation {
  const decimals = sides.map(decimalExpression);
  const isExact = sides.every((side, k) => isFaithful(side, decimals[k]));
  return { sides: decimals, relation: relation === '=' && !isExact ? '≈' : relation };
}

/** A phrase that gives its own decimal stays as it is. Elsewhere = gives way to ≈ where it must. */
function decimalPhrase(phrase: Phrase): Phrase {
  const parts = flattened(phrase);
  if (parts.some((part) => (typeof part === 'string' ? part === ' ≈ ' : part.kind === 'decimal')))
    return phrase;
  return parts.map((part, k) => {
    if (typeof part !== 'string') return isHint(part) ? part : decimalExpression(part);
    const next = parts[k + 1];
    const isRounded =
      typeof next === 'object' && !isHint(next) && !isFaithful(next, decimalExpression(next));
    return isRounded ? part.replace(/= $/, '≈ ') : part;
  });
}

export function inDecimals(document: Document): Document {
  return mapExpressions(document, decimalExpression, decimalEquation, decimalPhrase);
}
