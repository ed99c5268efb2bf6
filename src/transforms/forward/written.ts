/** A constant as a person would write it: with cos and sin, and with i only if it is not real. */
import { floorDivide } from '../../algebra/integer.js';
import { Rational } from '../../algebra/rational.js';
import * as ex from '../../expression/build.js';
import { leadingSign } from '../../expression/print-rules.js';
import { toText } from '../../expression/print-text.js';
import type { Expression } from '../../expression/tree.js';
import {
  type Algebraic,
  type Extension,
  Undecidable,
} from '../../algebra/number-field/algebraic.js';
import { mirrored } from './constants.js';
import type { Functions } from './functions.js';
import { simplified } from '../../algebra/number-field/radicals.js';
import type { Atom, Sum, Term } from './sums.js';

/** scalar · Π factors · e^(iπ·angle). */
interface Piece {
  readonly scalar: unknown;
  readonly factors: readonly Expression[];
  readonly angle: Rational;
}

const HALF = Rational.of(1, 2);

/** The p-th roots of unity add up to 0, so their commonest coefficient can be taken off them all. */
function sparsest({ tower }: Functions, { level, coefficients }: Extension): readonly Algebraic[] {
  const { origin, modulus } = level;
  if (origin.kind !== 'unity' || modulus.length !== origin.order) return coefficients;
  const all = modulus.map((_, k) => coefficients[k] ?? tower.zero);
  const count = (c: Algebraic): number => all.filter((other) => tower.equals(other, c)).length;
  const commonest = all.reduce((best, c) => (count(c) > count(best) ? c : best), tower.zero);
  return all.map((c) => tower.sub(c, commonest));
}

function piecesOf(ring: Functions, x: Algebraic): Piece[] {
  if (ring.tower.ring.isZero(x)) return [];
  if (!x.level) return [{ scalar: x.value, factors: [], angle: Rational.ZERO }];
  const { origin } = x.level;
  if (origin.kind === 'summed') throw new Undecidable('it has a constant that is a sum over roots');
  return sparsest(ring, x).flatMap((c, k) =>
    piecesOf(ring, c).map((piece) => {
      if (origin.kind === 'unity') {
        return { ...piece, angle: piece.angle.add(Rational.of(2 * k, origin.order)) };
      }
      const radicand = written(ring, ring.constant(origin.radicand));
      const root =
        2 * k === origin.index
          ? ex.call('sqrt', radicand)
          : ex.power(radicand, ex.number(Rational.of(k, origin.index)));
      return { ...piece, factors: [...piece.factors, root] };
    }),
  );
}

/** cos(π·angle), by an angle in the first quadrant. */
function cosine(angle: Rational): Expression {
  const halfTurns = floorDivide(2n * angle.num + angle.den, 2n * angle.den);
  const acute = angle.sub(Rational.of(halfTurns)).abs();
  const complement = HALF.sub(acute);
  if (complement.isZero()) return ex.ZERO;
  const [name, part] =
    complement.den < acute.den ? (['sin', complement] as const) : (['cos', acute] as const);
  const value = acute.isZero() ? ex.ONE : ex.call(name, ex.scaled(ex.constant('pi'), part));
  return halfTurns % 2n === 0n ? value : ex.negative(value);
}

function atomExpression(ring: Functions, { kind, of, source }: Atom, power: number): Expression {
  if (kind === 'reciprocal') return ex.power(written(ring, of), -power);
  if (source) return ex.power(ex.call(source[0], written(ring, source[1])), power);
  return ex.power(kind === 'log' ? ex.call('ln', written(ring, of)) : ex.constant('pi'), power);
}

/** e^a, and the cos and sin of b, for the exponent a + ib. */
function polarParts(ring: Functions, exponent: Sum): Record<'size' | 'cos' | 'sin', Expression> {
  const a = ring.div(ring.add(exponent, mirrored(ring, exponent) ?? exponent), ring.from(2));
  const b = ring.div(ring.sub(exponent, a), ring.i);
  const power = written(ring, a);
  const size = a.length === 0 ? ex.ONE : ex.isOne(power) ? ex.constant('e') : ex.call('exp', power);
  if (b.length === 0) return { size, cos: ex.ONE, sin: ex.ZERO };
  // Of b and −b, both choose the same one to print.
  const [up, down] = [b, ring.neg(b)].map((angle) => written(ring, angle));
  const order = (e: Expression): string =>
    `${Number(leadingSign(e.kind === 'sum' ? e.terms[0] : e).negative)}${toText(e)}`;
  const angle = order(up) < order(down) ? up : down;
  const sin = ex.call('sin', angle);
  return { size, cos: ex.call('cos', angle), sin: angle === up ? sin : ex.negative(sin) };
}

/** The real part of e^(−iπ·turn) times the term, as products of a scalar and an expression. */
function realParts(ring: Functions, term: Term, turn: Rational): [unknown, Expression][] {
  const atoms = term.powers.flatMap((power, k) =>
    power === 0 ? [] : [atomExpression(ring, ring.atoms[k], power)],
  );
  const polar = term.exponent.length > 0 ? polarParts(ring, term.exponent) : undefined;
  const { size, cos, sin } = polar ?? { size: ex.ONE, cos: ex.ONE, sin: ex.ZERO };
  return piecesOf(ring, simplified(ring.tower, term.coefficient)).flatMap((piece) => {
    const angle = piece.angle.sub(turn);
    return [
      [cosine(angle), cos],
      [cosine(angle.add(HALF)), sin],
    ].map((wave): [unknown, Expression] => [
      piece.scalar,
      ex.product([...piece.factors, ...atoms, size, ...wave]),
    ]);
  });
}

function realPart(ring: Functions, a: Sum, turn: Rational): Expression {
  const { field } = ring.tower.ground;
  const like = new Map<string, [unknown, Expression]>();
  for (const [scalar, product] of a.flatMap((term) => realParts(ring, term, turn))) {
    const { negative, magnitude } = ex.splitSign(product);
    const key = toText(magnitude);
    const before = like.get(key)?.[0] ?? field.zero;
    like.set(key, [field[negative ? 'sub' : 'add'](before, scalar), magnitude]);
  }
  return ex.sum(
    [...like.values()].map(([scalar, product]) => {
      const number = field.toRational(scalar);
      return number
        ? ex.scaled(product, number)
        : ex.product([field.toExpression(scalar), product]);
    }),
  );
}

export function written(ring: Functions, constant: Sum): Expression {
  const real = realPart(ring, constant, Rational.ZERO);
  const image = mirrored(ring, constant);
  if (image && ring.equals(image, constant)) return real;
  return ex.sum([real, ex.product([realPart(ring, constant, HALF), ex.constant('i')])]);
}
