/** Checks claims about one model. */
import * as matrix from '../algebra/matrix.js';
import type { Matrix } from '../algebra/matrix.js';
import { HowardError, within } from '../base/errors.js';
import { reportProgress } from '../base/progress.js';
import { TIME_VARIABLE } from '../base/time.js';
import { listed, quoted } from '../base/words.js';
import { parseExpression } from '../expression/parse.js';
import { type Expression, freeSymbols } from '../expression/tree.js';
import type { Model } from '../model/model.js';
import { bareFormula, type Claim, type Quantity, readClaim } from './claim.js';
import { entriesOf, shapeText } from './entries.js';
import type { Facts } from './facts.js';
import { judgePolicy, type PolicyFinding } from './judge-policy.js';
import { unitOf } from './judge-value.js';
import { type Judge, judgesOf } from './judge.js';
import { type Cell, findShift, findSlip } from './slips.js';
import { type Slip, type Verdict, VERDICTS } from './verdict.js';

interface Checked {
  /** The claim as it was typed. */
  readonly text: string;
  readonly quantity: Quantity;
  readonly verdict: Verdict;
}

export interface ValueFinding<T> extends Checked {
  readonly kind: 'value';
  /** The answer as it was read. */
  readonly reading: Expression;
  /** One for a scalar, and one row for a vector. */
  readonly cells: Matrix<Cell<T>>;
  readonly slip?: Slip;
}

export type Finding<T> = ValueFinding<T> | (Checked & PolicyFinding & { readonly kind: 'policy' });

/** The rows and the columns of the quantity that a claim is about. */
function extent({ name, states }: Quantity, size: number): [number[], number[]] {
  const all = (): number[] => Array.from({ length: size }, (_, k) => k);
  const [i, j] = name === 'H' ? states : [0, states[0]];
  return [i === undefined ? all() : [i], j === undefined ? all() : [j]];
}

/** The entries in the wanted shape. A vector may stand or lie, and one gain serves every state. */
function shaped(
  entries: Matrix<Expression>,
  rows: number,
  columns: number,
  isGain: boolean,
): Matrix<Expression> {
  const wanted = `${rows} × ${columns}`;
  if (shapeText(entries) === wanted) return entries;
  if (isGain && shapeText(entries) === '1 × 1')
    return matrix.build(1, columns, () => entries[0][0]);
  if (rows === 1 && shapeText(entries) === `${columns} × 1`) return matrix.transpose(entries);
  const described = (shape: string): string =>
    shape === '1 × 1' ? 'one value' : shape.replace(/^1 × (\d+)$|^(\d+) × 1$/, 'a vector of $1$2');
  throw new HowardError(
    'SYNTAX',
    `the quantity is ${described(wanted)}, but the answer is ${described(shapeText(entries))}. ` +
      'An index picks one entry, as in v[1], and brackets make a vector, as in [1, 0].',
  );
}

function checkNames({ field, time }: Model<unknown>, { at }: Quantity, answer: Expression): void {
  const known = [...(at === 'all' ? [TIME_VARIABLE[time]] : []), ...field.parameters];
  const unknown = freeSymbols(answer).find((name) => !known.includes(name));
  if (unknown === undefined) return;
  const choice = known.length > 0 ? `It may hold ${listed(known)}.` : 'It must be a number.';
  throw new HowardError('UNKNOWN_NAME', `the answer holds the name ${quoted(unknown)}. ${choice}`);
}

function checkValue<T>(
  facts: Facts<T>,
  judge: Judge,
  text: string,
  { quantity, answer }: Claim,
): ValueFinding<T> {
  const { field, limits, states } = facts.model;
  const [rows, columns] = extent(quantity, states.length);
  const written = new Map<Expression, string>();
  const reading = parseExpression(bareFormula(answer), {
    limits,
    names: field.parameters,
    shape: rows.length > 1 ? 'matrix' : columns.length > 1 ? 'vector' : undefined,
    // In a matrix, I is more likely the identity.
    capitals: rows.length > 1 ? ['E'] : ['E', 'I'],
    written,
  });
  checkNames(facts.model, quantity, reading);
  const entries = shaped(entriesOf(reading), rows.length, columns.length, quantity.name === 'g');
  const cells = matrix.map(entries, (expression, row, column): Cell<T> => {
    const [i, j, digits] = [rows[row], columns[column], written.get(expression)];
    const entry = { expression, unit: digits === undefined ? undefined : unitOf(digits) };
    const truth = facts.truth(quantity, i, j);
    return { i, j, entry, truth, ...judge.judge(entry, truth) };
  });
  const all = cells.flat();
  const verdict =
    VERDICTS.findLast((worst) => all.some((cell) => cell.verdict === worst)) ?? 'exact';
  const isValues = quantity.name === 'v' && !quantity.at && quantity.states.length === 0;
  const slip = isValues ? findShift(facts, judge, all) : findSlip(facts, judge, quantity, all);
  return { kind: 'value', text, quantity, verdict, reading, cells, slip };
}

function isOneValue<T>(finding: Finding<T>): finding is ValueFinding<T> {
  const { name, at, states } = finding.quantity;
  return name === 'v' && !at && states.length === 1;
}

export function checkClaims<T>(facts: Facts<T>, texts: readonly string[]): Finding<T>[] {
  const newJudge = judgesOf(facts.model);
  const about = <R>(text: string, work: () => R): R => within(`The claim ${quoted(text)}`, work);
  const claims = texts.map((text) => about(text, () => readClaim(facts.process, text)));
  const findings = claims.map((claim, k) =>
    about(texts[k], (): Finding<T> => {
      reportProgress('claims', k, claims.length);
      if (claim.quantity.name !== 'd') return checkValue(facts, newJudge(), texts[k], claim);
      const found = judgePolicy(facts, claim);
      const verdict = found.changes.length > 0 ? 'wrong' : 'exact';
      return { kind: 'policy', text: texts[k], quantity: claim.quantity, verdict, ...found };
    }),
  );
  // A shift shows only when the claims about single values are seen together.
  const slip = findShift(
    facts,
    newJudge(),
    findings.filter(isOneValue).map(({ cells }) => cells[0][0]),
  );
  return findings.map((finding) => (isOneValue(finding) ? { ...finding, slip } : finding));
}
