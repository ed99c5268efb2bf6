/** The positions of a parameter's slider. Each stands for a short decimal, which is taken exactly. */

export interface Track {
  readonly least: number;
  readonly most: number;
  /** That of the present value, or the middle. */
  readonly position: number;
  valueAt(position: number): string;
}

const STEPS_IN_DECADE = 20;
const DECADES_EACH_WAY = 2;

/** Only to place the slider. NaN for a blank or a formula. */
function roughly(typed: string): number {
  const [top, bottom = '1', ...rest] = typed.replace('%', '/100').split('/');
  return top.trim() && rest.length === 0 ? Number(top) / Number(bottom) : NaN;
}

/** A chance runs from 0 to 1, a count in whole steps, and all else over decades about its value. */
export function trackOf(typed: string, kind: 'count' | 'chance' | 'rate'): Track {
  const given = roughly(typed);
  const value = Number.isFinite(given) ? given : undefined;
  if (kind === 'count') {
    const position = Math.round(value ?? 1);
    const [least, most] = [Math.min(0, 2 * position), Math.max(10, 2 * position)];
    return { least, most, position, valueAt: String };
  }
  if (kind === 'chance' && (!value || (value >= 0.01 && value <= 1))) {
    const position = Math.round(100 * (value ?? 0.5));
    return { least: 0, most: 100, position, valueAt: (at) => `${at / 100}` };
  }
  const decades = Math.log10(Math.abs(value || 1));
  const sign = Math.sign(value || 1);
  return {
    least: STEPS_IN_DECADE * (Math.round(decades) - DECADES_EACH_WAY),
    most: STEPS_IN_DECADE * (Math.round(decades) + DECADES_EACH_WAY),
    position: Math.round(STEPS_IN_DECADE * decades),
    valueAt: (at) => `${sign * Number((10 ** (at / STEPS_IN_DECADE)).toPrecision(2))}`,
  };
}
