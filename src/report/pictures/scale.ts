/** One axis of a chart: where a value stands on it, and its ticks. */
import { Rational } from '../../algebra/rational.js';
import { noMeaning } from '../../base/errors.js';

export interface Tick {
  readonly place: number;
  /** It reads `digits` × 10^`exponent`. A tick with neither is a minor one. */
  readonly digits?: string;
  readonly exponent?: number;
  /** Whether that is how far it is below 1, as an availability is best read. */
  readonly isBelowOne?: boolean;
}

export interface Scale {
  /** From 0 to 1 along the axis; NaN for a value that it cannot hold. */
  place(value: number): number;
  readonly ticks: readonly Tick[];
}

interface Shape {
  readonly isLog?: boolean;
  readonly isWhole?: boolean;
  /** Whether it may reach past the values, to end on ticks. */
  readonly isRounded?: boolean;
}

const INTERVALS = 6;
const MOST_DECADES_NAMED = 9;
/** Doubles tell no closer values apart well enough to draw them. */
const FLAT = 1e-13;

/** Refuses numbers that are not zero and yet come near the ends of a double's range. */
export function checkScale(sizes: readonly number[]): void {
  if (sizes.every((size) => Math.abs(size) > 1e-100 && Math.abs(size) < 1e100)) return;
  noMeaning(
    'The numbers of this chart are too large or too small to draw. Rescale the rates or the rewards.',
  );
}

/** The next of 1, 1.2, 1.5, 2, … times a power of ten: where an axis ends well. */
export function roundedUp(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  const factor = [1, 1.2, 1.5, 2, 3, 4, 5, 6, 8].find((m) => m * power >= value * (1 - 1e-9)) ?? 10;
  return Number((factor * power).toPrecision(2));
}

/** The decimal of so many digits that is nearest to a double. */
export function decimalNear(value: number, digits: number): Rational {
  const [mantissa, exponent] = value.toExponential(digits - 1).split('e');
  const scale = Rational.of(10).pow(Number(exponent) - digits + 1);
  return Rational.of(BigInt(mantissa.replace('.', ''))).mul(scale);
}

export function isFlat(least: number, most: number): boolean {
  return !(most - least > FLAT * Math.max(-least, most));
}

function wholeNumbers(from: number, to: number): number[] {
  const slack = 1e-9 + 4e-16 * Math.abs(to);
  const [first, last] = [Math.ceil(from - slack), Math.floor(to + slack)];
  return Array.from({ length: last - first + 1 }, (_, k) => first + k);
}

/** The least of 1, 2 or 5 times a power of ten that is `least` or more. */
function stepOf(least: number): number {
  const power = Number(`1e${Math.floor(Math.log10(least))}`);
  return power * ([1, 2, 5].find((factor) => factor * power >= least * (1 - 1e-9)) ?? 10);
}

function worded(value: number, isScientific: boolean): Omit<Tick, 'place'> {
  const rounded = Number(value.toPrecision(15));
  if (!isScientific || rounded === 0) return { digits: String(rounded) };
  const [digits, exponent] = rounded.toExponential().split('e');
  return { digits: digits === '1' ? undefined : digits, exponent: Number(exponent) };
}

function evenTicks(low: number, high: number, step: number, place: Scale['place']): Tick[] {
  const size = Math.max(Math.abs(low), Math.abs(high));
  const isNearOne = low > 1 - 1e-5 && high < 1 + step / 2;
  return wholeNumbers(low / step, high / step).map((k) => {
    const shortfall = isNearOne ? (Math.round(1 / step) - k) * step : 0;
    const words =
      shortfall > 0
        ? { ...worded(shortfall, true), isBelowOne: true }
        : worded(k * step, size >= 1e6 || size < 1e-3);
    return { place: place(k * step), ...words };
  });
}

function linearScale(least: number, most: number, { isWhole, isRounded }: Shape): Scale {
  const size = Math.max(Math.abs(least), Math.abs(most));
  const room = !isFlat(least, most) ? 0 : isWhole ? 1 : size / 2 || 1;
  let [low, high] = [least - room, most + room];
  const step = Math.max(stepOf((high - low) / INTERVALS), isWhole ? 1 : 0);
  if (isRounded) {
    const slack = 1e-6 + (4e-16 * size) / step;
    low = Math.floor(low / step + slack) * step;
    high = Math.ceil(high / step - slack) * step;
  }
  const place = (value: number): number => (value - low) / (high - low);
  return { place, ticks: evenTicks(low, high, step, place) };
}

function logScale(least: number, most: number, { isRounded }: Shape): Scale {
  const room = isFlat(least, most) ? 1 : 0;
  let [low, high] = [Math.log10(least) - room, Math.log10(most) + room];
  const isNarrow = high - low < 1;
  const stride = Math.max(1, stepOf((high - low) / MOST_DECADES_NAMED));
  if (isRounded && !isNarrow) [low, high] = [Math.floor(low + 1e-9), Math.ceil(high - 1e-9)];
  const place = (value: number): number =>
    value > 0 ? (Math.log10(value) - low) / (high - low) : NaN;
  if (isNarrow)
    return { place, ticks: evenTicks(least, most, stepOf((most - least) / INTERVALS), place) };
  const factors = stride === 1 ? [1, 2, 3, 4, 5, 6, 7, 8, 9] : [1];
  const named = high - low < 2 ? [1, 2, 5] : [1];
  const ticks = wholeNumbers(Math.floor(low), high)
    .filter((exponent) => exponent % stride === 0)
    .flatMap((exponent) =>
      factors.map((factor): Tick => {
        const value = Number(`${factor}e${exponent}`);
        const words = named.includes(factor) && worded(value, low < -3 || high > 4);
        return { place: place(value), ...words };
      }),
    );
  return { place, ticks: ticks.filter(({ place }) => Math.abs(place - 0.5) < 0.5 + 1e-9) };
}

/** The axis that fits those of the values which it can hold. */
export function scaleOf(values: readonly number[], shape: Shape): Scale {
  const held = values.filter((value) => Number.isFinite(value) && !(shape.isLog && value <= 0));
  const [least, most] = [Math.min, Math.max].map((pick) =>
    held.reduce((a, b) => pick(a, b), held[0] ?? 1),
  );
  return (shape.isLog ? logScale : linearScale)(least, most, shape);
}

export function isNamed({ digits, exponent }: Tick): boolean {
  return digits !== undefined || exponent !== undefined;
}

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

export function tickText({ digits, exponent, isBelowOne }: Tick): string {
  const raised = String(exponent).replace(/./g, (sign) => SUPERSCRIPTS[Number(sign)] ?? '⁻');
  const parts = [digits?.replace('-', '−'), exponent !== undefined && `10${raised}`];
  return (isBelowOne ? '1 − ' : '') + parts.filter(Boolean).join('×');
}
