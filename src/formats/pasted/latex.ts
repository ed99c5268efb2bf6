/** A matrix environment of LaTeX, alone or in a whole document. */
import type { Draft } from '../../model/draft.js';
import type { Context } from '../context.js';
import { faultIn, lineAt } from '../lines.js';
import type { GridRow } from '../table/grid.js';
import { draftOfGrid } from '../table/read.js';
import { checkComplete } from './cells.js';
import { withFactor } from './surroundings.js';

const BEGIN =
  /\\begin\s*\{((?:[pbB]|[pb]?small)?matrix\*?|(?:block)?array|tabular)\}(?:\[[lcrtb]\])?(?:(?<=(?:array|tabular)\}(?:\[.\])?)\s*\{(?:[^{}]|\{[^{}]*\})*\})?/g;
const ROW_END = /\\\\\*?(?:\[-?[\d.]+ ?[a-z]{2}\])?|\\cr\b/;
const DECORATION =
  /\\begin\{block\}\{[^{}]*\}|\\end\{block\}|\\(?:hline|toprule|midrule|bottomrule|(?:display|text)style|q?quad)\b|\\[,;:! ]|\\[hv]?phantom\{[^{}]*\}|[~$]/g;
const DELIMITER = /\\(?:left|right|[bB]igg?[lr]?)\s*(?:[[\]().|]|\\[{}]|\\[lr]brack)/g;

function cellOf(text: string): string {
  return text
    .replace(DECORATION, ' ')
    .trim()
    .replace(/^\\(?:text|textbf|textit|mathrm|mathbf|mbox)\{([^{}]*)\}$|^\{([^{}]*)\}$/, '$1$2')
    .trim();
}

function rowsOf(body: string, firstLine: number): GridRow[] {
  let line = firstLine;
  return body
    .split(ROW_END)
    .map((row) => {
      const start = line + lineAt(row, row.search(/\S/)) - 1;
      line += lineAt(row, row.length) - 1;
      return { line: start, cells: row.split(/(?<!\\)&/).map(cellOf) };
    })
    .filter(({ cells }) => cells.some((cell) => cell !== ''));
}

/** What shares a formula with the matrix, less its name, its brackets and punctuation. */
function neighbours(before: string, after: string): [string, string] {
  const edge =
    /\$|\\[[\]()]|\\(?:begin|end)\{[a-z*]+\}|\\(?:label|tag|caption)\{[^{}]*\}|\\centering|\n\s*\n/;
  const bare = (text = ''): string => text.replace(DELIMITER, '').replace(DECORATION, '').trim();
  const left = bare(before.split(edge).at(-1)?.split(/[=&:]/).at(-1));
  const right = bare(after.split(edge)[0]);
  return [left.replace(/[[(]$/, '').trim(), right.replace(/^[\])]?\s*[.,;]?$/, '')];
}

/** `\bordermatrix{...}`, the usual way to name the states, is a matrix with a header. */
function withBorderAsEnvironment(text: string): string {
  const opening = /\\k?bordermatrix\s*\{/.exec(text);
  if (!opening) return text;
  const start = opening.index + opening[0].length;
  let end = start;
  for (let depth = 1; end < text.length; end++) {
    if (text[end] === '{') depth++;
    else if (text[end] === '}' && --depth === 0) break;
  }
  const closing = end < text.length ? '\\end{matrix}' : '';
  const [before, body, after] = [
    text.slice(0, opening.index),
    text.slice(start, end),
    text.slice(end + 1),
  ];
  return `${before}\\begin{matrix}${body}${closing}${after}`;
}

export function readLatex(source: string, context: Context): Draft {
  const text = withBorderAsEnvironment(source.replace(/(?<!\\)%.*/g, ''));
  const [first, second] = text.matchAll(BEGIN);
  if (!first) throw faultIn(1, 'no matrix was found. Use pmatrix, bmatrix, matrix or array.');
  if (second)
    throw faultIn(
      lineAt(text, second.index),
      'a second matrix starts. Give one alone.',
      'AMBIGUOUS',
    );
  const line = lineAt(text, first.index);
  const start = first.index + first[0].length;
  const closing = `\\end{${first[1]}}`;
  const end = text.indexOf(closing, start);
  if (end < 0) throw faultIn(line, `${closing} is missing. Paste the whole matrix.`);
  const body = text.slice(start, end);
  checkComplete(body, line);
  const rows = rowsOf(body, line);
  if (rows.length === 0) throw faultIn(line, 'the matrix is empty.');
  const sides = neighbours(text.slice(0, first.index), text.slice(end + closing.length));
  return draftOfGrid(
    { rows, separator: '&', hasFactor: sides.some((side) => side !== '') },
    context,
    (draft) => withFactor(draft, ...sides),
  );
}
