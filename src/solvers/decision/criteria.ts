/** The table of criteria. Each is a file of `criteria/`, and nothing else knows one from another. */
import { average } from './criteria/average.js';
import { discounted } from './criteria/discounted.js';
import { reach } from './criteria/reach.js';
import { bias, blackwell, total } from './criteria/sensitive.js';
import { until } from './criteria/until.js';

/** Those that the option `criterion` names. */
const NAMED = { average, discounted, bias, blackwell, total };

/** Those that have an option of their own, which gives the target. */
const TO_TARGET = { reach, until };

export const CRITERIA = { ...NAMED, ...TO_TARGET };
/**
 * What a policy is optimal for.
 * @example
 * const part: CriterionName = solve(example('toymaker')).criterion;
 */
export type CriterionName = keyof typeof CRITERIA;

export const CRITERION_CHOICES = Object.keys(NAMED) as (keyof typeof NAMED)[];
export const TARGET_OPTIONS = Object.keys(TO_TARGET) as (keyof typeof TO_TARGET)[];
