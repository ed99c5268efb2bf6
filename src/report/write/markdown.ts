/** Markdown for GitHub or for a notebook, with formulas and a Mermaid state diagram. */
import { toText } from '../../expression/print-text.js';
import type { Block, Document, Item, Phrase, Table } from '../document.js';
import type { Chart, StateDiagram } from '../figure.js';
import { drawChart } from '../pictures/chart.js';
import { framed } from '../pictures/frame.js';
import { type Marking, visible, writePhrase } from './phrase.js';
import { alignedRows, displayLines } from './typeset/display.js';
import { fittedPhrase, plainNumber, scrollingTable } from './typeset/inline.js';
import { joined, Page } from './typeset/page.js';

/** The width of a rendered file on GitHub, in the ems of its formulas. */
const ROOM = 46;
/** What an item takes from it. */
const INDENT = 2;

/** Renderers differ on escapes inside `\text`, so these signs are set outside it. */
const MATH_SIGNS = new Map([
  ['\\', '\\backslash'],
  ['<', '\\lt'],
  ['>', '\\gt'],
  ['|', '\\vert'],
  ['^', '\\hat{\\ }'],
  ['~', '\\sim'],
  ['`', '\\grave{\\ }'],
]);

/** How a renderer wants formulas marked, and a dollar sign that marks none. */
interface Dialect {
  inline(math: string): string;
  displayed(math: string): string;
  readonly dollar: string;
}

const GITHUB: Dialect = {
  inline: (math) => `$\`${math}\`$`,
  displayed: (math) => fenced('math', math),
  dollar: '\\$',
};

/** MathJax reads the rendered page, where an escape is gone. It pairs no signs across a tag. */
export const JUPYTER: Dialect = {
  inline: (math) => `$${math}$`,
  displayed: (math) => math && `$$\n${math}\n$$`,
  dollar: '<span>\\$</span>',
};

type MarkdownPage = Page & { readonly dialect: Dialect };

export function writeMarkdown(document: Document, dialect = GITHUB): string {
  const page = Object.assign(new Page(ROOM, { words: mathWords }), { dialect });
  const blocks = page.write(document, (block) => writeBlock(block, page));
  return `${blocks.filter(Boolean).join('\n\n')}\n`;
}

function mathWords(text: string): string {
  return visible(text).replace(/([#$%&_{}\\<>|^~`])|[^#$%&_{}\\<>|^~`]+/g, (run, sign?: string) =>
    sign ? `{${MATH_SIGNS.get(sign) ?? `\\${sign}`}}` : `\\text{${run}}`,
  );
}

/** Also guards the colons of `:smile:` and `https://`, which would become a picture or a link. */
function escape(text: string): string {
  return text.replace(/[\\`*_[\]<>|~$&#@]|:(?=\S)/g, '\\$&');
}

/** More backticks in a row than `content` holds, and at least `fewest`. */
export function backticksFor(content: string, fewest: number): string {
  const runs = content.match(/`+/g) ?? [];
  return '`'.repeat(runs.reduce((most, { length }) => Math.max(most, length + 1), fewest));
}

/** Stars mark only what starts and ends with a letter wherever it stands. Tags mark anything. */
function emphasised(stars: string, tag: string): (words: string) => string {
  return (words) =>
    words.replace(/\S(.*\S)?/, (inner) =>
      /^[\p{L}\d](.*[\p{L}\d])?$/u.test(inner)
        ? stars + inner + stars
        : `<${tag}>${inner}</${tag}>`,
    );
}

const MARKING: Marking = {
  code(words, raw) {
    // In a table a bar would end the cell, even between backticks.
    if (/[|`]/.test(raw)) return `<code>${words}</code>`;
    return `\`${raw}\``;
  },
  emphasis: emphasised('*', 'em'),
  strong: emphasised('**', 'strong'),
  break: () => '<br>',
};

function phrase(text: Phrase, page: MarkdownPage): string {
  return writePhrase(
    text,
    (words) => escape(words).replaceAll('\\$', () => page.dialect.dollar),
    (e) => plainNumber(e) ?? page.dialect.inline(joined(page.pieces(e, page.room))),
    MARKING,
  );
}

/** A phrase at the start of a line, where a dash or "1." would begin a list, and spaces code. */
function line(text: Phrase, page: MarkdownPage): string {
  return phrase(fittedPhrase(text), page)
    .trim()
    .replace(/^[-+=]/, '\\$&')
    .replace(/^(\d+)([.)])(?= |$)/, '$1\\$2');
}

function fenced(language: string, content: string): string {
  const fence = backticksFor(content, 3);
  return content && `${fence}${language}\n${content}\n${fence}`;
}

function writeBlock(block: Block, page: MarkdownPage): string {
  switch (block.kind) {
    case 'heading':
      return `${'#'.repeat(block.level)} ${phrase(block.text, page)}`;
    case 'paragraph':
      return line(block.text, page);
    case 'list':
      return block.items.map((item) => `- ${line(item, page)}`).join('\n');
    case 'equations': {
      const lines = displayLines(block.equations, page);
      return lines.length > 1
        ? page.dialect.displayed(`\\begin{aligned}\n${alignedRows(lines)}\n\\end{aligned}`)
        : page.dialect.displayed(lines.flat().join(' ').trim());
    }
    case 'table':
      return writeTable(scrollingTable(block), page);
    case 'item':
      return item(block, page);
    case 'code':
      return fenced('', block.lines.map(visible).join('\n'));
    case 'rule':
      return '---';
    case 'figure': {
      const { figure, caption, isAsked } = block;
      if (figure.kind === 'chart' && !isAsked) return '';
      const picture = figure.kind === 'chart' ? image(figure) : fenced('mermaid', mermaid(figure));
      return `${picture}\n\n${line(caption, page)}`;
    }
  }
}

/** Mermaid's charts have no logarithmic axes, gaps or legend, so a chart is an image held in its own address. */
function image(chart: Chart): string {
  const bytes = new TextEncoder().encode(framed(drawChart(chart)));
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
  return `![Chart](data:image/svg+xml;base64,${btoa(binary)})`;
}

/** Markdown has no list with letters, so such an item is a paragraph that starts with its label. */
function item({ label, blocks }: Item, page: MarkdownPage): string {
  const body = page
    .indented(INDENT, blocks, (block) => writeBlock(block, page))
    .filter(Boolean)
    .join('\n\n');
  if (label === '') return body.replace(/^/gm, '> ').replace(/ $/gm, '');
  const marker = label === '•' ? '-' : /^\d+\.$/.exec(label)?.[0];
  if (marker === undefined) return `**${escape(label)}** ${body}`;
  return `${marker} ${body.replace(/\n(?=.)/g, `\n${' '.repeat(marker.length + 1)}`)}`;
}

function writeTable({ header, rows, align }: Table, page: MarkdownPage): string {
  const count = rows.reduce((most, row) => Math.max(most, row.length), header.length);
  const across = (cell: (j: number) => string): string =>
    `| ${Array.from({ length: count }, (_, j) => cell(j)).join(' | ')} |`;
  const written = (row: readonly Phrase[]): string => across((j) => phrase(row[j] ?? '', page));
  const rule = across((j) => (align?.[j] === 'right' ? '--:' : ':--'));
  return [written(header), rule, ...rows.map(written)].join('\n');
}

/** In a label, Mermaid reads `#60;` as the character with that code, and as nothing more. */
function label(...lines: string[]): string {
  const coded = lines.map((text) =>
    visible(text).replace(/[^\p{L}\p{N}\p{M} ,./()+-]/gu, (sign) => `#${sign.codePointAt(0)};`),
  );
  return `"${coded.join('<br>')}"`;
}

function mermaid({ states, classes, edges }: StateDiagram): string {
  const node = (i: number): string => {
    const { name, action } = states[i];
    return `s${i}([${action === undefined ? label(name) : label(name, `(${action})`)}])`;
  };
  const groups = classes.flatMap(({ states: members, recurrent }, k) =>
    recurrent && classes.length > 1
      ? [`subgraph c${k} [recurrent]`, ...members.map((i) => `  ${node(i)}`), 'end']
      : members.map(node),
  );
  const arrows = edges.map((edge) => `s${edge.from} -->|${label(toText(edge.label))}| s${edge.to}`);
  return ['flowchart LR', ...groups, ...arrows].join('\n  ');
}
