/** Checks claims about one model. A verdict goes by the kind and the shape of the right value. */
import * as matrix from '../algebra/matrix.js';
import type { Matrix } from '../algebra/matrix.js';
import { Rational } from '../algebra/rational.js';
import { cached } from '../base/cache.js';
import { attempt, HowardError, noMeaning } from '../base/errors.js';
import { reportProgress } from '../base/progress.js';
import { TIME_VARIABLE } from '../base/time.js';
import * as ex from '../expression/build.js';
import { type Expression, freeSymbols } from '../expression/tree.js';
import { type Outcome, outcomeOf, type Piece, type Request } from '../quantities/evaluate.js';
import { requireExpression } from '../quantities/present.js';
import type { Definitions } from '../quantities/properties/syntax.js';
import type { Study } from '../quantities/study.js';
import { isRuledOut } from '../quantities/values/entry.js';
import {
  entriesOf,
  everyState,
  type Frame,
  requireNumbers,
  shapeOf,
} from '../quantities/values/value.js';
import { replaced } from '../transforms/substitution.js';
import { type Answer, readAnswer } from './answer.js';
import { type Claim, readClaim } from './claim.js';
import { formulaEntries, inShape, shapeMismatch } from './entries.js';
import { asymptoteOf, type Expected, expectedIn } from './expected.js';
import type { Cell, Finding, Found, ValueFinding } from './finding.js';
import { ifPossible } from './judge-formula.js';
import { judgePolicy } from './judge-policy.js';
import { unitOf } from './judge-value.js';
import { judgeWords } from './judge-words.js';
import { Judge } from './judge.js';
import { RelativeValues, type StateValue } from './relative-values.js';
import { findSlip } from './slips.js';
import { type Claimed, holds, type Range, type Slip, UNDEFINED, worst } from './verdict.js';

/** One side of a claim, for a range of n or t. */
interface Side extends Range {
  readonly reading: Expression;
  readonly entries: Matrix<Claimed>;
}

function overlap(a: Range, b: Range): Range | undefined {
  const from = a.from.compare(b.from) > 0 ? a.from : b.from;
  const to = a.to && b.to && b.to.compare(a.to) < 0 ? b.to : (a.to ?? b.to);
  return to && to.compare(from) <= 0 ? undefined : { from, to };
}

function expressionsOf({ scope }: Outcome, { value }: Piece): Matrix<Expression> {
  return matrix.map(entriesOf(requireNumbers(value)), (entry) =>
    entry.kind === 'undefined' ? ex.symbol(UNDEFINED) : requireExpression(scope, entry),
  );
}

function sidesOf(study: Study, answer: Answer, { at, range }: Claim): Side[] {
  const claimed = (entries: Matrix<Expression>): Matrix<Claimed> =>
    matrix.map(entries, (expression) => ({
      expression,
      digits: answer.kind === 'formula' ? answer.digits : new Map(),
    }));
  if (answer.kind === 'question') {
    const outcome = outcomeOf(study, answer.question, { at });
    return outcome.pieces.map((piece) => ({
      ...piece,
      reading: answer.question.tree,
      entries: claimed(expressionsOf(outcome, piece)),
    }));
  }
  const evaluate = (tree: Expression): Matrix<Expression> => {
    const letters = new Set(
      freeSymbols(tree).filter((name) => !study.model.field.parameters.includes(name)),
    );
    const outcome = outcomeOf(study, {
      text: '',
      tree,
      terms: new Map(),
      indices: new Map(),
      letters,
    });
    return expressionsOf(outcome, outcome.pieces[outcome.pieces.length - 1]);
  };
  const { reading } = answer;
  const bound = at
    ? replaced(reading, new Map([[TIME_VARIABLE[study.model.time], ex.number(at)]]))
    : reading;
  return [{ ...range, reading, entries: claimed(formulaEntries(bound, evaluate)) }];
}

/** A list in any order. The entries with the most digits have the first choice of their partners. */
function pairedOff(judge: Judge, claims: readonly Claimed[], values: readonly Expected[]): Cell[] {
  const cells: (Cell | undefined)[] = values.map(() => undefined);
  const coarseness = (claimed: Claimed): Rational => unitOf(claimed) ?? Rational.ZERO;
  const unpaired = claims
    .toSorted((a, b) => coarseness(a).compare(coarseness(b)))
    .filter((claimed) => {
      const open = values.flatMap((expected, k) =>
        cells[k] ? [] : [{ k, claimed, expected, ...judge.judge(claimed, expected) }],
      );
      const best = open.reduce((a, b) => (worst([b, a]) === b ? a : b));
      if (best.verdict !== 'wrong') cells[best.k] = best;
      return best.verdict === 'wrong';
    });
  return values.map(
    (expected, k) =>
      cells[k] ?? { claimed: unpaired.shift() ?? claims[k], expected, verdict: 'wrong' },
  );
}

function stateValues(
  { outcome: { question }, cells }: Pick<ValueFinding, 'outcome' | 'cells'>,
  study: Study,
): [Study, StateValue[]] | undefined {
  const source = question.terms.get(question.tree)?.valuesOf?.(study);
  return (
    source && [source.study, cells.flat().map(({ claimed }, k) => [source.states[k], claimed])]
  );
}

/** Values that are fixed only up to constants are compared with the solution that suits them best. */
function withOwnRule(study: Study, judge: Judge, finding: ValueFinding): ValueFinding {
  const [own, entries = []] = stateValues(finding, study) ?? [];
  const relative = own && RelativeValues.of(own, judge);
  if (!relative?.isFree) return finding;
  const { cells, match } = relative.match(entries);
  const { verdict } = worst(cells);
  return {
    ...finding,
    verdict,
    cells: matrix.column(cells),
    match: holds({ verdict }) ? match : undefined,
  };
}

function compared(
  study: Study,
  outcome: Outcome,
  piece: Piece,
  side: Side,
  range: Range,
  isAsymptote: boolean,
): ValueFinding {
  const { scope } = outcome;
  const value = requireNumbers(piece.value);
  const count = side.entries.flat().length;
  let right = matrix.map(expectedIn(value), (entry) =>
    isAsymptote ? asymptoteOf(scope, entry) : entry,
  );
  let frame: Frame = value;
  if (piece.isFromEveryStart && count > right[0].length) {
    right = study.model.states.map(() => right[0]);
    frame = { columns: value.columns, rows: everyState(study.model, true) };
  }
  const shape = { rows: right.length, columns: right[0].length };
  const [[first]] = side.entries;
  // One value serves every start, and a plain 0 is a vector or a matrix of any shape.
  const isSpread =
    count === 1 &&
    shape.rows * shape.columns > 1 &&
    ((frame.rows?.isStart === true && shape.columns === 1) || ex.isZero(first.expression));
  const entries = isSpread ? matrix.map(right, () => first) : inShape(side.entries, shape);
  if (!entries) throw shapeMismatch(side.entries, shape);
  const judge = new Judge(study.model, scope, range);
  const judged = (expected: Expected, i: number, j: number): Cell => {
    const claimed = entries[i][j];
    const isBeside = isSpread && isRuledOut(expected);
    return {
      claimed,
      expected,
      ...(isBeside ? { verdict: 'exact' } : judge.judge(claimed, expected)),
    };
  };
  const cells = value.isUnordered
    ? [pairedOff(judge, entries.flat(), right.flat())]
    : matrix.map(right, judged);
  const { verdict } = worst(cells.flat());
  const found = {
    kind: 'value',
    verdict,
    outcome,
    frame,
    range,
    reading: side.reading,
    cells,
    isSpread,
    isAsymptote,
  } as const;
  return withOwnRule(study, judge, found);
}

function checkNumbers(study: Study, claim: Claim, outcome: Outcome): ValueFinding {
  const { model } = study;
  const { scope, pieces } = outcome;
  const x = TIME_VARIABLE[model.time];
  const letters = [...(claim.question.letters.has(x) ? [x] : []), ...scope.field.parameters];
  const findings = claim.links.flatMap((link) => {
    const { value, isFromEveryStart } = pieces[pieces.length - 1];
    const { rows, columns } = shapeOf(value);
    const mayBeList = isFromEveryStart || model.initial !== undefined || value.isUnordered === true;
    const answer = readAnswer(link, claim, { model, shape: { rows, columns }, letters, mayBeList });
    const sides = sidesOf(study, answer, claim);
    // An answer by start is welcome even where the model has a start.
    const isByStart =
      model.initial &&
      rows === 1 &&
      sides[0].entries.flat().length === model.states.length * columns &&
      model.states.length > 1;
    const open = isByStart
      ? attempt(
          () => outcomeOf(study.fromAnyStart(), claim.question, requestOf(claim)),
          ['NO_MEANING', 'AMBIGUOUS'],
        )
      : outcome;
    const own = open instanceof HowardError ? outcome : open;
    return own.pieces.flatMap((piece) =>
      sides.flatMap((side) => {
        const shared = overlap(side, claim.range);
        const range = claim.at ? piece : shared && overlap(piece, shared);
        return range ? compared(study, own, piece, side, range, link.isAsymptote) : [];
      }),
    );
  });
  if (findings.length === 0) noMeaning(`the question has no value for any such ${x}.`);
  const finding = worst(findings);
  const isOpen =
    finding.verdict === 'wrong' && !finding.isSpread && !finding.isAsymptote && !claim.at;
  return isOpen ? { ...finding, slip: findSlip(study, finding) } : finding;
}

function requestOf({ at }: Claim): Request {
  return { at, prefersDecimals: true };
}

function checkClaim(study: Study, text: string, definitions?: Definitions): Found {
  const claim = readClaim(study.process, text, definitions);
  const { question, answer, at } = claim;
  const choice = question.terms.get(question.tree)?.choiceOf?.(study, at);
  if (choice) return { kind: 'policy', choice, ...judgePolicy(choice, answer) };
  const outcome = outcomeOf(study, question, requestOf(claim));
  const [{ value }] = outcome.pieces;
  return value.kind === 'words'
    ? { kind: 'words', verdict: judgeWords(answer, value), outcome, right: value }
    : checkNumbers(study, claim, outcome);
}

/** A shift of the values shows only when the claims about them are seen together. */
function withShifts(study: Study, findings: readonly Finding[]): Finding[] {
  const about = findings.flatMap((finding) => {
    const found = finding.kind === 'value' && stateValues(finding, study);
    return found ? [{ finding, study: found[0], entries: found[1] }] : [];
  });
  const shifts = new Map<unknown, [Slip | undefined]>();
  return findings.map((finding) => {
    const own = about.find((other) => other.finding === finding);
    if (!own || finding.kind !== 'value' || finding.verdict !== 'wrong') return finding;
    const group =
      own.entries.length > 1
        ? [own]
        : about.filter((other) => other.study === own.study && other.entries.length === 1);
    const judge = new Judge(study.model, finding.outcome.scope, finding.range);
    const shift = (): Slip | undefined =>
      RelativeValues.of(own.study, judge)?.shift(group.flatMap(({ entries }) => entries));
    return { ...finding, slip: cached(shifts, group[0], () => [ifPossible(shift)])[0] };
  });
}

export function checkClaims(
  study: Study,
  texts: readonly string[],
  definitions?: Definitions,
): Finding[] {
  const findings = texts.map((text, k): Finding => {
    reportProgress('claims', k, texts.length);
    try {
      return { ...checkClaim(study, text, definitions), text };
    } catch (error) {
      if (!(error instanceof HowardError)) throw error;
      return { kind: 'refused', verdict: 'undecided', error, text };
    }
  });
  return withShifts(study, findings);
}
