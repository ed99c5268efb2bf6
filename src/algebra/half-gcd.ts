/**
 * Euclid's algorithm on long integers, many steps at a time. The first h bits of progress depend
 * only on the leading 2h bits of the pair, so they are found there, by recursion (Schönhage) or in
 * doubles (Lehmer), and applied to the whole pair as one 2 × 2 matrix.
 *
 * The last quotient of such a batch may be off by one. That does no harm: every matrix has
 * determinant ±1, so the pair keeps its gcd, and signs and order are put right afterwards.
 */
import { toBigint } from './word.js';

/** (a, b) ↦ (pa + qb, ra + sb). */
type Steps = readonly [p: bigint, q: bigint, r: bigint, s: bigint];

/** Extra leading bits, which keep the error of a batch well below the numbers that it leaves. */
const GUARD_BITS = 6;

/** Up to here, `Number` gives the leading bits without a shift. */
const DOUBLE_BITS = 1000;

const POWERS_OF_TWO = new Float64Array(DOUBLE_BITS + 1).map((_, k) => 2 ** k);

/** The number of bits in a > 0, or up to 3 more. */
function roughSize(a: bigint): number {
  const rounded = Number(a);
  return rounded < Infinity ? Math.floor(Math.log2(rounded)) + 1 : 4 * a.toString(16).length;
}

function stepsInDoubles(a: bigint, b: bigint, size: number, stop: number): Steps | undefined {
  const shift = Math.max(0, size - 52);
  const unit = POWERS_OF_TWO[shift];
  const least = POWERS_OF_TWO[Math.max(stop - shift, shift === 0 ? 0 : 26 + GUARD_BITS / 2)];
  let x = Math.floor(Number(a) / unit);
  let y = Math.floor(Number(b) / unit);
  if (y < least) return undefined;
  let p = 1;
  let q = 0;
  let r = 0;
  let s = 1;
  while (y >= least) {
    const quotient = Math.floor(x / y);
    const nextY = x - quotient * y;
    const nextR = p - quotient * r;
    const nextS = q - quotient * s;
    x = y;
    p = r;
    q = s;
    y = nextY;
    r = nextR;
    s = nextS;
  }
  return [toBigint(p), toBigint(q), toBigint(r), toBigint(s)];
}

function stepsByRecursion(a: bigint, b: bigint, size: number, stop: number): Steps | undefined {
  const progress = Math.min(size - stop, size >> 2);
  const shift = BigInt(size - 2 * progress - 2 * GUARD_BITS);
  const leadingStop = progress + 2 * GUARD_BITS;
  const leading = b >> shift;
  if (leading >> BigInt(leadingStop) === 0n) return undefined;
  return descend(a >> shift, leading, leadingStop, [1n, 0n, 0n, 1n]).steps;
}

function descend(
  a: bigint,
  b: bigint,
  stop: number,
  steps?: Steps,
): { a: bigint; b: bigint; steps?: Steps } {
  const least = 1n << BigInt(stop);
  while (b >= least) {
    const size = roughSize(a);
    const batch = (size <= DOUBLE_BITS ? stepsInDoubles : stepsByRecursion)(a, b, size, stop);
    let [p, q, r, s] = batch ?? [0n, 1n, 1n, -(a / b)];
    const first = p * a + q * b;
    b = r * a + s * b;
    a = first;
    if (b < 0n) [b, r, s] = [-b, -r, -s];
    if (a < b) [a, b, p, q, r, s] = [b, a, r, s, p, q];
    steps &&= [
      p * steps[0] + q * steps[2],
      p * steps[1] + q * steps[3],
      r * steps[0] + s * steps[2],
      r * steps[1] + s * steps[3],
    ];
  }
  return { a, b, steps };
}

/** From a ≥ b ≥ 0, a falling pair with the same gcd whose second member is below 2^bits. */
export function shrinkPair(a: bigint, b: bigint, bits: number): { a: bigint; b: bigint } {
  return descend(a, b, bits);
}

/**
 * A fraction with num ≡ den · residue (mod modulus), with |num| < 2^bits and den > 0.
 * If a fraction with such a numerator and a denominator well below modulus / 2^bits exists, it is
 * this one. Otherwise den is about that large.
 */
export function rationalReconstruction(
  residue: bigint,
  modulus: bigint,
  bits: number,
): { num: bigint; den: bigint } {
  const start = ((residue % modulus) + modulus) % modulus;
  const { b, steps } = descend(modulus, start, bits, [0n, 0n, 0n, 1n]);
  const factor = steps?.[3] ?? 1n;
  return factor < 0n ? { num: -b, den: -factor } : { num: b, den: factor };
}
