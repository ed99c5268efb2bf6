/** A document in HTML, typeset with KaTeX. It has no script and makes no request. */
import katex from 'katex';
import { toText } from '../../expression/print-text.js';
import type { Block, Document, Equation, Phrase, Table } from '../document.js';
import { escapeXml } from '../pictures/frame.js';
import { STYLESHEET } from './html/style.js';
import { type Marking, visible, writePhrase } from './phrase.js';
import { equationPieces } from './typeset/display.js';
import { fittedPhrase, plainNumber, scrollingTable } from './typeset/inline.js';
import { joined, Page, type Piece } from './typeset/page.js';

interface HtmlLayout {
  /** A whole page with its styles and fonts. Without it, the host page supplies STYLESHEET. */
  readonly standalone?: boolean;
}

/** The widest that one piece of a formula may be, in ems. On a narrow screen it scrolls. */
const ROOM = 52;
/** What an item takes from it. */
const INDENT = 2;

const POLICY = "default-src 'none'; style-src 'unsafe-inline'; font-src data:";

const MARKING: Marking = {
  code: (words) => `<code>${words}</code>`,
  emphasis: (words) => `<em>${words}</em>`,
  strong: (words) => `<strong>${words}</strong>`,
  break: () => '<br>',
};

export async function writeHtml(
  document: Document,
  { standalone = false }: HtmlLayout = {},
): Promise<string> {
  const page = new Page(ROOM, { words });
  const blocks = await Promise.all(page.write(document, (block) => writeBlock(block, page)));
  const body = `<div class="howard">\n${blocks.filter(Boolean).join('\n')}\n</div>\n`;
  if (!standalone) return body;
  const heading = document.find((block) => block.kind === 'heading');
  const title =
    heading?.level === 1 ? escapeXml(writePhrase(heading.text, String, toText)) : 'Howard';
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${STYLESHEET}</style>
</head>
<body class="howard-page">
<main>
${body}</main>
</body>
</html>
`;
}

/** KaTeX would take an accented letter apart and join dashes, but leaves a character code alone. */
function words(text: string): string {
  const coded = visible(text).replace(/[^A-Za-z\d ]/gu, (sign) => `{\\char${sign.codePointAt(0)}}`);
  return `\\text{${coded}}`;
}

function typeset(latex: string): string {
  return katex.renderToString(latex, { strict: 'ignore' });
}

function phrase(text: Phrase, page: Page, style = ''): string {
  return writePhrase(
    text,
    escapeXml,
    (e) => plainNumber(e) ?? typeset(style + joined(page.pieces(e, ROOM))),
    MARKING,
  );
}

/** `content` in a box that scrolls sideways if it must. */
function scrolling(name: string, content: string): string {
  return content && `<div class="${name}">${content}</div>`;
}

function writeBlock(block: Block, page: Page): string | Promise<string> {
  const prose = (text: Phrase): string => phrase(fittedPhrase(text), page);
  switch (block.kind) {
    case 'heading':
      return `<h${block.level}>${phrase(block.text, page)}</h${block.level}>`;
    case 'paragraph':
      return `<p>${prose(block.text)}</p>`;
    case 'list':
      return `<ul>${block.items.map((item) => `<li>${prose(item)}</li>`).join('')}</ul>`;
    case 'equations':
      return scrolling('equations', block.equations.map((each) => equation(each, page)).join(''));
    case 'table':
      return scrolling('table', table(scrollingTable(block), page));
    case 'item': {
      const label = block.label && `<span class="label">${escapeXml(block.label)}</span>`;
      const blocks = page.indented(INDENT, block.blocks, (inner) => writeBlock(inner, page));
      return Promise.all(blocks).then(
        (parts) => `<div class="item">${label}<div>${parts.join('\n')}</div></div>`,
      );
    }
    case 'code':
      return `<pre>${block.lines.map((line) => escapeXml(visible(line))).join('\n')}</pre>`;
    case 'rule':
      return '<hr>';
    case 'figure': {
      const caption = `<figcaption>${prose(block.caption)}</figcaption>`;
      return import('../pictures/svg.js')
        .then(({ drawFigure }) => drawFigure(block.figure))
        .then((svg) => `<figure>${svg}${caption}</figure>`);
    }
  }
}

/** Each piece is typeset by itself, so that the browser breaks lines at whatever width it has. */
function equation(given: Equation, page: Page): string {
  const piece = ({ joint, latex }: Piece): string =>
    typeset(`\\displaystyle ${joint && '{}'}${joint}${latex}`);
  const sides = equationPieces(given, page).flatMap((pieces) => pieces.map(piece));
  return sides.length > 0 ? `<div class="equation">${sides.join('<wbr>')}</div>` : '';
}

function table({ header, rows, align }: Table, page: Page): string {
  const across = (tag: string, row: readonly Phrase[]): string => {
    const cells = row.map((cell, j) => {
      const side = align?.[j] === 'right' ? ' class="right"' : '';
      // A line must not end between a sign and its decimal.
      const content = phrase(cell, page, '\\displaystyle ').replace(/^([=≈]) /, '$1&nbsp;');
      // A screen reader would announce an empty heading.
      const own = content ? tag : 'td';
      return `<${own}${side}>${content}</${own}>`;
    });
    return `<tr>${cells.join('')}</tr>`;
  };
  const head = header.length > 0 ? `<thead>${across('th', header)}</thead>` : '';
  return `<table>${head}<tbody>${rows.map((row) => across('td', row)).join('\n')}</tbody></table>`;
}
