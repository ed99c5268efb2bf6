/** The one place where an answer's document takes the reader's style of numbers. */
import { raisedLimits } from '../base/limits.js';
import type { Model } from '../model/model.js';
import { spellingsOf } from '../model/spelling.js';
import { type NumberStyle, styled } from '../report/style.js';
import type { Answer } from './answer.js';
import { digitsOption, type DigitsOptions } from './options.js';

/** The options of any command that bear on the style. */
export interface StyleOptions extends DigitsOptions {
  readonly discount?: unknown;
  readonly discountRate?: unknown;
  readonly raiseLimits?: number;
}

export function styleOf(model: Model<unknown> | undefined, options: StyleOptions): NumberStyle {
  const { digits, discount, discountRate, raiseLimits } = options;
  const limits = model?.limits ?? raisedLimits(raiseLimits);
  digitsOption(digits, limits);
  const spellings = spellingsOf([discount, discountRate], limits, model?.spellings);
  return { digits, spellings, states: model?.states };
}

/** The answer for a reader. Its data, its formula and its table stay as they are. */
export function inStyle<A extends Answer>(answer: A, options: StyleOptions): A {
  const style = styleOf(answer.model, options);
  if (answer.isStyled) return answer;
  return {
    ...answer,
    digits: style.digits,
    isStyled: true,
    exactDocument: answer.document,
    document: (steps) => styled(answer.document(steps), style),
  };
}
