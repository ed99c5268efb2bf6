/** The outline of a document that is too long to read. Nothing long is ever put into digits for it. */
import { bitLength } from '../algebra/integer.js';
import { Rational } from '../algebra/rational.js';
import { isHint } from '../base/hints.js';
import { grouped } from '../base/limits.js';
import * as ex from '../expression/build.js';
import type { ScalarField } from '../expression/scalar-field.js';
import { type Expression, holdsKind } from '../expression/tree.js';
import {
  type Block,
  type Document,
  type Equation,
  flattened,
  paragraph,
  type Phrase,
} from './document.js';
import { rounded } from './write/rounding.js';

/** Of the blocks, of the rows or lines in one, of its columns and of the terms of a sum, so many are kept at each end. */
const KEPT = { blocks: 15, rows: 5, columns: 3, terms: 2 };
const LONGEST_FORMULA = 400;
const LONGEST_CELL = 30;
const LONGEST_TEXT = 600;
const GAP = '…';

/** About the characters in a document, a formula or a result's data, whose scalars lie in `field`. */
export function printedSize(value: unknown, field?: ScalarField<unknown>): number {
  if (typeof value === 'string') return value.length + 1;
  if (typeof value !== 'object' || value === null) return value === undefined ? 0 : 2;
  if (value instanceof Rational)
    return (bitLength(value.num) + bitLength(value.den)) * Math.log10(2) + 2;
  if (field?.isElement(value)) return printedSize(field.toExpression(value));
  if (Array.isArray(value)) return value.reduce((size, item) => size + printedSize(item, field), 0);
  const parts = Object.entries(value).filter(([key]) => !['kind', 'figure', 'exact'].includes(key));
  return parts.reduce((size, [, part]) => size + printedSize(part, field), 1);
}

/** Such as 150,000,000. */
export function roughly(size: number): string {
  return grouped(Number(size.toPrecision(2)));
}

/** The first and the last `count` items, changed, with one in place of those between. */
function ends<A, B>(
  items: readonly A[],
  count: number,
  change: (item: A) => B,
  gap: (missing: number) => B,
): B[] {
  const missing = items.length - 2 * count;
  const each = (part: readonly A[]): B[] => part.map((item) => change(item));
  return missing > 1
    ? [...each(items.slice(0, count)), gap(missing), ...each(items.slice(-count))]
    : each(items);
}

function corners<A, B>(rows: readonly (readonly A[])[], change: (cell: A) => B, gap: B): B[][] {
  const across = (row: readonly A[], cell: (cell: A) => B): B[] =>
    ends(row, KEPT.columns, cell, () => gap);
  return ends(
    rows,
    KEPT.rows,
    (row) => across(row, change),
    () => across(rows[0], () => gap),
  );
}

/** `e`, rounded if it is a long number, and described if it is a long formula. */
function shortFormula(e: Expression, room: number, onRounding: () => void): Expression {
  const size = printedSize(e);
  if (size <= room || (e.kind === 'decimal' && size <= LONGEST_FORMULA)) return e;
  if (e.kind === 'number') return (onRounding(), rounded(e));
  if (e.kind === 'matrix')
    return ex.matrix(
      corners(e.rows, (cell) => shortFormula(cell, LONGEST_CELL, onRounding), ex.text(GAP)),
    );
  if (e.kind === 'sum' && holdsKind(e, 'matrix')) {
    const term = (part: Expression): Expression => shortFormula(part, room, onRounding);
    return { ...e, terms: ends(e.terms, KEPT.terms, term, () => ex.text(GAP)) };
  }
  return ex.text(
    room > LONGEST_CELL ? `(a formula of about ${roughly(size)} characters)` : '(too long)',
  );
}

function shortEquation({ sides, relation = '=', decimal }: Equation): Equation {
  let isRounded = false;
  const short = (e: Expression): Expression =>
    shortFormula(e, LONGEST_FORMULA, () => (isRounded = true));
  const kept = sides.map(short);
  if (isRounded) return { sides: kept, relation: relation === '=' ? '≈' : relation };
  const beside = decimal && short(decimal.expression);
  return {
    sides: kept,
    relation,
    decimal: beside && { relation: isRounded ? '≈' : decimal.relation, expression: beside },
  };
}

function shortPhrase(phrase: Phrase, room: number): Phrase {
  return ends(
    flattened(phrase),
    4 * KEPT.blocks,
    (part): Phrase => {
      if (typeof part === 'string')
        return part.length > LONGEST_TEXT ? `${part.slice(0, LONGEST_TEXT)}${GAP}` : part;
      if (isHint(part)) return part;
      let mark = '';
      const short = shortFormula(part, room, () => (mark = '≈ '));
      return mark ? [mark, short] : short;
    },
    () => ` ${GAP} `,
  ).flatMap(flattened);
}

function shortBlocks(block: Block): Block[] {
  const inProse = (phrase: Phrase): Phrase => shortPhrase(phrase, LONGEST_FORMULA);
  const inCell = (phrase: Phrase): Phrase => shortPhrase(phrase, LONGEST_CELL);
  switch (block.kind) {
    case 'heading':
    case 'paragraph':
      return [{ ...block, text: inProse(block.text) }];
    case 'list':
      return [
        {
          ...block,
          items: ends(block.items, KEPT.rows, inProse, (count) => `${GAP} ${grouped(count)} more`),
        },
      ];
    case 'equations': {
      const gap = (count: number): Equation => ({
        sides: [ex.text(`${GAP} ${grouped(count)} more`)],
      });
      return [{ ...block, equations: ends(block.equations, KEPT.rows, shortEquation, gap) }];
    }
    case 'table':
      return [
        {
          kind: 'table',
          header: ends(block.header, KEPT.columns, inProse, () => GAP),
          rows: corners(block.rows, inCell, GAP),
          align:
            block.align &&
            ends(
              block.align,
              KEPT.columns,
              (side) => side,
              () => 'left' as const,
            ),
        },
      ];
    case 'item':
      return [{ ...block, blocks: abridged(block.blocks) }];
    case 'code':
    case 'rule':
      return [block];
    case 'figure':
      return [];
  }
}

export function abridged(document: Document): Document {
  return ends(document, KEPT.blocks, shortBlocks, () => [paragraph(GAP)]).flat();
}
