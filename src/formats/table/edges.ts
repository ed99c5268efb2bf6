/** A table with one transition in each row: an edge list, or with actions a decision table. */
import { within } from '../../base/errors.js';
import { advice, option } from '../../base/hints.js';
import { reportProgress } from '../../base/progress.js';
import { nearestName, quoted } from '../../base/words.js';
import { parseNumber } from '../../expression/number.js';
import type { Draft } from '../../model/draft.js';
import { cleanName } from '../../model/loose.js';
import type { Context } from '../context.js';
import { faultIn } from '../lines.js';
import { type Column, type Columns, columnsOf } from './edge-columns.js';
import { filledCells, type Grid, type GridRow } from './grid.js';
import { isTotalsName } from './margin-names.js';
import { type NumberStyle, numberStyles } from './numbers.js';
import type { Reading } from './readings.js';

const NUMERIC = ['probability', 'rate', 'reward', 'cost', 'duration'] as const;
const PROGRESS_ROWS = 8192;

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

/** Where each target stands among the `columns`, if one stands there twice. */
function positionsByTarget(columns: readonly number[]): Map<number, number[]> | undefined {
  const isRising = columns.every((column, k) => k === 0 || columns[k - 1] < column);
  if (isRising || new Set(columns).size === columns.length) return undefined;
  const positions = new Map(columns.map((column) => [column, [] as number[]]));
  columns.forEach((column, k) => positions.get(column)?.push(k));
  return positions;
}

function meanReward(
  at: readonly number[],
  weights: readonly string[],
  rewards: readonly string[],
): string {
  if (at.every((k) => rewards[k] === rewards[at[0]])) return rewards[at[0]];
  const sum = (term: (k: number) => string): string => `(${at.map(term).join('+')})`;
  return `${sum((k) => `(${weights[k]})*(${rewards[k]})`)}/${sum((k) => `(${weights[k]})`)}`;
}

class EdgeTable {
  /** The states that rows start from, in their order; then those that rows only reach. */
  private readonly states = new Map<string, number>();
  private readonly choices: Map<string, Choice>[] = [];
  private hasDeadEnd = false;
  private spellings?: Set<string>;

  constructor(
    private readonly header: GridRow,
    private readonly rows: readonly GridRow[],
    private readonly columns: Columns,
    private readonly plain: NumberStyle['plain'],
    private readonly context: Context,
  ) {}

  draft(): Draft {
    const { columns } = this;
    for (const row of this.rows) this.stateOf(this.name(row, 'from'));
    this.rows.forEach((row, k) => {
      if (k % PROGRESS_ROWS === PROGRESS_ROWS - 1)
        reportProgress('listing the moves', k, this.rows.length);
      this.add(row);
    });
    this.mergeRepeats();
    this.noteLookalikes();
    return {
      time: 'rate' in columns ? 'continuous' : 'discrete',
      states: [...this.states.keys()],
      actions: this.choices.map((choices) => [...choices.values()]),
      objective: 'cost' in columns ? 'minimize' : undefined,
      lettersDeclare: true,
      repeatsAdd: true,
    };
  }

  /** Rows for the same move add up, and its reward is the mean of theirs by weight. */
  private mergeRepeats(): void {
    let isNoted = false;
    const names = [...this.states.keys()];
    this.choices.forEach((choices, state) => {
      for (const choice of choices.values()) {
        const repeats = positionsByTarget(choice.row.columns);
        if (!repeats) continue;
        const targets = [...repeats.keys()];
        const repeated = targets.filter((target) => repeats.get(target)?.[1] !== undefined);
        const move = `from ${quoted(names[state])} to ${quoted(names[repeated[0]])}`;
        if ('rate' in this.columns && repeated.includes(state)) {
          const cause = `two rows lead from ${quoted(names[state])} to itself, and with rates that row is no move.`;
          throw faultIn(choice.line, `${cause} Keep one.`, 'INVALID_MODEL');
        }
        if (!isNoted) this.context.note(`rows for the same move were added up, first ${move}.`);
        isNoted = true;
        const rewards = choice.transitionRewards?.values;
        if (!rewards) continue;
        const values = [...repeats.values()].map((at) =>
          meanReward(at, choice.row.values, rewards),
        );
        choice.transitionRewards = { columns: targets, values };
      }
    });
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
    // pandas writes the state 1 as 1.0 in a column that had a missing value.
    const twin = name.replace(/^(\d+)(\.0)?$/, (_, whole, point) => (point ? whole : `${whole}.0`));
    const known = this.states.get(name) ?? this.states.get(twin);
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

/** The rows of totals: a pivot table's, which have no target, or a margin that every state has. */
function totalsIn(
  rows: readonly GridRow[],
  { from = 0, to = 0 }: Columns,
  { options }: Context,
): Set<GridRow> {
  const isFooter = ({ cells }: GridRow): boolean =>
    !cells[to] && (cells[from] ?? '').split(' ').some(isTotalsName);
  const footers = new Set(rows.filter(isFooter));
  if (!options.normalize && !options.totals) return footers;
  const starts = (list: readonly GridRow[]): number =>
    new Set(list.filter((row) => !footers.has(row)).map(({ cells }) => cells[from])).size;
  const [sums, grand] = [to, from].map((k) =>
    rows.filter(({ cells }) => isTotalsName(cells[k] ?? '')),
  );
  if (!options.totals && starts(sums) < starts(rows)) return footers;
  return new Set([...footers, ...sums, ...grand]);
}

export function readingsOfEdges(grid: Grid, at: number, context: Context): Reading[] {
  const { options } = context;
  const header = grid.rows[at];
  const columns = columnsOf(header, context);
  const all = dataRows(grid, at);
  const totals = options.totals === 'none' ? new Set() : totalsIn(all, columns, context);
  const inner = all.filter((row) => !totals.has(row));
  const hasTotals = totals.size > 0 && inner.length > 0;
  const tables = [...(hasTotals ? [inner] : []), ...(hasTotals && options.totals ? [] : [all])];
  const numeric = NUMERIC.flatMap((column) => columns[column] ?? []);
  const styles = numberStyles(
    all,
    { separator: grid.separator, decimal: options.decimalMark },
    numeric,
  );
  return styles.flatMap((style) =>
    tables.map((rows): Reading => ({
      choices: { decimalMark: style.decimal, totals: rows === all ? 'none' : 'both' },
      draft(note) {
        style.tell(note);
        if (rows !== all) {
          const line = all.find((row) => totals.has(row))?.line;
          note([
            `left out the rows of totals, the first on line ${line}.`,
            advice` If that is wrong, add ${option('totals', 'none')}.`,
          ]);
        }
        return new EdgeTable(header, rows, columns, style.plain, { ...context, note }).draft();
      },
    })),
  );
}
