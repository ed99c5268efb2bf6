import type { HowardError } from '../base/errors.js';
import type { ScalarField } from '../expression/scalar-field.js';
import type { Expression } from '../expression/tree.js';
import type { Model } from '../model/model.js';
import type { Document, Table } from '../report/document.js';

/** What every question returns, and every front end shows. */
export interface Answer<Data extends object = object> {
  /** The field of the scalars in `data`. */
  readonly field: ScalarField<unknown>;
  /**
   * Plain objects, arrays, strings, booleans, counts and scalars. It is the JSON output with the
   * scalars as strings, and the library's result with the scalars as Fractions.
   */
  readonly data: Data;
  /** The result for a reader, with no heading above level 3; with `steps`, the working too. */
  document(steps: boolean): Document;
  /** The one expression that the result is, if there is one. SymPy output is then just that. */
  formula?(): Expression;
  /** The result as one table, for a spreadsheet. By default it is the document's only one. */
  table?(): Table;
  /** The model that it is about, whose numbers a document restates as they were typed. */
  readonly model?: Model<unknown>;
  /** Whether its document is in the reader's style already. See `inStyle`. */
  readonly isStyled?: boolean;
  /** The document before that, with every row and every number in full. */
  exactDocument?(steps: boolean): Document;
  /** The option `digits` that it was asked with, for a writer that rounds. */
  readonly digits?: number;
  /** Whether something that was checked did not hold. */
  readonly failed?: boolean;
  /** A fault in one part of the input, which left the other parts their answers. */
  readonly fault?: HowardError;
}
