import type { Expression } from '../expression/tree.js';
import type { Block, Document, Equation, Phrase } from './document.js';
import { inlinesOf } from './write/phrase.js';

/** The document with `change` applied to its expressions; an equation or a phrase may change whole. */
export function mapExpressions(
  document: Document,
  change: (e: Expression) => Expression,
  changeEquation = (equation: Equation): Equation => ({
    ...equation,
    sides: equation.sides.map((side) => change(side)),
  }),
  changePhrase = (phrase: Phrase): Phrase =>
    inlinesOf(phrase).map((part) => (typeof part === 'string' ? part : change(part))),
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
      case 'figure': {
        if (block.figure.kind === 'chart') return block;
        const edges = block.figure.edges.map((edge) => ({ ...edge, label: change(edge.label) }));
        return { ...block, figure: { ...block.figure, edges } };
      }
    }
  });
}
