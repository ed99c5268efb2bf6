/** What a chart of questions needs to be read rightly. Each sentence comes with a space before it. */
import { HowardError } from '../../base/errors.js';
import { FOR_PROGRAMS } from '../../base/hints.js';
import { listed } from '../../base/words.js';
import * as curves from '../../quantities/sampling/curves.js';
import type { Inline } from '../../report/document.js';
import type { Label } from '../../report/figure.js';
import { isFlat } from '../../report/pictures/scale.js';
import { distinctPhrases, plainText } from '../../report/write/phrase.js';

/** The remarks that hold at every point, each once. */
export function lastingRemarks(all: readonly curves.Sampled[]): Inline[] {
  const textOf = (words: readonly Inline[]): string => plainText(words, FOR_PROGRAMS);
  const lasting = all.flatMap(({ readings }) => {
    const [first, ...others] = readings.filter(curves.isReading).map(({ remarks }) => remarks);
    return first.filter((words) => others.every((own) => own.map(textOf).includes(textOf(words))));
  });
  return distinctPhrases(lasting).flatMap((words) => [' ', ...words]);
}

/** Why some points are not drawn. */
export function omissions(
  all: readonly curves.Sampled[],
  poles: readonly number[],
  letter: Label,
  isLog: boolean,
): Inline[] {
  const lines = all.flatMap((found) => found.curves);
  const heights = lines.flatMap((curve) => curve.heights);
  const decimals = lines.flatMap((curve) => curve.decimals);
  const faults = all.flatMap(({ readings }) =>
    readings.filter((reading) => reading instanceof HowardError),
  );
  const reasons = [
    faults.some(({ code }) => code === 'INVALID_MODEL') && 'the model is not valid',
    decimals.some((text) => text?.endsWith('Infinity')) && 'the value is infinite',
    decimals.some(
      (text, k) => text !== undefined && !text.endsWith('Infinity') && Number.isNaN(heights[k]),
    ) && 'the value is not real or is too large to draw',
    (faults.some(({ code }) => code !== 'INVALID_MODEL') ||
      all.some(({ readings }) =>
        readings.some((one) => curves.isReading(one) && one.decimals.flat().includes(undefined)),
      )) &&
      'there is no value, or none that could be proved',
    isLog && heights.some((y) => y <= 0) && 'the value is too low for a logarithmic axis',
  ].filter((reason) => reason !== false);
  const isFlattened =
    isFlat(...curves.extentOf(heights)) &&
    new Set(decimals.filter((text) => Number.isFinite(Number(text)))).size > 1;
  const places = [...new Set(poles.map((x) => Number(x.toPrecision(3))))].map(String);
  return [
    ...(reasons.length > 0 ? [` Nothing is drawn where ${reasons.join(', or where ')}.`] : []),
    ...(isFlattened && !isLog
      ? [' The values are too close to be drawn apart: plot their distance from a constant.']
      : []),
    ...(places.length > 0
      ? [' The line is broken where it shoots off, near ', letter, ` = ${listed(places)}.`]
      : []),
  ];
}
