/** Decimals where the model was typed in decimals. Each of them is the very number. */
import { toSignificant } from '../../algebra/decimal.js';
import { Rational } from '../../algebra/rational.js';
import * as ex from '../../expression/build.js';
import { toText } from '../../expression/print-text.js';
import { children, type Expression, holdsKind, mapChildren } from '../../expression/tree.js';
import { spellingKey, type Spellings } from '../../model/spelling.js';
import type { Block, Document, Equation, Phrase } from '../document.js';
import { expressionsIn, mapBlocks, mapExpressions, mapPhrase } from '../map-document.js';
import { holdsUnknown, isExactly, SHOWN_DIGITS } from '../write/rounding.js';

/** A typed decimal of more digits is restated as its fraction. */
const MOST_DIGITS = 20;

/** The fraction in 3/10 or in 3t/10, and what it multiplies. */
function scaledPart(e: Expression): [Rational, Expression] | undefined {
  if (e.kind === 'number') return e.value.isInteger() ? undefined : [e.value, ex.ONE];
  if (e.kind !== 'quotient' || e.denominator.kind !== 'number') return undefined;
  const { numerator } = e;
  const [first, ...rest] = numerator.kind === 'product' ? numerator.factors : [numerator];
  const [top, others] = first.kind === 'number' ? [first.value, rest] : [Rational.ONE, [numerator]];
  // A number over a number, or a fraction on either side, is a division that the working means to show.
  if (others.length === 0 || !top.isInteger() || !e.denominator.value.isInteger()) return undefined;
  return [top.div(e.denominator.value), ex.product(others)];
}

/** The fractions in `e`, but for those in exponents. */
function fractionsIn(e: Expression): Rational[] {
  const part = scaledPart(e);
  if (part) return [part[0], ...fractionsIn(part[1])];
  return (e.kind === 'power' ? [e.base] : children(e)).flatMap(fractionsIn);
}

/** Roots and angles are read in fractions. */
function holdsRootOrAngle(e: Expression): boolean {
  if (e.kind === 'rootSum' || e.kind === 'constant') return e.kind === 'rootSum' || e.name === 'pi';
  if (e.kind === 'call' && e.name !== 'exp' && e.name !== 'delta') return true;
  return children(e).some(holdsRootOrAngle);
}

/** Whether `e` only restates numbers of the model. */
export function isRestated(e: Expression, spellings: Spellings): boolean {
  if (holdsKind(e, 'call', 'rootSum', 'power', 'decimal')) return false;
  return fractionsIn(e).every((value) => spellings.has(spellingKey(value)));
}

function exactDecimal(value: Rational, digits: number): Expression | undefined {
  // Its denominator would divide a power of ten.
  if (10n ** 60n % value.den !== 0n) return undefined;
  const text = toSignificant(value, digits);
  return isExactly(value, text) ? ex.decimal(text) : undefined;
}

class Restating {
  private readonly hasFractions: boolean;

  constructor(private readonly spellings: Spellings) {
    this.hasFractions = [...spellings.values()].includes('fraction');
  }

  private spelling(value: Rational): string | undefined {
    return this.spellings.get(spellingKey(value));
  }

  /** `e` with its typed decimals, and with `isAll` every other that ends soon. */
  private written(e: Expression, isAll: boolean): Expression {
    if (e.kind === 'power') return { ...e, base: this.written(e.base, isAll) };
    const [value, rest = ex.ONE] = scaledPart(e) ?? [];
    const decimal = value && this.decimal(value, isAll);
    if (decimal) return ex.product([decimal, this.written(rest, isAll)]);
    return mapChildren(e, (part) => this.written(part, isAll));
  }

  private decimal(value: Rational, isAll: boolean): Expression | undefined {
    const spelling = this.spelling(value);
    if (spelling === 'decimal') return exactDecimal(value, MOST_DIGITS);
    return isAll && !spelling ? exactDecimal(value, SHOWN_DIGITS + 2) : undefined;
  }

  /**
   * How to write numbers that are read together, if that leaves no fraction beside the decimals but
   * the model's own. Where it has such, what is worked out from them stays a fraction too.
   */
  together(all: readonly Expression[]): ((e: Expression) => Expression) | undefined {
    if (all.some(holdsRootOrAngle)) return undefined;
    const fractions = all.flatMap(fractionsIn);
    const isWritten = (value: Rational): boolean =>
      this.spelling(value) === 'fraction' || this.decimal(value, true) !== undefined;
    const isLed =
      fractions.some((value) => this.spelling(value) === 'decimal') || !this.hasFractions;
    return isLed && fractions.every(isWritten) ? (e) => this.written(e, true) : undefined;
  }

  /** A side among others that hold fractions. In a step of the working, the entries are as typed. */
  private side(e: Expression): Expression {
    const isStep = holdsUnknown(e) && !holdsKind(e, 'matrix') && !holdsRootOrAngle(e);
    const isEntries = ex.splitSign(e).magnitude.kind !== 'number' && isRestated(e, this.spellings);
    return isStep || isEntries ? this.written(e, false) : e;
  }

  private equations(given: readonly Equation[]): Equation[] {
    const inAll = this.together(given.flatMap(({ sides }) => sides));
    return given.map((equation) => {
      const isStep = equation.sides.every(holdsUnknown);
      const change =
        inAll ?? (isStep ? this.together(equation.sides) : undefined) ?? ((e) => this.side(e));
      const { decimal, bound } = equation;
      const sides = equation.sides.map((side) => change(side));
      const last = sides[sides.length - 1];
      const isSaid = decimal?.relation === '=' && toText(last) === toText(decimal.expression);
      return {
        ...equation,
        sides,
        decimal: isSaid ? undefined : decimal,
        bound: bound && { ...bound, expression: change(bound.expression) },
      };
    });
  }

  /** Phrases that give decimals of their own stay as they are. */
  private phrases(all: readonly Phrase[]): (phrase: Phrase) => Phrase {
    const parts = all.flatMap(expressionsIn);
    const isGiven = all.some((phrase) => {
      const own = expressionsIn(phrase);
      return own.length > 1 && own.some(({ kind }) => kind === 'decimal');
    });
    const change = isGiven ? undefined : this.together(parts);
    return (phrase) => (change ? mapPhrase(phrase, change) : phrase);
  }

  block(block: Block): Block {
    switch (block.kind) {
      case 'equations':
        return { ...block, equations: this.equations(block.equations) };
      case 'table': {
        const columns = block.header.map((_, j) =>
          this.phrases(block.rows.map((row) => row[j] ?? '')),
        );
        const rows = block.rows.map((row) => row.map((cell, j) => columns[j]?.(cell) ?? cell));
        return { ...block, rows };
      }
      default:
        return mapExpressions(
          [block],
          (e) => e,
          undefined,
          (text) => this.phrases([text])(text),
        )[0];
    }
  }
}

function hasDecimals(spellings: Spellings): boolean {
  return [...spellings.values()].includes('decimal');
}

/** One entry of the model, as on an arrow of its diagram. */
export function entryAsTyped(e: Expression, spellings: Spellings = new Map()): Expression {
  return (hasDecimals(spellings) && new Restating(spellings).together([e])?.(e)) || e;
}

export function asTyped(document: Document, spellings: Spellings): Document {
  if (!hasDecimals(spellings)) return document;
  const restating = new Restating(spellings);
  return mapBlocks(document, (block) => [restating.block(block)]);
}
