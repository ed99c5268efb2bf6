/** The value of a linear system at one time, to any number of significant digits, every one right. */
import { toSignificant } from '../algebra/decimal.js';
import { bitLength } from '../algebra/integer.js';
import * as matrix from '../algebra/matrix.js';
import { type Ball, withRisingPrecision } from '../algebra/numeric/ball.js';
import { bitsFor, looksShort, significant } from '../algebra/numeric/rounding.js';
import { Q } from '../algebra/field.js';
import { type Rational, rationalContent } from '../algebra/rational.js';
import { memoized } from '../base/cache.js';
import { option, say } from '../base/hints.js';
import { checkLimit, type Limits } from '../base/limits.js';
import { RATIONALS } from '../expression/scalar-field.js';
import { type Enclosures, enclosuresOf, FEW_STATES } from './enclosure.js';
import { type Decimals, decimalsFromModes } from './modal-value.js';
import { exactValueAt } from './series.js';
import { type LinearSystem, shapeOf, withoutIdleStates } from './system.js';

type System = LinearSystem<Rational>;

/** An exact value of up to so many bits is quicker than balls; of up to so many, than a closed form. */
const SHORT_VALUE = 500;
const AFFORDABLE_VALUE = 20_000;
/** With more states, precision is doubled this often before a closed form is tried. */
const DOUBLINGS = 3;

/** About the bits in the exact value, if there is one. */
function exactBits({ time, matrix: m }: System, at: Rational): number {
  if (at.isZero()) return 0;
  if (time === 'continuous') return Infinity;
  return Number(at.num) * bitLength(rationalContent(m.flatMap((row) => row.values)).den);
}

function exactDecimals(system: System, at: Rational, digits: number): string[][] {
  return matrix.map(exactValueAt(RATIONALS, system, at.num), (value) =>
    toSignificant(value, digits),
  );
}

/** One row and some columns of the system, on the states that they need. */
function partOf(system: System, row: number, columns: readonly number[]): Required<System> {
  const { time, matrix: m, left, right } = system;
  const sides = {
    left: [left?.[row] ?? matrix.unitVector(Q, m.length, row)],
    right: m.map((_, i) => columns.map((j) => right?.[i][j] ?? Q.from(Number(i === j)))),
  };
  return { ...sides, ...withoutIdleStates(Q, { time, matrix: m, ...sides }) };
}

interface Rounded {
  readonly value: Ball;
  readonly decimal: string | undefined;
}

function narrowBalls(
  system: System,
  at: Rational,
  digits: number,
  enclose: Enclosures,
): Rounded[][] {
  const last = bitsFor(digits) << (system.matrix.length <= FEW_STATES ? 0 : DOUBLINGS);
  return withRisingPrecision(bitsFor(digits), (bits) => {
    const balls = enclose(at, bits);
    const rounded = matrix.map(balls, (value) => ({ value, decimal: significant(value, digits) }));
    return bits >= last || rounded.flat().every(({ decimal }) => decimal) ? rounded : undefined;
  });
}

/**
 * In the style of `toSignificant`, except that a large system may keep the zeros of an exact 0.500.
 * The times share their work, most of all if they rise.
 */
export function decimalsOf(whole: System, limits: Limits, given?: Enclosures): Decimals {
  const system = withoutIdleStates(Q, whole);
  const enclose = given ?? enclosuresOf(system, limits);
  const { rows, columns } = shapeOf(system);
  const part = memoized((row: number, wanted: readonly number[]) => partOf(system, row, wanted));
  const fromModes = memoized((row: number, wanted: readonly number[]) =>
    decimalsFromModes(part(row, wanted), limits),
  );
  const cheaper = say`Ask for one row with ${option('from')}, or for fewer digits.`;
  return (at, digits) => {
    checkLimit(
      rows * columns * digits,
      limits.answerDigits,
      'The number of digits in the value',
      cheaper,
    );
    const bits = exactBits(system, at);
    if (at.isZero() || (bits <= SHORT_VALUE && system.matrix.length <= FEW_STATES)) {
      return exactDecimals(system, at, digits);
    }
    return narrowBalls(system, at, digits, enclose).map((entries, row) => {
      const decimals = entries.map(({ decimal }) => decimal ?? '');
      const open = [...entries.keys()].filter((j) => !decimals[j]);
      const short = [...entries.keys()].filter(
        (j) => decimals[j] && looksShort(entries[j].value, digits),
      );
      const isCheap = short.length > 0 && part(row, short).matrix.length <= FEW_STATES;
      const wanted = isCheap ? [...open, ...short] : open;
      if (wanted.length === 0) return decimals;
      const [settled] =
        bits <= AFFORDABLE_VALUE
          ? exactDecimals(part(row, wanted), at, digits)
          : fromModes(row, wanted)(at, digits);
      wanted.forEach((j, k) => (decimals[j] = settled[k]));
      return decimals;
    });
  };
}
