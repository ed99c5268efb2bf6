/** A verdict in words: what is right, where the answer parts from it, and the likely slip. */
import { toSignificant } from '../../algebra/decimal.js';
import type { HowardError } from '../../base/errors.js';
import { say } from '../../base/hints.js';
import { TIME_VARIABLE } from '../../base/time.js';
import { counted, listed, quoted } from '../../base/words.js';
import * as ex from '../../expression/build.js';
import { decimalValue } from '../../expression/enclose.js';
import { SourceFault } from '../../expression/parse/source-fault.js';
import { extendedExpression, RATIONALS } from '../../expression/scalar-field.js';
import { type Expression, holdsKind } from '../../expression/tree.js';
import type { Model, Objective } from '../../model/model.js';
import { decimalExpression, entryName } from '../../quantities/present.js';
import { decimalOf, expressionOf, type Scope } from '../../quantities/values/entry.js';
import { flattened, type Inline, separated } from '../../report/document.js';
import { ONLY_DISCOUNTED } from '../../report/results/optimum.js';
import { oscillates } from '../../report/results/transient.js';
import { SHOWN_DIGITS } from '../../report/write/rounding.js';
import type { Cell, Finding, ValueFinding } from '../finding.js';
import { ifPossible } from '../judge-formula.js';
import type { Loss, PolicyJudgement } from '../judge-policy.js';
import { unitOf } from '../judge-value.js';
import { type Match, type Parting, type SignCondition, type Slip, worst } from '../verdict.js';

const LONGEST_DENOMINATOR = 10n ** 12n;

/** Enough digits to see two places past the end of the answer's decimal. */
export function digitsFor({ claimed }: Cell, least = SHOWN_DIGITS): number {
  const [{ expression }, unit] = [claimed, unitOf(claimed)];
  if (!unit || expression.kind !== 'number') return least;
  return Math.max(least, `${expression.value.div(unit).abs().num}`.length + 2);
}

/** A number that is no fraction comes as a decimal. Nothing for a closed form of millions of digits. */
export function rightValue(scope: Scope, cell: Cell, least = SHOWN_DIGITS): Expression | undefined {
  const { expected } = cell;
  if (expected.kind === 'undefined') return ex.text('undefined');
  if (expected.kind === 'exact') return expressionOf(scope, expected);
  const decimal = ifPossible(() => decimalOf(scope, expected, digitsFor(cell, least)));
  if (decimal) return decimalExpression(decimal);
  return expected.isShort() ? expected.expression() : undefined;
}

export function isApproximate(e: Expression): boolean {
  return holdsKind(e, 'decimal');
}

/** A fraction with its decimal; only the decimal where that is exact or the fraction is too long. */
export function withDecimal(e: Expression, digits = SHOWN_DIGITS): Inline[] {
  if (e.kind !== 'number' || e.value.isInteger()) return isApproximate(e) ? ['≈ ', e] : [e];
  const { num, den } = e.value;
  const decimal = ex.decimalFor(
    digits > SHOWN_DIGITS ? undefined : e,
    toSignificant(e.value, digits),
  );
  if (den > LONGEST_DENOMINATOR) return ['≈ ', decimal];
  const scaled = num * 10n ** 40n;
  const isExact = scaled % den === 0n && `${scaled / den}`.replace(/^-|0+$/g, '').length <= digits;
  return isExact ? [decimal] : [e, ' ≈ ', decimal];
}

function partingSentence(subject: string, variable: string, parting: Parting): Inline[] {
  const { at, isFirst, derivative, claimed, right } = parting;
  const where = [' at ', ex.symbol(variable), ' = ', ex.number(at)];
  if (derivative)
    return [`${subject} has a wrong derivative of order ${derivative}`, ...where, '.'];
  if (claimed === 'no value') return [`${subject} has no value`, ...where, '.'];
  const start = [`${subject} ${isFirst ? 'first fails' : 'fails'}`, ...where];
  if (!claimed || !right) return [...start, '.'];
  const about = isApproximate(right) ? 'about ' : '';
  return [
    ...start,
    `: it gives ${about}`,
    claimed,
    `, and the right value is ${about}`,
    right,
    '.',
  ];
}

function slipSentence(slip: Slip): Inline[] {
  switch (slip.kind) {
    case 'late':
      return ['The formula is true only from ', ex.symbol('n'), ` = ${slip.from} on.`];
    case 'transposed':
      return slip.of
        ? ['The two states are swapped: the answer is the value of ', slip.of, '.']
        : ['Rows and columns are swapped: the first index is the state to start from.'];
    case 'offByOne':
      return slip.of
        ? ['A number is off by one: the answer is the value of ', slip.of, '.']
        : [
            'The step is off by one: the answer is the value at ',
            ex.sum([ex.symbol('n'), ex.number(slip.by)]),
            '.',
          ];
    case 'shifted':
      return [
        'The values are shifted by the constant ',
        slip.by,
        ', which leaves their differences right.',
      ];
    case 'coefficients':
      return ['The roots are right, but their coefficients are not.'];
  }
}

function casesSentence(cases: readonly (readonly SignCondition[])[]): Inline[] {
  const conditions = cases.flatMap((signs, k) =>
    signs.flatMap(({ factor, isPositive }, j) => [
      j > 0 ? ' and ' : k > 0 ? ', and where ' : 'This is proved where ',
      factor,
      isPositive ? ' > 0' : ' < 0',
    ]),
  );
  return [...conditions, '.'];
}

function lossSentence({ states }: Model<unknown>, objective: Objective, loss: Loss): Inline[] {
  const amount = withDecimal(extendedExpression(RATIONALS, loss.amount));
  const state = ex.text(states[loss.state]);
  if (loss.in === 'visit') {
    return [
      'The gain is as good, but the test quantity of state ',
      state,
      ' is worse by ',
      ...amount,
      '.',
    ];
  }
  const verb = objective === 'maximize' ? 'lower' : 'higher';
  return [
    `As claimed, the ${loss.in} from state `,
    state,
    ` is ${verb} than the best by `,
    ...amount,
    '.',
  ];
}

const MOST_CHANGES = 5;

function policySentences(
  process: Model<unknown>,
  { best, changes, loss, objective }: PolicyJudgement,
): Inline[][] {
  const advice = changes
    .slice(0, MOST_CHANGES)
    .map((i) => [
      'In state ',
      ex.text(process.states[i]),
      `, change to "${process.actions[i][best[i]].name}".`,
    ]);
  const more = changes.length - MOST_CHANGES;
  return [
    ...advice,
    ...(more > 0 ? [[`${counted(more, 'more state needs', 'more states need')} a change.`]] : []),
    ...(changes.length > 0
      ? [loss ? lossSentence(process, objective, loss) : [ONLY_DISCOUNTED]]
      : []),
  ];
}

/** The first of the worst entries, and what it is called. */
export function worstCell(
  { states }: Model<unknown>,
  { outcome, frame, cells }: ValueFinding,
): { cell: Cell; name: Expression } {
  const cell = worst(cells.flat());
  const i = cells.findIndex((row) => row.includes(cell));
  return { cell, name: entryName(outcome, states, frame, i, cells[i].indexOf(cell)) };
}

function matchSentence({ field }: Model<unknown>, match: Match): Inline[] {
  if (match.kind !== 'shifted') {
    const what =
      match.kind === 'bias' ? 'the bias, whose long-run mean is 0' : 'the relative values';
    return [`It matches ${what}.`];
  }
  const constants = separated(match.by.map((by) => field.toExpression(by)));
  const where = match.by.length > 1 ? ' on the recurrent classes in turn' : '';
  return [
    'It matches the relative values plus ',
    ...constants,
    `${where}, which solve the same equations.`,
  ];
}

function wrongEntries(name: Expression, { cells, frame, isSpread }: ValueFinding): Inline[] {
  const all = cells.flat();
  const count = all.filter(({ verdict }) => verdict === 'wrong').length;
  // Exact values that agree would have been one. Others are known to differ only by their verdicts.
  const differ =
    all.every(({ expected }) => expected.kind === 'exact') ||
    all.some(({ verdict, expected }) => verdict === 'exact' && expected.kind !== 'undefined');
  if (isSpread && frame.rows?.isStart && differ) return ['The right value depends on the start.'];
  if (all.length === 1) return [];
  if (frame.isUnordered)
    return [`${counted(count, 'entry has', 'entries have')} no partner in the right list.`];
  const lead =
    count === 1
      ? 'One entry is wrong: '
      : `${count} of ${all.length} entries are wrong. The first is `;
  return [lead, name, '.'];
}

function valueSentences(model: Model<unknown>, finding: ValueFinding): Inline[][] {
  const { outcome, cells, slip, match, verdict } = finding;
  const { scope } = outcome;
  const { cell, name } = worstCell(model, finding);
  const { claimed, expected, obstacle, parting, negatives } = cell;
  const sentences = verdict === 'wrong' ? [wrongEntries(name, finding)] : [];
  if (obstacle)
    sentences.push([`No difference was found, but there is no proof, because ${obstacle}.`]);
  const right =
    verdict === 'wrong' &&
    expected.kind === 'formula' &&
    expected.enclose &&
    rightValue(scope, cell);
  if (
    right &&
    right.kind === 'decimal' &&
    right.text === decimalValue(claimed.expression, digitsFor(cell))
  )
    sentences.push(['The answer agrees in the digits shown, but it is not equal.']);
  if (negatives && verdict === 'wrong') {
    const verb = negatives.length > 1 ? 'are' : 'is';
    sentences.push([
      `The answer fails where ${listed(negatives)} ${verb} negative, which the model allows.`,
    ]);
  }
  const subject = finding.isSpread
    ? 'One entry'
    : cells.flat().length > 1
      ? 'That entry'
      : 'The answer';
  if (parting) sentences.push(partingSentence(subject, TIME_VARIABLE[model.time], parting));
  if (slip) sentences.push(slipSentence(slip));
  if (match) sentences.push(matchSentence(model, match));
  const cases = cells.flat().find((other) => other.cases)?.cases;
  if (cases && verdict === 'exact') sentences.push(casesSentence(cases));
  const swings = outcome.pieces.some(
    ({ value }) =>
      finding.isAsymptote &&
      value.kind === 'evolving' &&
      oscillates(scope.field, scope.time, value.trajectory.closedForm()),
  );
  if (swings)
    sentences.push(['The chain is periodic, so a value may swing about its asymptote for ever.']);
  return sentences;
}

function refusalSentence(error: HowardError): Inline[] {
  if (!(error instanceof SourceFault)) return flattened(say`It cannot be judged: ${error.words}`);
  const rest = error.source.slice(error.at, error.at + 20).trim();
  return flattened(say`It cannot be read at ${rest ? quoted(rest) : 'its end'}: ${error.reason}`);
}

/** What there is to say beyond the verdict and the right value. */
export function explanation(model: Model<unknown>, finding: Finding): Inline[] {
  if (finding.kind === 'refused') return refusalSentence(finding.error);
  if (finding.kind === 'words') return [];
  const sentences =
    finding.kind === 'policy'
      ? policySentences(finding.choice.study.process, finding)
      : valueSentences(model, finding);
  return separated(
    sentences.filter(({ length }) => length > 0),
    ' ',
  );
}
