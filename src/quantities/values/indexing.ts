/** Picks entries by states. A set picks each of its rows, and adds up its columns. */
import * as matrix from '../../algebra/matrix.js';
import { noMeaning } from '../../base/errors.js';
import { counted, quoted } from '../../base/words.js';
import type { StateSet } from '../../model/state-sets.js';
import { matrixProduct } from './arithmetic.js';
import type { Scope } from './entry.js';
import {
  type Axis,
  exactMatrix,
  requireNumbers,
  shapeInWords,
  shapeOf,
  type Value,
} from './value.js';

/** Where the members of `set` stand along an axis. A typed matrix follows the order of the states. */
function placesIn(
  states: readonly string[],
  axis: Axis | undefined,
  size: number,
  set: StateSet,
): number[] {
  if (!axis && size !== states.length)
    noMeaning('Its indices are states, and what they pick from is not by state.');
  const places = new Map((axis?.states ?? [...states.keys()]).map((state, k) => [state, k]));
  return set.members.map(
    (state) =>
      places.get(state) ?? noMeaning(`It has no entry for state ${quoted(states[state])}.`),
  );
}

function rowsOf(scope: Scope, states: readonly string[], value: Value, set: StateSet): Value {
  const { field } = scope;
  const size = shapeOf(value).rows;
  const places = placesIn(states, value.rows, size, set);
  if (places.length === 0) noMeaning('Its index is a set with no state in it.');
  const rows = places.length > 1 ? { states: set.members } : undefined;
  if (value.kind === 'words') return { ...value, words: places.map((k) => value.words[k]), rows };
  if (value.kind === 'entries')
    return { ...value, entries: places.map((k) => value.entries[k]), rows };
  const units = places.map((k) => matrix.unitVector(field, size, k));
  return matrixProduct(scope, exactMatrix(units, { rows }), value);
}

function sumOfColumns(scope: Scope, states: readonly string[], value: Value, set: StateSet): Value {
  const size = shapeOf(value).columns;
  const places = placesIn(states, value.columns, size, set);
  const indicator = matrix.column(matrix.indicatorVector(scope.field, size, places));
  return matrixProduct(scope, requireNumbers(value), exactMatrix(indicator));
}

export function picked(
  scope: Scope,
  states: readonly string[],
  value: Value,
  indices: readonly StateSet[],
): Value {
  const shape = shapeOf(value);
  const [hasRows, hasColumns] = [value.rows ?? shape.rows > 1, value.columns ?? shape.columns > 1];
  const [first, second] = indices;
  if (indices.length > Number(Boolean(hasRows)) + Number(Boolean(hasColumns)))
    noMeaning(
      `It picks from ${shapeInWords(value)} by ${counted(indices.length, 'index', 'indices')}.`,
    );
  if (!hasRows) return sumOfColumns(scope, states, value, first);
  const rows = rowsOf(scope, states, value, first);
  return second ? sumOfColumns(scope, states, rows, second) : rows;
}
