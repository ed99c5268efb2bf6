import * as matrix from '../algebra/matrix.js';
import type { Matrix } from '../algebra/matrix.js';
import { type ErrorCode, HowardError, invalidOption } from '../base/errors.js';
import { FOR_PROGRAMS, say } from '../base/hints.js';
import { quoted } from '../base/words.js';
import { SourceFault } from '../expression/parse/source-fault.js';
import { toText } from '../expression/print-text.js';
import type { Extended } from '../expression/scalar-field.js';
import { HOLDS_NAMES } from '../expression/written.js';
import { actionNames, type Model } from '../model/model.js';
import type { Definitions } from '../quantities/properties/syntax.js';
import { Study, type StudyOptions } from '../quantities/study.js';
import { plainText } from '../report/write/phrase.js';
import { checkClaims } from '../verify/check.js';
import { checkDocument, remarksOn } from '../verify/documents/check.js';
import { explanation, rightValue } from '../verify/documents/verdict.js';
import type { Finding } from '../verify/finding.js';
import { claimsIn } from '../verify/pasted.js';
import { holds, type Match, type Slip, type Verdict } from '../verify/verdict.js';
import type { Answer } from './answer.js';
import { type Conditional, withConditions } from './conditions.js';
import { DEFAULT_DIGITS, type DigitsOptions } from './options.js';

export type { Verdict };

/**
 * The options of `check`.
 * @example
 * const options: CheckOptions = { discount: 0.9, strict: true };
 */
export interface CheckOptions extends DigitsOptions, StudyOptions {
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
  /** For undiscounted values that hold: which solution of their equations they are. */
  readonly matches?: Match['kind'];
  /** The conventions and the assumptions that the verdict rests on. */
  readonly notes?: readonly string[];
  /** For a claim that cannot be read or has no meaning. Its verdict is `undecided`. */
  readonly error?: ErrorCode;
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

function expectedOf<T>({ field }: Model<T>, finding: Finding): ClaimResult<T>['expected'] {
  const shaped = (rows: Matrix<RightValue<T>>): ClaimResult<T>['expected'] => {
    const items = rows.flat();
    return rows.length > 1 && rows[0].length > 1 ? rows : items.length > 1 ? items : items[0];
  };
  if (finding.kind === 'refused') return undefined;
  if (finding.kind === 'words') return shaped(matrix.map(finding.right.words, String));
  if (finding.kind === 'policy') {
    const names = actionNames(finding.choice.study.process, finding.best);
    return shaped([finding.choice.states.map((state) => names[state])]);
  }
  const { scope } = finding.outcome;
  const rows = matrix.map(finding.cells, (cell): RightValue<T> | undefined => {
    if (cell.expected.kind === 'exact' && scope.field === field)
      return cell.expected.value as Extended<T>;
    const right = rightValue(scope, cell, DEFAULT_DIGITS);
    return right && toText(right, { ascii: true });
  });
  return rows.flat().includes(undefined) ? undefined : shaped(rows as Matrix<RightValue<T>>);
}

export function resultOf<T>(model: Model<T>, finding: Finding): ClaimResult<T> {
  const value = finding.kind === 'value' ? finding : undefined;
  const parting = value?.cells.flat().find((cell) => cell.parting)?.parting;
  const notes = remarksOn(finding).map((words) => plainText(words, FOR_PROGRAMS));
  return {
    claim: finding.text,
    verdict: finding.verdict,
    expected: expectedOf(model, finding),
    ...(finding.kind === 'value' ? {} : HOLDS_NAMES),
    at: parting && !parting.derivative ? model.field.from(parting.at) : undefined,
    slip: value?.slip?.kind,
    reason: plainText(explanation(model, finding), FOR_PROGRAMS) || undefined,
    matches: value?.match?.kind,
    notes: notes.length > 0 ? notes : undefined,
    error: finding.kind === 'refused' ? finding.error.code : undefined,
  };
}

/** The fault of each claim that was not judged, with a caret under its place. */
function refusalOf(findings: readonly Finding[]): HowardError | undefined {
  const errors = findings.flatMap((finding) => {
    if (finding.kind !== 'refused') return [];
    const { error, text } = finding;
    const cause =
      error instanceof SourceFault ? say`${error.reason}\n${error.excerpt}` : error.words;
    return [{ code: error.code, words: say`The claim ${quoted(text)}: ${cause}` }];
  });
  const words = errors.map((error, k) => (k > 0 ? ['\n', error.words] : error.words));
  return errors.length > 0 ? new HowardError(errors[0].code, words) : undefined;
}

/** A text of several lines may hold several claims. */
function eachClaim(text: string, model: Model<unknown>): { typed: string; claim: string }[] {
  const claims = text.trim().includes('\n') ? claimsIn(text, model) : [];
  const isAsTyped = (claim: string): boolean =>
    claim.replace(/\s/g, '') === text.replace(/\s/g, '');
  return (claims.length > 0 ? claims : [text]).map((claim) => ({
    typed: isAsTyped(claim) ? text : claim,
    claim,
  }));
}

export function askCheck<T>(
  model: Model<T>,
  claims: readonly string[],
  options: CheckOptions = {},
  definitions?: Definitions,
): Answer<CheckData<T>> {
  if (
    !Array.isArray(claims) ||
    claims.length === 0 ||
    claims.some((claim) => typeof claim !== 'string')
  ) {
    invalidOption('There is nothing to check. Give claims such as "pi[1] = 4/9".');
  }
  const study = new Study<unknown>(model, options);
  const each = claims.flatMap((text) => eachClaim(text, study.model));
  const found = checkClaims(
    study,
    each.map(({ claim }) => claim),
    definitions,
  );
  const findings = found.map((finding, k) => ({ ...finding, text: each[k].typed }));
  const fault = refusalOf(findings);
  if (fault && findings.every(({ kind }) => kind === 'refused')) throw fault;
  const passed = findings.every((finding) =>
    options.strict ? finding.verdict === 'exact' : holds(finding),
  );
  const answer: Answer<CheckData<T>> = {
    field: model.field,
    data: {
      states: model.states,
      passed,
      results: findings.map((finding) => resultOf(model, finding)),
    },
    failed: !passed,
    fault,
    document: () => checkDocument(model, findings),
  };
  return withConditions(answer, study.model);
}
