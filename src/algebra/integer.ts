/** Arithmetic on bigints. */
import { shrinkPair } from './half-gcd.js';
import { toBigint } from './word.js';

export function abs(a: bigint): bigint {
  return a < 0n ? -a : a;
}

const DOUBLE = new DataView(new ArrayBuffer(8));

/** The number of bits in |a|; 0 for 0. */
export function bitLength(a: bigint): number {
  const size = Math.abs(Number(a));
  if (size <= 0xffffffff) return 32 - Math.clz32(size);
  // The nearest double has the same length, unless it is a power of 2 or infinite.
  DOUBLE.setFloat64(0, size);
  const high = DOUBLE.getUint32(0);
  if ((high & 0xfffff) !== 0) return (high >>> 20) - 1022;
  const hex = abs(a).toString(16);
  return 4 * hex.length - (Math.clz32(parseInt(hex[0], 16)) - 28);
}

/** Up to here a double holds an integer with a bit to spare. */
const WORD = 2n ** 52n;

export function gcd(a: bigint, b: bigint): bigint {
  if (a < 0n) a = -a;
  if (b < 0n) b = -b;
  if (a === 1n || b === 1n) return 1n;
  if (a < b) return gcd(b, a);
  if (a <= WORD) return toBigint(wordGcd(Number(a), Number(b)));
  if (b === 0n) return a;
  const rest = a % b;
  if (rest <= WORD) return gcd(b, rest);
  const pair = shrinkPair(b, rest, 52);
  return gcd(pair.a, pair.b);
}

export function wordGcd(a: number, b: number): number {
  while (b !== 0) {
    const rest = Math.abs(a - Math.floor(a / b + 0.5) * b);
    a = b;
    b = rest;
  }
  return a;
}

export function lcm(a: bigint, b: bigint): bigint {
  return a % b === 0n ? a : (a / gcd(a, b)) * b;
}

/** ⌊a / b⌋ for b > 0. */
export function floorDivide(a: bigint, b: bigint): bigint {
  return a >= 0n ? a / b : -((b - 1n - a) / b);
}

/** ⌊a^(1/k)⌋ for a ≥ 0, by Newton's iteration from above. */
export function floorRoot(a: bigint, k = 2): bigint {
  if (a < 2n) return a;
  const degree = BigInt(k);
  let root = 1n << BigInt(Math.ceil(bitLength(a) / k));
  for (;;) {
    const next = ((degree - 1n) * root + a / root ** (degree - 1n)) / degree;
    if (next >= root) return root;
    root = next;
  }
}

export function binomial(n: number, k: number): bigint {
  let result = 1n;
  for (let i = 0; i < k; i++) result = (result * BigInt(n - i)) / BigInt(i + 1);
  return result;
}

export function factorial(n: number): bigint {
  let result = 1n;
  for (let i = 2; i <= n; i++) result *= BigInt(i);
  return result;
}
