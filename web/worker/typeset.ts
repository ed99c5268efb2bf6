/** A document as passages of HTML for the page to lay out, each with its LaTeX. */
import { type Document, paragraph } from '../../src/report/document.js';
import { writeHtml } from '../../src/report/write/html.js';
import { writeLatex } from '../../src/report/write/latex.js';

/** One block of a document, typeset. */
export interface Passage {
  readonly html: string;
  /** For equations and tables. */
  readonly latex?: string;
  /** The title under which it is folded away, with its neighbours of the same. */
  readonly extra?: string;
}

export interface Typeset {
  readonly passages: readonly Passage[];
  /** The whole, with whatever was left out of the passages. */
  readonly latex: string;
}

/** The page lays out a passage in one go, so its size bounds the time for which the page is deaf. */
const MOST_CHARACTERS_IN_PASSAGE = 600_000;
const MOST_CHARACTERS = 4_000_000;
const ROWS_IN_PASSAGE = 100;
const EQUATIONS_IN_PASSAGE = 12;

const TOO_LONG = '[This is too long to show here. Copy LaTeX gives it.]';
const REST_TOO_LONG = '[The rest is too long to show here. Copy LaTeX, above, gives all of it.]';

/** Long tables and runs of equations, cut into lengths. */
function inShortBlocks(document: Document): Document {
  const lengths = <Item>(items: readonly Item[], size: number): Item[][] =>
    Array.from({ length: Math.ceil(items.length / size) }, (_, k) =>
      items.slice(k * size, (k + 1) * size),
    );
  return document.flatMap((block): Document => {
    if (block.kind === 'table')
      return lengths(block.rows, ROWS_IN_PASSAGE).map((rows) => ({ ...block, rows }));
    if (block.kind !== 'equations') return [block];
    return lengths(block.equations, EQUATIONS_IN_PASSAGE).map((equations) => ({
      ...block,
      equations,
    }));
  });
}

export async function typeset(document: Document): Promise<Typeset> {
  const passages: Passage[] = [];
  let room = MOST_CHARACTERS;
  for (const block of inShortBlocks(document)) {
    if (room < 0) {
      passages.push({ html: await writeHtml([paragraph(REST_TOO_LONG)]) });
      break;
    }
    const html = await writeHtml([block]);
    const fits = html.length <= MOST_CHARACTERS_IN_PASSAGE;
    room -= Math.min(html.length, MOST_CHARACTERS_IN_PASSAGE);
    const isDisplay = block.kind === 'equations' || block.kind === 'table';
    passages.push({
      html: fits ? html : await writeHtml([paragraph(TOO_LONG)]),
      latex: isDisplay ? writeLatex([block]).trim() : undefined,
      extra: block.extra,
    });
  }
  return { passages, latex: writeLatex(document) };
}
