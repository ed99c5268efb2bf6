/** An answer as CSV or TSV, where it is one table. */
import { noMeaning } from '../base/errors.js';
import { advice, command } from '../base/hints.js';
import { tableByStart } from '../quantities/tabulate.js';
import type { Table } from '../report/document.js';
import { type CsvLayout, writeCsv } from '../report/write/csv.js';
import type { Answer } from './answer.js';
import { DEFAULT_DIGITS } from './options.js';

/** The table, or the matrix over the states, that a document of one section consists of beside its prose. */
function onlyTable({ data, document, exactDocument = document }: Answer): Table | undefined {
  const blocks = exactDocument(false);
  const shown = blocks.filter(({ kind }) => kind === 'table' || kind === 'equations');
  if (shown.length !== 1 || blocks.filter(({ kind }) => kind === 'heading').length > 1)
    return undefined;
  const [block] = shown;
  if (block.kind === 'table') return block;
  const value =
    block.kind === 'equations' && block.equations.length === 1
      ? block.equations[0].sides.at(-1)
      : undefined;
  const { states = [] } = data as { states?: readonly string[] };
  const isOverStates =
    value?.kind === 'matrix' &&
    [value.rows, value.rows[0]].every(({ length }) => length === states.length);
  return isOverStates ? tableByStart(states, states, value.rows) : undefined;
}

export function writeSpreadsheet(answer: Answer, separator: CsvLayout['separator'] = ','): string {
  const table = answer.table?.() ?? onlyTable(answer);
  if (table) return writeCsv(table, { digits: answer.digits ?? DEFAULT_DIGITS, separator });
  noMeaning([
    `This result is not one table, so ${separator === ',' ? 'CSV' : 'TSV'} cannot hold it. JSON holds all of it.`,
    advice` For a table, choose the quantities with ${command('ask')}.`,
  ]);
}
