import { isHint, type Wording } from '../base/hints.js';
import type { Expression } from '../expression/tree.js';
import { type Block, type Document, type Equation, flattened, type Phrase } from './document.js';
import { inlinesOf } from './write/phrase.js';

export function expressionsIn(phrase: Phrase): Expression[] {
  return flattened(phrase).flatMap((part) =>
    typeof part === 'string' || isHint(part) ? [] : part,
  );
}

export function mapPhrase(phrase: Phrase, change: (e: Expression) => Expression): Phrase {
  return flattened(phrase).map((part) =>
    typeof part === 'string' || isHint(part) ? part : change(part),
  );
}

/** The document with what `change` makes of each block, also of those inside an item. */
export function mapBlocks(document: Document, change: (block: Block) => Document): Document {
  return document.flatMap((block) =>
    block.kind === 'item' ? { ...block, blocks: mapBlocks(block.blocks, change) } : change(block),
  );
}

/** The document with `change` applied to its expressions; an equation or a phrase may change whole. */
export function mapExpressions(
  document: Document,
  change: (e: Expression) => Expression,
  changeEquation = (equation: Equation): Equation => ({
    ...equation,
    sides: equation.sides.map((side) => change(side)),
  }),
  changePhrase = (phrase: Phrase): Phrase => mapPhrase(phrase, change),
): Document {
  return document.map((block): Block => {
    switch (block.kind) {
      case 'heading':
      case 'paragraph':
        return { ...block, text: changePhrase(block.text) };
      case 'equations':
        return { ...block, equations: block.equations.map(changeEquation) };
      case 'list':
        return { ...block, items: block.items.map(changePhrase) };
      case 'table':
        return { ...block, rows: block.rows.map((row) => row.map(changePhrase)) };
      case 'item': {
        const blocks = mapExpressions(block.blocks, change, changeEquation, changePhrase);
        return { ...block, blocks };
      }
      case 'code':
      case 'rule':
        return block;
      case 'figure': {
        if (block.figure.kind === 'chart') return block;
        const edges = block.figure.edges.map((edge) => ({ ...edge, label: change(edge.label) }));
        return { ...block, figure: { ...block.figure, edges } };
      }
    }
  });
}

/** The document for one kind of reader. A paragraph that only advised someone else is left out. */
export function wordedDocument(document: Document, wording: Wording): Document {
  const inWords = (phrase: Phrase): Phrase => inlinesOf(phrase, wording);
  return mapExpressions(document, (e) => e, undefined, inWords).flatMap((block): Block[] => {
    if (block.kind !== 'paragraph') return [block];
    const [first, ...rest] = flattened(block.text).filter((part) => part !== '');
    if (first === undefined) return [];
    return [{ ...block, text: [typeof first === 'string' ? first.trimStart() : first, ...rest] }];
  });
}
