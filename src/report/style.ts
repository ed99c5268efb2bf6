/** Numbers as the reader wants them: one pass over a finished document, whatever it is about. */
import type { Spellings } from '../model/spelling.js';
import type { Document } from './document.js';
import { toDigits } from './style/digits.js';
import { withEqualRowsOnce } from './style/equal-rows.js';
import { withNamedParts } from './style/names.js';
import { asTyped } from './style/typed.js';

export interface NumberStyle {
  /** The significant digits that the reader chose, and so wants in place of long exact forms. */
  readonly digits?: number;
  /** How the numbers of the model were typed. */
  readonly spellings?: Spellings;
  readonly states?: readonly string[];
}

export function styled(document: Document, style: NumberStyle): Document {
  const { digits, spellings = new Map(), states = [] } = style;
  const rounded = digits === undefined ? document : toDigits(document, digits, spellings);
  return withNamedParts(asTyped(withEqualRowsOnce(rounded, states), spellings));
}
