/** A document in LaTeX: a fragment that needs only amsmath, or a whole file for pdflatex. */
import { listed } from '../../base/words.js';
import type { Block, Document, Equation, Item, Phrase } from '../document.js';
import { tikzChart } from './latex/chart.js';
import { escapeLatex, textSupport } from './latex/escape.js';
import { latexCode, latexPhrase, latexWords } from './latex/prose.js';
import { latexTable } from './latex/table.js';
import { legendOf, tikzDiagram } from './latex/tikz.js';
import { inlinesOf, visible } from './phrase.js';
import { alignedRows, displayLines } from './typeset/display.js';
import { fittedPhrase } from './typeset/inline.js';
import { Page } from './typeset/page.js';

interface LatexLayout {
  /** A complete document, with its state diagrams, in place of a fragment. */
  readonly standalone?: boolean;
}

/** The width of a line in ems: on our own page, and in the article class at any of its sizes. */
const ROOM = { standalone: 46, fragment: 32 };
/** What a list takes from it. */
const LIST_INDENT = 3;
/** TeX holds a whole display in memory, and keeps it on one page unless it is told not to. */
const ROWS_IN_A_DISPLAY = 100;

const PREAMBLE = String.raw`\documentclass[a4paper]{article}
\usepackage[textwidth=16.5cm, vmargin=2.4cm]{geometry}
\usepackage{amsmath, amssymb, booktabs, longtable, parskip, tikz}
\usetikzlibrary{arrows.meta, shapes.geometric}
\renewcommand{\labelitemi}{$\bullet$}
\setcounter{LTchunksize}{200}
\setlength{\jot}{5pt}
\makeatletter \@beginparpenalty=10000 \makeatother % a list stays with its lead-in
\raggedright
\raggedbottom`;

/** The commands that an author's formula may hold and that amsmath lacks. */
const AMS_SYMBOLS =
  /\\(mathbb|mathfrak|varnothing|[lg]eqslant|therefore|square|checkmark|nmid)(?![A-Za-z])/;

function fragmentComment(body: string): string {
  const libraries = body.includes('state/.style') ? ' with arrows.meta and shapes.geometric' : '';
  const packages = listed([
    'amsmath',
    ...(AMS_SYMBOLS.test(body) ? ['amssymb'] : []),
    ...(body.includes('\\begin{tikzpicture}') ? [`tikz${libraries}`] : []),
  ]);
  return `% A fragment, for a document that loads ${packages}. The option "standalone" gives a whole one.`;
}

/** A blank line before a display would leave an empty line of type above it. */
function joinedBlocks(blocks: readonly string[]): string {
  return blocks
    .filter(Boolean)
    .join('\n\n')
    .replace(/\n\n(?=\\\[|\\begin\{align|\{\\allowdisplay)/g, '\n');
}

export function writeLatex(document: Document, { standalone = false }: LatexLayout = {}): string {
  const page = new Page(standalone ? ROOM.standalone : ROOM.fragment, { words: latexWords });
  const body = joinedBlocks(page.write(document, (block) => writeBlock(block, page, standalone)));
  const { before, after } = textSupport(body);
  const hasText = document.some(({ kind }) => kind !== 'equations');
  const parts = standalone
    ? [PREAMBLE, ...before, '\\begin{document}', body, ...after, '\\end{document}']
    : [...before, hasText ? stretchable(body) : body, ...after];
  const comment = standalone ? '' : `${fragmentComment(body)}\n`;
  return `${comment}${parts.join('\n\n')}\n`;
}

function writeBlock(block: Block, page: Page, standalone: boolean): string {
  const prose = (phrase: Phrase, room = page.room): string =>
    latexPhrase(fittedPhrase(phrase), page, room);
  switch (block.kind) {
    case 'heading':
      return heading(block.level, latexPhrase(block.text, page, page.room / 2), standalone);
    case 'paragraph':
      return prose(block.text);
    case 'list': {
      const items = block.items.map((item) => `\\item ${prose(item, page.room - LIST_INDENT)}\n`);
      return items.length > 0 ? `\\begin{itemize}\n${items.join('')}\\end{itemize}` : '';
    }
    case 'equations':
      return display(block.equations, page);
    case 'table':
      return latexTable(block, page, standalone);
    case 'item':
      return item(block, page, standalone);
    case 'code': {
      const lines = block.lines.map((line) => latexCode(visible(line)).replaceAll(' ', '\\ '));
      const body = lines.map((line) => `\\mbox{}${line}`).join('\\\\\n');
      return `\\begin{flushleft}\\ttfamily\\small\n${body}\n\\end{flushleft}`;
    }
    case 'rule':
      return '\\noindent\\rule{\\linewidth}{0.4pt}';
    case 'figure': {
      const { figure, caption, isAsked } = block;
      if (!standalone && !isAsked) return '';
      const [picture, legend] =
        figure.kind === 'diagram'
          ? [tikzDiagram(figure, page), legendOf(figure)]
          : [tikzChart(figure, page), ''];
      return [
        '\\begin{center}',
        `${picture}\\par\\nopagebreak`,
        `{\\small ${prose([...inlinesOf(caption), legend])}\\par}`,
        '\\end{center}',
      ].join('\n');
    }
  }
}

function item({ label, blocks }: Item, page: Page, standalone: boolean): string {
  const [first, ...rest] = page.indented(LIST_INDENT, blocks, (block) =>
    writeBlock(block, page, standalone),
  );
  // A question stays on the page of its solution, and has room above it.
  const isHeld = blocks[0]?.kind === 'paragraph' && blocks[1]?.kind === 'paragraph';
  const body = joinedBlocks([isHeld ? `${first}\\par\\nopagebreak` : first, ...rest]);
  const layout = `\\leftmargin=2.2em \\labelwidth=1.7em \\labelsep=0.5em \\partopsep=0pt \\topsep=${isHeld ? 1.5 : 0}ex`;
  return `\\begin{list}{}{${layout}}\n\\item[{\\bfseries ${escapeLatex(label)}}] ${body}\n\\end{list}`;
}

/** In a document that justifies its text, this lets a line stretch rather than run into the margin. */
function stretchable(body: string): string {
  return `\\begingroup\\emergencystretch=\\linewidth\n${body}\n\\par\\endgroup`;
}

function heading(level: 1 | 2 | 3, latex: string, standalone: boolean): string {
  if (standalone && level === 1) return `{\\centering\\LARGE\\bfseries ${latex}\\par}\\bigskip`;
  const depth = standalone ? level - 2 : level - 1;
  return `\\${'sub'.repeat(depth)}section*{${latex}}`;
}

function display(equations: readonly Equation[], page: Page): string {
  const lines = displayLines(equations, page);
  if (lines.length === 1) return `\\[\n${lines[0].join(' ').trim()}\n\\]`;
  const parts: string[] = [];
  for (let start = 0; start < lines.length; start += ROWS_IN_A_DISPLAY) {
    const rows = alignedRows(lines.slice(start, start + ROWS_IN_A_DISPLAY));
    parts.push(`\\begin{align*}\n${rows}\n\\end{align*}`);
  }
  // A factor stays on the page of what it multiplies.
  const latex = parts.join('\n').replace(/\n(?=&\\qquad \{\} \\times)/g, '*\n');
  const isTall = latex.split('\\\\').length > 12 || latex.includes('\\parbox');
  return isTall ? `{\\allowdisplaybreaks\n${latex}}` : latex;
}
