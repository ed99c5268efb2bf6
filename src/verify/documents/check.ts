/** The verdicts on some claims: a table, and then a note on each that needs one. */
import { advice, command, say } from '../../base/hints.js';
import { listed } from '../../base/words.js';
import * as ex from '../../expression/build.js';
import { toText } from '../../expression/print-text.js';
import { freeSymbols } from '../../expression/tree.js';
import type { Model } from '../../model/model.js';
import type { Finding, ValueFinding } from '../check.js';
import type { Facts } from '../facts.js';
import { VERDICTS } from '../verdict.js';
import {
  type Block,
  type Document,
  equations,
  heading,
  type Inline,
} from '../../report/document.js';
import { equation, paragraph, table } from '../../report/document.js';
import { digitsFor, explanation, indicesOf, isUniform, nameOf } from './verdict.js';
import { rightValue, withDecimal, worstCell } from './verdict.js';

/** Past this many entries, only the first wrong one is shown. */
const MOST_ENTRIES = 16;
/** In characters. */
const LONGEST_FORMULA = 600;

function comparison<T>(model: Model<T>, finding: ValueFinding<T>): Block[] {
  const { quantity, cells, reading } = finding;
  const cell = worstCell(finding);
  if (cell.truth.kind === 'function' && !cell.truth.curve.isShort()) return [];
  const isScalar = isUniform(model, finding);
  const isWhole =
    !isScalar && cell.truth.kind !== 'function' && cells.flat().length <= MOST_ENTRIES;
  const name = nameOf(
    model,
    quantity,
    isScalar || isWhole ? quantity.states : indicesOf(quantity, cell),
  );
  const values = (isWhole ? cells : [[cell]]).map((row) =>
    row.map((other) => rightValue(model, other)),
  );
  const right = isWhole ? ex.matrix(values) : values[0][0];
  const relation = values[0][0].kind === 'decimal' ? '≈' : '=';
  const read = isWhole ? reading : cell.entry.expression;
  const isPlain =
    read.kind === 'number' || (read.kind === 'matrix' && freeSymbols(read).length === 0);
  const shown = isPlain ? [] : [paragraph('The answer was read as'), equation(read)];
  if (cell.truth.kind === 'function' && toText(right).length > LONGEST_FORMULA) {
    const giver = command(quantity.name === 'v' ? 'rewards' : 'transient');
    return [...shown, paragraph(say`The right formula is long${advice`: ${giver} gives it`}.`)];
  }
  if (right.kind === 'number') {
    return [
      ...shown,
      paragraph('The right value is ', ...withDecimal(right, digitsFor(cell)), '.'),
    ];
  }
  return [
    ...shown,
    paragraph('The right answer is'),
    equations([{ sides: [name, right], relation }]),
  ];
}

/** The right value in short, for the table. */
export function briefValue<T>({ model, process }: Facts<T>, finding: Finding<T>): Inline[] {
  if (finding.verdict === 'exact') return [];
  if (finding.kind === 'policy') {
    const [state] = finding.quantity.states;
    return state === undefined ? [] : [ex.text(process.actions[state][finding.best[state]].name)];
  }
  const cell = worstCell(finding);
  if (cell.truth.kind === 'function' || !isUniform(model, finding)) return [];
  const right = rightValue(model, cell);
  return right.kind === 'decimal' ? ['≈ ', right] : withDecimal(right, digitsFor(cell));
}

const MOST_CLAIM_LENGTH = 60;

function brief(text: string): string {
  const line = text.trim().replace(/\s+/g, ' ');
  return line.length > MOST_CLAIM_LENGTH ? `${line.slice(0, MOST_CLAIM_LENGTH - 3)}...` : line;
}

export function tally(findings: readonly { verdict: string }[]): string {
  const counts = VERDICTS.map(
    (verdict) => [findings.filter((f) => f.verdict === verdict).length, verdict] as const,
  );
  return listed(counts.filter(([count]) => count > 0).map((pair) => pair.join(' ')));
}

export function checkDocument<T>(facts: Facts<T>, findings: readonly Finding<T>[]): Document {
  const values = findings.map((finding) => briefValue(facts, finding));
  const hasValues = values.some((value) => value.length > 0);
  const rows = findings.map(({ text, verdict }, k) => [
    brief(text),
    verdict,
    ...(hasValues ? [values[k]] : []),
  ]);
  const details = findings.flatMap((finding, k) => {
    const words = explanation(facts, finding);
    const isOpen = finding.verdict === 'wrong' || finding.verdict === 'undecided';
    const isShown =
      values[k].length > 0 && finding.kind === 'value' && finding.reading.kind === 'number';
    const compared =
      isOpen && finding.kind === 'value' && !isShown ? comparison(facts.model, finding) : [];
    if (words.length + compared.length === 0) return [];
    return [
      heading(3, brief(finding.text)),
      ...(words.length > 0 ? [paragraph(...words)] : []),
      ...compared,
    ];
  });
  return [
    table(['claim', 'verdict', ...(hasValues ? ['right value'] : [])], rows),
    ...(findings.length > 1 ? [paragraph(`${findings.length} claims: ${tally(findings)}.`)] : []),
    ...details,
  ];
}
