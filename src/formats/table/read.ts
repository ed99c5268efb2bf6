import { HowardError } from '../../base/errors.js';
import type { Draft } from '../../model/draft.js';
import type { Context } from '../context.js';
import { findEdgeHeader } from './edge-columns.js';
import { readingsOfEdges } from './edges.js';
import type { Grid } from './grid.js';
import { readingsOfMatrix } from './matrix.js';
import { countsAlone } from './pairs.js';
import { checkChoices, chosenDraft, type Reading } from './readings.js';

/**
 * A table is an edge list if a header says so, and otherwise a matrix. `complete` adds what stands
 * outside the table, on which it may depend whether a reading is valid.
 */
export function draftOfGrid(
  grid: Grid,
  context: Context,
  complete = (draft: Draft): Draft => draft,
): Draft {
  checkChoices(context.options);
  if (grid.rows.length === 0) throw new HowardError('SYNTAX', 'the table is empty.');
  const header = grid.isBare ? -1 : findEdgeHeader(grid);
  const counts = header < 0 ? countsAlone(grid.rows) : undefined;
  if (counts)
    context.note('the numbers in brackets are percentages of their rows, so the counts were read.');
  const readings =
    header < 0
      ? readingsOfMatrix({ ...grid, rows: counts ?? grid.rows }, context)
      : readingsOfEdges(grid, header, context);
  return chosenDraft(
    readings.map((reading): Reading => ({
      ...reading,
      draft: (note, isTrial) => complete(reading.draft(note, isTrial)),
    })),
    context,
  );
}
