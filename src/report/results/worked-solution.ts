/** Joins the documents of several questions into one. */
import { advice, type Hint } from '../../base/hints.js';
import { toText } from '../../expression/print-text.js';
import { type Block, type Document, heading, paragraph } from '../document.js';
import { inlinesOf } from '../write/phrase.js';

interface Section {
  readonly title: string;
  readonly blocks: Document;
}

/** Says what a report leaves out, and which command gives it. */
export function leftOut(what: string, giver: Hint): Block {
  return paragraph(`At this size the report leaves out ${what}`, advice`: see ${giver}`, '.');
}

function keyOf(block: Block | undefined): string | undefined {
  if (block?.kind !== 'equations') return undefined;
  return JSON.stringify(block.equations.map(({ sides }) => sides.map((side) => toText(side))));
}

/** Whether the block is a sentence that runs on into the display after it. */
function leadsOn(block: Block): boolean {
  if (block.kind !== 'paragraph') return false;
  const last = inlinesOf(block.text).at(-1);
  return typeof last === 'string' && !last.endsWith('.');
}

/** Whether the block only gives a matrix or a determinant, which later working can take as read. */
function isGroundwork(block: Block | undefined): boolean {
  if (block?.kind !== 'equations') return false;
  return block.equations.every(
    ({ sides: [left, right] }) => right?.kind === 'matrix' || toText(left).startsWith('det('),
  );
}

/** The sections under their headings, without the groundwork that an earlier one has shown. */
export function workedSolution(title: string, sections: readonly Section[]): Document {
  const shown = new Set<string | undefined>();
  const body = sections.flatMap(({ title: name, blocks }) => {
    const repeats = blocks.map((block) => isGroundwork(block) && shown.has(keyOf(block)));
    for (const block of blocks) if (isGroundwork(block)) shown.add(keyOf(block));
    const kept = blocks.filter((block, k) => !repeats[k] && !(repeats[k + 1] && leadsOn(block)));
    return [heading(2, name), ...kept];
  });
  return [heading(1, title), ...body];
}
