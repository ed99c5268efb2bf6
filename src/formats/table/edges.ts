/** A table with one transition in each row: an edge list, or with actions a decision table. */
import { within } from '../../base/errors.js';
import { listed, nearestName, quoted } from '../../base/words.js';
import { parseNumber } from '../../expression/number.js';
import type { Draft } from '../../model/draft.js';
import { cleanName, folded } from '../../model/loose.js';
import type { Context } from '../context.js';
import { faultIn } from '../lines.js';
import { filledCells, type Grid, type GridRow } from './grid.js';
import { numberStyle } from './numbers.js';

/** Each column, with the other headings that it goes by. */
const HEADINGS = {
  from: 'state source origin fromstate currentstate',
  to: 'next target destination tostate nextstate',
  action: 'decision alternative choice',
  probability: 'prob p probabilities transitionprobability count weight',
  rate: 'rates transitionrate',
  reward: 'rewards r',
  cost: 'costs',
  duration: 'holdingtime',
};
type Column = keyof typeof HEADINGS;
type Columns = Partial<Record<Column, number>>;

const COLUMN_BY_HEADING: ReadonlyMap<string, Column> = new Map(
  (Object.keys(HEADINGS) as Column[]).flatMap((column) =>
    [column, ...HEADINGS[column].split(' ')].map((heading) => [heading, column]),
  ),
);

interface Choice {
  readonly name: string;
  readonly line: number;
  readonly row: { columns: number[]; values: string[] };
  transitionRewards?: { columns: number[]; values: string[] };
  duration?: string;
}

function looseSpelling(name: string): string {
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/\s|\.$/g, '');
}

function columnOf(heading: string): Column | undefined {
  return COLUMN_BY_HEADING.get(folded(heading));
}

/** The position of the header of an edge list, or -1. */
export function findEdgeHeader({ rows }: Grid): number {
  return rows.slice(0, 20).findIndex(({ cells }) => {
    const columns = cells.map(columnOf);
    const ends = ['from', 'to'].filter((end) => columns.some((column) => column === end));
    // A header with one end is still taken, to say that the other is missing or misspelt.
    return ends.length + Number(cells.some((cell) => folded(cell) === 'probability')) > 1;
  });
}

function columnsOf({ cells, line }: GridRow, { note }: Context): Columns {
  const columns: Columns = {};
  const unknown = cells.filter((heading) => heading !== '' && !columnOf(heading));
  cells.forEach((heading, k) => {
    const column = columnOf(heading);
    if (column && column in columns)
      throw faultIn(line, `two columns stand for ${quoted(column)}. Keep one.`, 'AMBIGUOUS');
    if (column) columns[column] = k;
  });
  const absent = Object.keys(HEADINGS).filter((column) => !(column in columns));
  for (const heading of unknown) {
    const near = nearestName(heading, absent) ?? absent.find((c) => folded(heading).startsWith(c));
    if (near === undefined) continue;
    const cause = `there is no column ${quoted(heading)}. Did you mean ${quoted(near)}?`;
    throw faultIn(line, cause, 'UNKNOWN_NAME');
  }
  const end = absent.find((column) => column === 'from' || column === 'to');
  if (end) throw faultIn(line, `the table needs a column ${quoted(end)}. Add it, or rename one.`);
  if ('probability' in columns === 'rate' in columns)
    throw faultIn(line, 'the table needs one column "probability" or "rate", and not both.');
  if ('reward' in columns && 'cost' in columns)
    throw faultIn(line, 'the table has both "reward" and "cost". Keep one.', 'AMBIGUOUS');
  if (unknown.length > 0) note(`line ${line}: left out ${listed(unknown.map(quoted))}.`);
  return columns;
}

/** The rows under the header, less any repeat of it and a footnote. */
function dataRows({ rows }: Grid, at: number): GridRow[] {
  const header = rows[at];
  const end = rows.findLastIndex((row) => filledCells(row).length > 1) + 1;
  const data = rows
    .slice(at + 1, end)
    .filter(({ cells }) => cells.some((cell, k) => cell !== header.cells[k]));
  const width = header.cells.findLastIndex((cell) => cell !== '') + 1;
  const long = data.find(({ cells }) => cells.findLastIndex((cell) => cell !== '') >= width);
  if (long) {
    const fix = 'Put quotes round a name or a number that holds the separator.';
    throw faultIn(long.line, `the row has more cells than the header. ${fix}`);
  }
  if (data.length === 0) throw faultIn(header.line, 'there are no rows under the header.');
  return data;
}

class EdgeTable {
  /** The states that rows start from, in their order; then those that rows only reach. */
  private readonly states = new Map<string, number>();
  private readonly choices: Map<string, Choice>[] = [];
  private hasDeadEnd = false;
  private spellings?: Set<string>;
  private readonly plain: (cell: string, line: number) => string;

  constructor(
    private readonly header: GridRow,
    private readonly rows: readonly GridRow[],
    private readonly columns: Columns,
    grid: Grid,
    private readonly context: Context,
  ) {
    const numeric = ['probability', 'rate', 'reward', 'cost', 'duration'] as const;
    const values = rows.flatMap((row) => numeric.map((column) => this.cell(row, column)));
    this.plain = numberStyle(values, grid, context);
  }

  draft(): Draft {
    const { columns } = this;
    for (const row of this.rows) this.stateOf(this.name(row, 'from'));
    for (const row of this.rows) this.add(row);
    this.noteLookalikes();
    return {
      time: 'rate' in columns ? 'continuous' : 'discrete',
      states: [...this.states.keys()],
      actions: this.choices.map((choices) => [...choices.values()]),
      objective: 'cost' in columns ? 'minimize' : undefined,
      lettersDeclare: true,
    };
  }

  /** A slip in the name of the state that a row starts from makes a new state, and no wrong sum. */
  private noteLookalikes(): void {
    const seen = new Map<string, string>();
    for (const name of this.states.keys()) {
      const other = seen.get(looseSpelling(name));
      if (other !== undefined)
        return this.context.note(`${quoted(other)} and ${quoted(name)} were read as two states.`);
      seen.set(looseSpelling(name), name);
    }
  }

  private cell({ cells }: GridRow, column: Column): string {
    return cells[this.columns[column] ?? -1] ?? '';
  }

  private name(row: GridRow, column: Column): string {
    const cell = this.cell(row, column);
    if (cell !== '') return within(`line ${row.line}`, () => cleanName(cell));
    const heading = this.header.cells[this.columns[column] ?? -1];
    throw faultIn(row.line, `the cell under ${quoted(heading)} is blank. Fill it in on every row.`);
  }

  private stateOf(name: string): number {
    if (!this.states.has(name)) this.states.set(name, this.choices.push(new Map()) - 1);
    return this.states.get(name) ?? 0;
  }

  /** Rates may leave a state with no way out. Probabilities must say where it goes. */
  private target(row: GridRow): number {
    const name = this.name(row, 'to');
    const known = this.states.get(name);
    if (known !== undefined) return known;
    const cause = `no row starts from ${quoted(name)}`;
    this.spellings ??= new Set([...this.states.keys()].map(looseSpelling));
    if ('rate' in this.columns && !this.spellings.has(looseSpelling(name))) {
      if (!this.hasDeadEnd) this.context.note(`line ${row.line}: ${cause}, so it is absorbing.`);
      this.hasDeadEnd = true;
      const state = this.stateOf(name);
      this.choices[state].set('1', { name: '1', line: row.line, row: { columns: [], values: [] } });
      return state;
    }
    const near = nearestName(name, this.states.keys());
    const hint = near === undefined ? '' : ` Did you mean ${quoted(near)}?`;
    const fix = 'If it is absorbing, add a row from it to itself.';
    throw faultIn(row.line, `${cause}.${hint} ${fix}`, 'UNKNOWN_NAME');
  }

  private add(row: GridRow): void {
    const { columns, plain } = this;
    const { line } = row;
    const state = this.stateOf(this.name(row, 'from'));
    const target = this.target(row);
    const name = 'action' in columns ? this.name(row, 'action') : '1';
    const choice = this.choices[state].get(name) ?? {
      name,
      line,
      row: { columns: [], values: [] },
    };
    this.choices[state].set(name, choice);
    const kind = 'rate' in columns ? 'rate' : 'probability';
    if (this.cell(row, kind) === '' && !(kind === 'rate' && target === state))
      throw faultIn(line, `the ${kind} is missing. Fill it in, or remove the row.`);
    choice.row.columns.push(target);
    choice.row.values.push(plain(this.cell(row, kind), line));
    if ('reward' in columns || 'cost' in columns) {
      choice.transitionRewards ??= { columns: choice.row.columns, values: [] };
      const reward = this.cell(row, 'reward') || this.cell(row, 'cost');
      choice.transitionRewards.values.push(plain(reward, line));
    }
    const duration = this.cell(row, 'duration');
    if (duration !== '') this.setDuration(choice, plain(duration, line), line);
  }

  private setDuration(choice: Choice, duration: string, line: number): void {
    const valueOf = (text: string): string =>
      String(within(`line ${line}`, () => parseNumber(text, this.context.limits)) ?? text);
    choice.duration ??= duration;
    if (valueOf(choice.duration) === valueOf(duration)) return;
    const cause = `the duration differs from the ${choice.duration} given above for this action.`;
    throw faultIn(line, `${cause} Give its mean holding time, the same on each row.`, 'AMBIGUOUS');
  }
}

export function draftOfEdges(grid: Grid, header: number, context: Context): Draft {
  const columns = columnsOf(grid.rows[header], context);
  return new EdgeTable(grid.rows[header], dataRows(grid, header), columns, grid, context).draft();
}
