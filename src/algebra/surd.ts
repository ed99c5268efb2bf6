import { floorRoot } from './integer.js';
import { Rational } from './rational.js';

/** Trial division stops here. It is complete for every integer below the cube of this bound. */
const LARGEST_DIVISOR = 100_000n;

/** a = root² · rest, for a > 0. A square in `rest` can hide only among primes above the bound. */
function extractSquare(a: bigint): { root: bigint; rest: bigint } {
  let [root, rest, unsplit] = [1n, 1n, a];
  for (let p = 2n; p <= LARGEST_DIVISOR && p * p * p <= unsplit; p += p === 2n ? 1n : 2n) {
    while (unsplit % p === 0n) {
      unsplit /= p;
      if (rest % p === 0n) [root, rest] = [root * p, rest / p];
      else rest *= p;
    }
  }
  // What is left has at most two prime factors, or only large ones.
  const last = floorRoot(unsplit);
  return last * last === unsplit ? { root: root * last, rest } : { root, rest: rest * unsplit };
}

/** √value = coefficient · √radicand, for value > 0, with the squares taken out of the radicand. */
export function simplifySquareRoot(value: Rational): { coefficient: Rational; radicand: bigint } {
  const [top, bottom] = [extractSquare(value.num), extractSquare(value.den)];
  return {
    coefficient: Rational.of(top.root, bottom.root * bottom.rest),
    radicand: top.rest * bottom.rest,
  };
}
