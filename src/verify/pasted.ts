/** The claims in a text: a file of answers, or what the other commands print, as text or as LaTeX. */
import { cached } from '../base/cache.js';
import { canonicalName } from '../expression/parse.js';
import type { Model } from '../model/model.js';
import { matrixText, withoutTables } from './pasted-tables.js';
import {
  bracketBalance,
  NEARLY,
  outside,
  PART_NAME,
  RELATION,
  withoutDelimiters,
} from './signs.js';
import { withMatricesInLine } from './text-matrices.js';

/** Some sentences, and the equations that follow them. */
interface Section {
  readonly prose: string;
  readonly equations: string[];
}

/** The names of the model's states, labels and actions that hold a #. */
function namesWithHash({ states, labels, actions }: Model<unknown>): string[] {
  const all = [...states, ...labels.keys(), ...actions.flat().map(({ name }) => name)];
  return [...new Set(all.filter((name) => name.includes('#')))];
}

/** A # starts a comment at the start of a line or after a space, except in one of the names. */
function withoutComment(line: string, names: readonly string[]): string {
  if (line.trimStart().startsWith('#')) return '';
  const masked = names.reduce((text, name) => text.replaceAll(name, '□'.repeat(name.length)), line);
  const start = masked.search(/\s#/);
  return start < 0 ? line : line.slice(0, start);
}

const LATEX_LAYOUT =
  /^(?:%|\{?\\(?:begingroup|par\b|allowdisplaybreaks|nopagebreak|smallskip|documentclass|usepackage|(?:begin|end)\{document\})).*/gm;

/** An equation that a sentence goes on from: "H(n) = S + T(n): the first matrix is the limit." */
const GLOSS = /^([^\s=]+ = [^=:,\n]+)(?::|,(?= with)) (?=\S+\s\S+\s\p{L}{2}[^]{0,400}\.$)/gmu;
const HEADING = /^(?:For|At) (.*[nt].*\d.*):$/;
const WORDS =
  /(?<![\\\p{L}])\p{L}+[,:]? \p{L}+,? (?:\d+ )?\S*\p{L}{2}|: \p{L}+ \p{L}+|^(?:where|with|and)$/u;
const OPERATOR = String.raw`(?:[-+−*/·×]|\\times|\\cdot|${RELATION.source})`;
const STARTS_OPEN = new RegExp(String.raw`^(?:&|\{\}|\s)*(?:\\qquad|${OPERATOR})`);
const ENDS_OPEN = new RegExp(String.raw`(?:${OPERATOR}|\bwhere)\s*$`);
/** A sentence that was wrapped filled its line at least this far. */
const SHORTEST_WRAPPED = 20;

const hasRelation = (text: string): boolean => RELATION.test(outside(text));

/** The number of lines in the sentences that start at `first`; 0 if it is an equation. */
function proseLength(lines: readonly string[], first: number): number {
  const line = lines[first];
  if (HEADING.test(line)) return 1;
  const bare = outside(line.replace(/\$[^$]*\$/g, 'x'));
  const [words, relation] = [bare.search(WORDS), bare.search(RELATION)];
  if (words < 0 || (relation >= 0 && relation < words) || /^\s/.test(line)) return 0;
  for (let last = first; ; last++) {
    const [own, next = ''] = [lines[last], lines[last + 1]];
    const isEquation = hasRelation(next) && !/\p{L}{2} (?:\d+ )?\p{L}{2}/u.test(next);
    const goesOn =
      /^\S/.test(next) && !/^\\[[b]/.test(next) && (!isEquation || /(?: with| at|,)$/.test(own));
    if (/[.:]$/.test(own) || (own.endsWith(',') && !goesOn)) return last - first + 1;
    if (!goesOn || own.length < SHORTEST_WRAPPED) return relation < 0 ? last - first + 1 : 0;
  }
}

/** Whether `line` is more of the equation before it. A bracket left open does not take in a new one. */
function runsOn(last: string, line: string, isOpen: boolean, isIndented: boolean): boolean {
  if (STARTS_OPEN.test(line) || ENDS_OPEN.test(withoutDelimiters(last.slice(-40)))) return true;
  if (isOpen) return bracketBalance(line) < 0 || !outside(line).includes('=');
  return isIndented && (!hasRelation(last) || !/^[^≈]*(?<![<>!])=/.test(outside(line)));
}

function sectionsOf(text: string, names: readonly string[]): Section[] {
  const plain = text
    .replace(/\r\n?/g, '\n')
    .replace(NEARLY, '≈')
    .replace(LATEX_LAYOUT, '')
    .replace(GLOSS, '$1\n');
  const typed = plain.split('\n').map((line) => withoutComment(line, names).trimEnd());
  const lines = withMatricesInLine(withoutTables(typed.join('\n')));
  const sections: Section[] = [{ prose: '', equations: [] }];
  let [margin, open] = [0, 0];
  for (let k = 0; k < lines.length; k++) {
    const [{ equations }, line] = [sections[sections.length - 1], lines[k].trim()];
    const [last, indent, bare] = [equations.at(-1), lines[k].search(/\S/), withoutDelimiters(line)];
    if (bare === '') continue;
    const length = open > 0 && !/[.:]$/.test(line) ? 0 : proseLength(lines, k);
    if (length > 0) {
      sections.push({ prose: lines.slice(k, k + length).join(' '), equations: [] });
      [k, open] = [k + length - 1, 0];
    } else if (last !== undefined && runsOn(last, bare, open > 0, indent > margin)) {
      equations[equations.length - 1] =
        open > 0 ? `${last}\n${line}` : `${withoutDelimiters(last)} ${line}`;
      open += bracketBalance(bare);
    } else {
      equations.push(line);
      [margin, open] = [indent, bracketBalance(bare)];
    }
  }
  return sections;
}

/** LaTeX sets short equations side by side. */
function sideBySide(equation: string): string[] {
  const parts = withoutDelimiters(equation).split(/, \\qquad /);
  const areWhole = parts.every((part) => hasRelation(part) && !/^[nt]\s*=/.test(part));
  return parts.length > 1 && areWhole ? parts : [equation];
}

const DEFINITION = new RegExp(String.raw`^&?\s*${PART_NAME.source}\s*&?(=|≈|\\approx)`, 'u');

const ENTRY =
  /^&?\((M_\{\d+\})\)_\{(\d{1,4})(?:,(\d{1,4}))?\}(\(.{1,9}?\))?\s*&?(?:=|\\approx)(.*)/s;

/** LaTeX spells out a named matrix entry by entry if those are long. */
function withEntriesGathered(equations: readonly string[]): string[] {
  const matrices = new Map<string, string[][]>();
  const others = equations.filter((equation) => {
    const [, name, i, j = '1', variable = '', entry] =
      ENTRY.exec(withoutDelimiters(equation)) ?? [];
    if (name)
      (cached(matrices, name + variable, () => [])[+i - 1] ??= [])[+j - 1] = entry.replaceAll(
        '&',
        '',
      );
    return !name;
  });
  return [...[...matrices].map(([name, rows]) => `${name} = ${matrixText(rows)}`), ...others];
}

interface Equation {
  readonly text: string;
  readonly condition?: string;
  /** If it defines a part, the part's name. */
  readonly name?: string;
}

/** The words of an equation's right side that may be names of parts. */
function namesUsedIn(equation: string): string[] {
  const right = equation.slice(outside(equation).search(RELATION));
  return [...right.matchAll(new RegExp(PART_NAME, 'gu'))].flatMap(([, word, variable = '']) =>
    [word, variable].map(canonicalName),
  );
}

function equationsOf(text: string, names: readonly string[]): Equation[] {
  const used = new Set<string>();
  let condition: string | undefined;
  return sectionsOf(text, names).flatMap(({ prose, equations }) => {
    const heading = HEADING.exec(prose)?.[1].replaceAll('$', '');
    if (heading) condition = `${prose.startsWith('At') ? 'at' : 'for'} ${heading}`;
    const isNaming = /(?:^where|^with|^and|,)$/.test(prose);
    const all = withEntriesGathered(equations.flatMap(sideBySide));
    for (const name of all.flatMap(namesUsedIn)) used.add(name);
    const defined = new Set<string>();
    return all.map((equation): Equation => {
      const bare = withoutDelimiters(equation).replace(/^&/, '');
      const [, typed = '', , sign] = (isNaming && DEFINITION.exec(bare)) || [];
      const name = canonicalName(typed);
      if (!sign || !used.has(name) || defined.has(name)) return { text: equation, condition };
      defined.add(name);
      return { text: bare.replace(sign, '='), name };
    });
  });
}

/**
 * One claim for each equation. Sentences are passed over, except that "For n ≥ 1:" and "At t = 2:"
 * join the claims after them, and the parts named after "where" join the claims that hold them.
 */
export function claimsIn(text: string, model?: Model<unknown>): string[] {
  const equations = equationsOf(text, model && text.includes('#') ? namesWithHash(model) : []);
  const definitions = [...equations.entries()].filter(([, { name }]) => name);
  return equations.flatMap(({ text: equation, name, condition }, place) => {
    if (name) return [];
    // A name means what it is next defined as, or else what it was last.
    const meaningOf = (word: string): string[] => {
      const own = definitions.filter(([, other]) => other.name === word);
      const [, definition] = own.find(([k]) => k > place) ?? own.at(-1) ?? [];
      return definition ? [definition.text] : [];
    };
    const whole = new Set([equation]);
    for (const part of whole)
      for (const meaning of [...new Set(namesUsedIn(part))].flatMap(meaningOf)) whole.add(meaning);
    const [, ...parts] = whole;
    if (parts.length === 0 && !condition) return equation;
    const named = parts.length > 0 ? ` where ${parts.join(', ')}` : '';
    return `${withoutDelimiters(equation)}${named}${condition ? ` ${condition}` : ''}`;
  });
}
