/** The verdicts on some claims: a table, and then a note on each that needs one. */
import * as matrix from '../../algebra/matrix.js';
import { advice, command, say } from '../../base/hints.js';
import { listed } from '../../base/words.js';
import * as ex from '../../expression/build.js';
import { toText } from '../../expression/print-text.js';
import { freeSymbols } from '../../expression/tree.js';
import type { Model } from '../../model/model.js';
import { remarkBlocks } from '../../quantities/present.js';
import { type Block, type Document, equation, equations, heading } from '../../report/document.js';
import { type Inline, paragraph, table } from '../../report/document.js';
import { distinctPhrases } from '../../report/write/phrase.js';
import type { Finding, ValueFinding } from '../finding.js';
import { holds, VERDICTS } from '../verdict.js';
import {
  digitsFor,
  explanation,
  isApproximate,
  rightValue,
  withDecimal,
  worstCell,
} from './verdict.js';

/** Past this many entries, only the first wrong one is shown. */
const MOST_ENTRIES = 16;
/** In characters. */
const LONGEST_FORMULA = 600;
const LONGEST_IN_TABLE = 40;

function comparison(model: Model<unknown>, finding: ValueFinding): Block[] {
  const { outcome, cells, reading, isAsymptote } = finding;
  const { scope, question } = outcome;
  const { cell, name } = worstCell(model, finding);
  const all = cells.flat();
  const isWhole =
    all.length > 1 &&
    all.length <= MOST_ENTRIES &&
    all.every(({ expected }) => expected.kind !== 'formula' || expected.enclose);
  const right = isWhole
    ? ex.matrix(
        matrix.map(
          cells[0].length > 1 ? cells : [all],
          (other) => rightValue(scope, other) ?? ex.text('?'),
        ),
      )
    : rightValue(scope, cell);
  const read = isWhole || all.length === 1 ? reading : cell.claimed.expression;
  const isPlain =
    read.kind === 'number' || (read.kind === 'matrix' && freeSymbols(read).length === 0);
  const shown = isPlain ? [] : [paragraph('The answer was read as'), equation(read)];
  if (!right || (!isWhole && right.kind !== 'number' && toText(right).length > LONGEST_FORMULA))
    return [
      ...shown,
      paragraph(say`The right formula is long${advice`: ${command('ask')} gives it`}.`),
    ];
  if (right.kind === 'number' && all.length === 1)
    return [
      ...shown,
      paragraph('The right value is ', ...withDecimal(right, digitsFor(cell)), '.'),
    ];
  const relation = isAsymptote ? '→' : isApproximate(right) ? '≈' : '=';
  return [
    ...shown,
    paragraph('The right answer is'),
    equations([{ sides: [isWhole ? question.tree : name, right], relation }]),
  ];
}

/** The right value in short, for the table. */
export function briefValue(finding: Finding): Inline[] {
  if (finding.verdict === 'exact' || finding.kind === 'refused') return [];
  if (finding.kind === 'words') return [ex.text(finding.right.words.flat().join(', '))];
  if (finding.kind === 'policy') {
    const { study, states } = finding.choice;
    const [state] = states;
    return states.length > 1
      ? []
      : [ex.text(study.process.actions[state][finding.best[state]].name)];
  }
  const [cell, ...others] = finding.cells.flat();
  const right =
    others.length === 0 && !cell.expected.course && rightValue(finding.outcome.scope, cell);
  const isBrief =
    right &&
    (right.kind === 'number' || isApproximate(right) || toText(right).length <= LONGEST_IN_TABLE);
  return isBrief ? withDecimal(right, digitsFor(cell)) : [];
}

const MOST_CLAIM_LENGTH = 60;

function brief(text: string): string {
  const line = text.trim().replace(/\s+/g, ' ');
  return line.length > MOST_CLAIM_LENGTH ? `${line.slice(0, MOST_CLAIM_LENGTH - 3)}...` : line;
}

const REFUSED = 'not judged';

function labelOf({ kind, verdict }: Finding): string {
  return kind === 'refused' ? REFUSED : verdict;
}

export function tally(findings: readonly Finding[]): string {
  const counts = [...VERDICTS, REFUSED].map(
    (label) => [findings.filter((finding) => labelOf(finding) === label).length, label] as const,
  );
  return listed(counts.filter(([count]) => count > 0).map((pair) => pair.join(' ')));
}

/** The conventions and the assumptions that the verdict rests on. */
export function remarksOn(finding: Finding): readonly (readonly Inline[])[] {
  return 'outcome' in finding ? finding.outcome.remarks : [];
}

export function checkDocument(model: Model<unknown>, findings: readonly Finding[]): Document {
  const values = findings.map(briefValue);
  const hasValues = values.some((value) => value.length > 0);
  const rows = findings.map((finding, k) => [
    brief(finding.text),
    labelOf(finding),
    ...(hasValues ? [values[k]] : []),
  ]);
  const details = findings.flatMap((finding, k) => {
    const words = explanation(model, finding);
    const isShown =
      values[k].length > 0 && finding.kind === 'value' && finding.reading.kind === 'number';
    const compared =
      !holds(finding) && finding.kind === 'value' && !isShown ? comparison(model, finding) : [];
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
    ...remarkBlocks(distinctPhrases(findings.flatMap(remarksOn))),
    ...details,
  ];
}
