/** The claims in a text: a file of answers, or what the other commands print, as text or as LaTeX. */
import { canonicalName } from '../expression/parse.js';
import { bracketBalance, outside, PART_NAME, RELATION, withoutDelimiters } from './signs.js';
import { withMatricesInLine } from './text-matrices.js';

/** An equation, or the words between equations. */
interface Passage {
  text: string;
  readonly isProse: boolean;
  readonly indent: number;
}

/** A # starts a comment at the start of a line or after a space, except in a state's name. */
function withoutComment(line: string): string {
  const from = line.trimStart().startsWith('#') ? 0 : Math.max(0, line.indexOf('='));
  const start = ` ${line} `.slice(from).search(/\s#/);
  return start < 0 ? line : line.slice(0, from + start);
}

/** A table of values by time, or of the entries of a large matrix. Any other holds no claims. */
function tableClaims([[corner, ...names], ...rows]: readonly string[][]): string {
  const isMatrix = [names, rows.map(([label]) => label)].every((labels) =>
    labels.every((label, k) => label === `${k + 1}` || label === 'entry'),
  );
  const claims = /^[nt]$/.test(corner)
    ? rows.flatMap(([at, ...row]) => row.map((x, j) => `${names[j]} = ${x} at ${corner} = ${at}`))
    : isMatrix
      ? [
          `${corner.replace(/\s*(?:≈|\\approx)$/, '')} = [${rows.map((row) => row.slice(1).join(', ')).join('; ')}]`,
        ]
      : [];
  return claims.join('\n\n');
}

const TEXT_TABLE = /^.*\n *-+(?: {2}-+)+ *(?:\n.+)+/gm;
const LATEX_TABLE = /\\begin\{(tabular|longtable)\}.*\n([^]*?)\\end\{\1\}.*/g;
const LATEX_LAYOUT =
  /^(?:%|\{?\\(?:begingroup|par\b|allowdisplaybreaks|nopagebreak|smallskip|documentclass|usepackage|(?:begin|end)\{document\})).*/gm;

function withoutTables(text: string): string {
  const inText = (table: string): string[][] =>
    table
      .split('\n')
      .filter((_, k) => k !== 1)
      .map((line) => line.trim().split(/ {2,}/));
  const inLatex = (body: string): string[][] =>
    body
      .split('\n')
      .filter((line) => line.includes('&'))
      .map((line) => line.replace(/\$|\\\\.*$/g, '').split(/(?<!\\)&/))
      .map((cells) => cells.map((cell) => cell.trim()));
  return text
    .replace(TEXT_TABLE, (table) => tableClaims(inText(table)))
    .replace(LATEX_TABLE, (_, __, body: string) =>
      body.includes('&') ? tableClaims(inLatex(body)) : '',
    );
}

const HEADING = /^(?:For|At) (.*[nt].*\d.*):$/;
const WORDS =
  /(?<![\\\p{L}])\p{L}+[,:]? \p{L}+,? \S*\p{L}{2}|: \p{L}+ \p{L}+|^(?:where|with|and)$/u;
const OPERATOR = String.raw`(?:[-+−*/·×]|\\times|\\cdot|${RELATION.source})`;
const STARTS_OPEN = new RegExp(String.raw`^(?:&|\{\}|\s)*(?:\\qquad|${OPERATOR})`);
const ENDS_OPEN = new RegExp(String.raw`(?:${OPERATOR}|\bwhere)\s*$`);
/** A sentence that was wrapped filled its line at least this far. */
const SHORTEST_WRAPPED = 40;

const hasRelation = (text: string): boolean => RELATION.test(outside(text));

/** The number of lines in the sentences that start at `first`; 0 if it is an equation. */
function proseLength(lines: readonly string[], first: number): number {
  const line = lines[first];
  if (HEADING.test(line)) return 1;
  const bare = outside(line.replace(/\$[^$]*\$/g, 'x'));
  const [words, relation] = [bare.search(WORDS), bare.search(RELATION)];
  const isLed = relation < 0 || words < relation || /: \p{L}+ \p{L}+/u.test(bare);
  if (words < 0 || !isLed || /^\s/.test(line)) return 0;
  for (let last = first; /^\S/.test(lines[last] ?? ''); last++) {
    if (/[.:,]$/.test(lines[last]) && lines[last].length < SHORTEST_WRAPPED)
      return last - first + 1;
    const isLast = !/^[^\s\\]/.test(lines[last + 1] ?? '') || /[.:]$/.test(lines[last]);
    if (isLast && /[.:,]$/.test(lines[last])) return last - first + 1;
    if (lines[last].length < SHORTEST_WRAPPED) break;
  }
  return relation < 0 ? 1 : 0;
}

/** Whether `line` is more of the equation before it. A bracket left open does not take in a new one. */
function runsOn(last: Passage, line: string, indent: number): boolean {
  if (STARTS_OPEN.test(line) || ENDS_OPEN.test(withoutDelimiters(last.text))) return true;
  if (bracketBalance(last.text) > 0) return bracketBalance(line) < 0 || !hasRelation(line);
  return indent > last.indent && !/^[^≈]*(?<![<>!])=/.test(outside(line));
}

function passagesOf(text: string): Passage[] {
  const plain = text.replace(/\r\n?/g, '\n').replace(LATEX_LAYOUT, '');
  const typed = plain.split('\n').map((line) => withoutComment(line).trimEnd());
  const lines = withMatricesInLine(withoutTables(typed.join('\n')));
  const passages: Passage[] = [];
  for (let k = 0; k < lines.length; k++) {
    const [last, line] = [passages.at(-1), lines[k].trim()];
    const [indent, bare] = [lines[k].search(/\S/), withoutDelimiters(line)];
    if (bare === '') continue;
    const isOpen = last && !last.isProse && bracketBalance(last.text) > 0;
    const length = isOpen && !/[.:]$/.test(line) ? 0 : proseLength(lines, k);
    if (length > 0) {
      passages.push({ text: lines.slice(k, k + length).join(' '), isProse: true, indent });
      k += length - 1;
    } else if (last && !last.isProse && runsOn(last, bare, indent)) {
      last.text = isOpen ? `${last.text}\n${line}` : `${withoutDelimiters(last.text)} ${line}`;
    } else passages.push({ text: line, isProse: false, indent });
  }
  return passages;
}

/** LaTeX sets short equations side by side. */
function sideBySide(equation: string): string[] {
  const parts = withoutDelimiters(equation).split(/, \\qquad /);
  const areWhole = parts.every((part) => hasRelation(part) && !/^[nt]\s*=/.test(part));
  return parts.length > 1 && areWhole ? parts : [equation];
}

const DEFINITION = new RegExp(String.raw`^&?\s*${PART_NAME.source}\s*&?(=|≈|\\approx)`, 'u');

interface Statement {
  readonly text: string;
  readonly condition?: string;
  /** The definitions that it needs, by their names. */
  readonly parts: Map<string, string>;
}

/** Whether the answer, or a part of it, holds the name. */
function mentions({ text, parts }: Statement, name: string): boolean {
  return [text, ...parts.values()].some((equation) =>
    [
      ...equation.slice(outside(equation).search(RELATION)).matchAll(new RegExp(PART_NAME, 'gu')),
    ].some(([, word, variable = '']) => [word, variable].map(canonicalName).includes(name)),
  );
}

/**
 * One claim for each equation. Sentences are passed over, except that "For n ≥ 1:" and "At t = 2:"
 * join the claims after them, and the parts named after "where" join the claims that hold them.
 */
export function claimsIn(text: string): string[] {
  const statements: Statement[] = [];
  let [condition, isNaming]: [string | undefined, boolean] = [undefined, false];
  for (const passage of passagesOf(text)) {
    if (passage.isProse) {
      const heading = HEADING.exec(passage.text)?.[1].replaceAll('$', '');
      condition = heading
        ? `${passage.text.startsWith('At') ? 'at' : 'for'} ${heading}`
        : condition;
      isNaming = /(?:^where|^with|^and|,)$/.test(passage.text);
      continue;
    }
    for (const equation of sideBySide(passage.text)) {
      const bare = withoutDelimiters(equation).replace(/^&/, '');
      const [head = '', typed = '', , sign] = DEFINITION.exec(bare) ?? [];
      const name = canonicalName(typed);
      const users: Statement[] =
        isNaming && head ? statements.filter((s) => !s.parts.has(name) && mentions(s, name)) : [];
      for (const { parts } of users) parts.set(name, bare.replace(sign, '='));
      if (users.length === 0) statements.push({ text: equation, condition, parts: new Map() });
    }
  }
  return statements.map(({ text: equation, condition: when, parts }) => {
    if (parts.size === 0 && !when) return equation;
    const named = parts.size > 0 ? ` where ${[...parts.values()].join(', ')}` : '';
    return `${withoutDelimiters(equation)}${named}${when ? ` ${when}` : ''}`;
  });
}
