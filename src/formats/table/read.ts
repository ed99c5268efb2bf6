import { HowardError } from '../../base/errors.js';
import type { Draft } from '../../model/draft.js';
import type { Context } from '../context.js';
import { draftOfEdges, findEdgeHeader } from './edges.js';
import type { Grid } from './grid.js';
import { draftOfMatrixTable } from './matrix.js';

/** A table is an edge list if a header says so, and otherwise a matrix. */
export function draftOfGrid(grid: Grid, context: Context): Draft {
  if (grid.rows.length === 0) throw new HowardError('SYNTAX', 'the table is empty.');
  const header = findEdgeHeader(grid);
  return header < 0 ? draftOfMatrixTable(grid, context) : draftOfEdges(grid, header, context);
}
