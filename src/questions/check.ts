import { HowardError } from '../base/errors.js';
import { FOR_PROGRAMS } from '../base/hints.js';
import { toText } from '../expression/print-text.js';
import type { Extended } from '../expression/scalar-field.js';
import { actionNames, type Model } from '../model/model.js';
import { checkDocument } from '../verify/documents/check.js';
import { explanation, isUniform, rightValue } from '../verify/documents/verdict.js';
import { inlinesOf, writePhrase } from '../report/write/phrase.js';
import { checkClaims, type Finding } from '../verify/check.js';
import { type FactOptions, Facts } from '../verify/facts.js';
import type { Cell } from '../verify/slips.js';
import { holds, type Slip, type Verdict } from '../verify/verdict.js';
import type { Answer } from './answer.js';
import { type Conditional, withConditions } from './conditions.js';
import { DEFAULT_DIGITS } from './options.js';

export type { Verdict };

/**
 * The options of `check`.
 * @example
 * const options: CheckOptions = { discount: 0.9, strict: true };
 */
export interface CheckOptions extends FactOptions {
  /** Count a rounded or truncated decimal as a failure. */
  readonly strict?: boolean;
}

/** An exact value, or as a text: an action, a formula, or the decimal of a value that is no fraction. */
type RightValue<T> = Extended<T> | string;

/**
 * The verdict on one claim, with the right answer.
 * @example
 * const part: ClaimResult<Fraction> = check(example('toymaker-chain'), ['g = 1']).results[0];
 */
export interface ClaimResult<T> {
  readonly claim: string;
  readonly verdict: Verdict;
  /** In the shape of the quantity. Left out only for a closed form of millions of digits. */
  readonly expected?:
    RightValue<T> | readonly RightValue<T>[] | readonly (readonly RightValue<T>[])[];
  /** For a wrong formula: the first n, or a t, at which it is wrong. */
  readonly at?: T;
  /** The mistake that would explain a wrong answer. */
  readonly slip?: Slip['kind'];
  /** What went wrong, or what stands in the way of a verdict, in sentences. */
  readonly reason?: string;
}

/**
 * The data of `check`, with numbers of type `T`.
 * @example
 * const data: CheckData<Fraction> = check(example('toymaker-chain'), ['pi[1] = 4/9']);
 */
export interface CheckData<T> extends Conditional<T> {
  readonly states: readonly string[];
  /** Whether every claim holds: exactly, or without `strict` also as a rounded or truncated decimal. */
  readonly passed: boolean;
  readonly results: readonly ClaimResult<T>[];
}

function expectedOf<T>(
  { model, process }: Facts<T>,
  finding: Finding<T>,
): ClaimResult<T>['expected'] {
  if (finding.kind === 'policy') {
    const [names, [state]] = [actionNames(process, finding.best), finding.quantity.states];
    return state === undefined ? names : names[state];
  }
  const [[{ truth }]] = finding.cells;
  if (truth.kind === 'function' && !truth.curve.isShort()) return undefined;
  const valueOf = (cell: Cell<T>): RightValue<T> =>
    cell.truth.kind === 'number'
      ? cell.truth.value
      : toText(rightValue(model, cell, DEFAULT_DIGITS), { ascii: true });
  if (isUniform(model, finding)) return valueOf(finding.cells[0][0]);
  const rows = finding.cells.map((row) => row.map(valueOf));
  return finding.quantity.name === 'H' && finding.quantity.states.length === 0 ? rows : rows[0];
}

export function resultOf<T>(facts: Facts<T>, finding: Finding<T>): ClaimResult<T> {
  const value = finding.kind === 'value' ? finding : undefined;
  const parting = value?.cells.flat().find((cell) => cell.parting)?.parting;
  const reason = writePhrase(inlinesOf(explanation(facts, finding), FOR_PROGRAMS), String, toText);
  return {
    claim: finding.text,
    verdict: finding.verdict,
    expected: expectedOf(facts, finding),
    at: parting && !parting.derivative ? facts.model.field.from(parting.at) : undefined,
    slip: value?.slip?.kind,
    reason: reason || undefined,
  };
}

export function askCheck<T>(
  model: Model<T>,
  claims: readonly string[],
  options: CheckOptions = {},
): Answer<CheckData<T>> {
  if (
    !Array.isArray(claims) ||
    claims.length === 0 ||
    claims.some((claim) => typeof claim !== 'string')
  ) {
    throw new HowardError(
      'INVALID_OPTION',
      'There is nothing to check. Give claims such as "pi[1] = 4/9".',
    );
  }
  const facts = new Facts(model, options);
  const findings = checkClaims(facts, claims);
  const passed = findings.every((finding) =>
    options.strict ? finding.verdict === 'exact' : holds(finding),
  );
  const answer: Answer<CheckData<T>> = {
    field: model.field,
    data: {
      states: model.states,
      passed,
      results: findings.map((finding) => resultOf(facts, finding)),
    },
    failed: !passed,
    document: () => checkDocument(facts, findings),
  };
  return withConditions(answer, facts.model);
}
