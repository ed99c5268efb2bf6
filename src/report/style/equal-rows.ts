/** Many equal rows, of a matrix, a table or a list of values, are said once. */
import * as ex from '../../expression/build.js';
import { userName } from '../../expression/notation.js';
import type { Expression } from '../../expression/tree.js';
import {
  type Document,
  type Equation,
  equations,
  flattened,
  paragraph,
  type Phrase,
  type Table,
} from '../document.js';
import { mapBlocks } from '../map-document.js';

/** Fewer rows are taken in at a glance, as the book prints them. */
const FEWEST_ROWS = 6;

/** Whether two parts of a document are alike throughout. No number is put into digits for it. */
function areAlike(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false;
  const [own, other] = [a, b].map((each) => Object.values(each));
  return own.length === other.length && own.every((part, k) => areAlike(part, other[k]));
}

function commonRow(e: Expression, count: number): Expression | undefined {
  if (e.kind !== 'matrix' || e.rows.length !== count || e.rows[0].length === 1) return undefined;
  return e.rows.every((row) => areAlike(row, e.rows[0])) ? ex.matrix([e.rows[0]]) : undefined;
}

/** The first row under its own name, which can itself be asked or checked. */
function matrixOnce(equation: Equation, states: readonly string[]): Document | undefined {
  const { sides, decimal } = equation;
  const row = sides.length === 2 && commonRow(sides[1], states.length);
  const beside = decimal && commonRow(decimal.expression, states.length);
  if (!row || (decimal && !beside)) return undefined;
  const name: Expression = { kind: 'indexed', base: sides[0], indices: [userName(states[0])] };
  return [
    paragraph(`All ${states.length} rows of `, sides[0], ' are the same as the first:'),
    equations([
      { ...equation, sides: [name, row], decimal: beside && { ...decimal, expression: beside } },
    ]),
  ];
}

/** One value for each state, in their order, and all the same. */
function valuesOnce(all: readonly Equation[], states: readonly string[]): Document | undefined {
  const valueOf = (equation: Equation): Equation => ({
    ...equation,
    sides: equation.sides.slice(1),
  });
  const isSame = (equation: Equation, i: number): boolean => {
    const [name] = equation.sides;
    return (
      name.kind === 'indexed' &&
      areAlike(name.indices, [userName(states[i])]) &&
      areAlike(valueOf(equation), valueOf(all[0]))
    );
  };
  if (all.length !== states.length || !all.every(isSame)) return undefined;
  return [
    paragraph(`All ${states.length} states have the same value as the first:`),
    equations([all[0]]),
  ];
}

/** Each long run of rows that differ only in their names becomes one row, "from … to". */
function runsOnce(table: Table): Table {
  const nameOf = (row: readonly Phrase[]): string | undefined => {
    const [name, ...others] = flattened(row[0] ?? '');
    return typeof name === 'string' && name !== '' && others.length === 0 ? name : undefined;
  };
  const runs: (readonly Phrase[])[][] = [];
  for (const row of table.rows) {
    const run = runs.at(-1);
    const goesOn = run && nameOf(row) && nameOf(run[0]) && areAlike(row.slice(1), run[0].slice(1));
    if (goesOn && row.length > 1) run.push(row);
    else runs.push([row]);
  }
  const rows = runs.flatMap((run) => {
    if (run.length < FEWEST_ROWS) return run;
    const name = `${nameOf(run[0])} … ${nameOf(run[run.length - 1])} (all ${run.length})`;
    return [run[0].with(0, name)];
  });
  return { ...table, rows };
}

export function withEqualRowsOnce(document: Document, states: readonly string[]): Document {
  return mapBlocks(document, (block) => {
    if (block.kind === 'table') return [runsOnce(block)];
    if (block.kind !== 'equations' || states.length < FEWEST_ROWS) return [block];
    const all = block.equations;
    return (all.length === 1 ? matrixOnce(all[0], states) : valuesOnce(all, states)) ?? [block];
  });
}
