/** Any other mean: between its instants, the state and what has happened so far are a chain of their own. */
import * as matrix from '../../algebra/matrix.js';
import type { Matrix } from '../../algebra/matrix.js';
import * as sparse from '../../algebra/sparse.js';
import * as ex from '../../expression/build.js';
import { extendedExpression } from '../../expression/scalar-field.js';
import type { Expression } from '../../expression/tree.js';
import { type Phrase, prose, table } from '../../report/document.js';
import {
  type Instant,
  instant,
  isFixed,
  occupationsOf,
  START,
} from '../../solvers/events/event.js';
import type { Node } from '../../solvers/events/product.js';
import type { Timeline } from '../../solvers/events/timeline.js';
import { instantExpression } from '../values/in-time.js';
import { closedFormWorking } from './closed-form.js';
import { stepsIn } from './distribution.js';
import { raisedName } from './eigen.js';
import { workingFrom } from './first-step.js';
import type { Mean } from './mean.js';
import { powerWorking, rowsUpTo, sumOfProducts } from './products.js';
import { occupationName } from './spelling.js';
import { isSettled, stageWords } from './stages.js';
import { ifKnown, matrixOf, MOST_ROWS, times } from './written.js';

/** So many cases fit a table, and so many steps in all are followed one by one. */
const MOST_CASES = 24;
const MOST_STEPS = 8;
const MOST_STRETCHES = 5;

interface Column {
  readonly header: Phrase;
  readonly cells: readonly Expression[];
}

class Stretches {
  private readonly timeline: Timeline<unknown>;
  /** The instant at which each stretch ends. */
  private readonly ends: Instant[] = [];
  /** What each of the last nodes is worth. */
  private readonly worth: readonly unknown[];

  constructor(private readonly mean: Mean) {
    this.timeline = mean.expectation().timeline;
    for (const { duration } of this.timeline.stretches) {
      const { offset, slope } = this.ends.at(-1) ?? START;
      this.ends.push(instant(offset.add(duration.offset), slope.add(duration.slope)));
    }
    this.worth = this.timeline.ending().values().slice(0, this.timeline.last.length);
  }

  write(): void {
    const { chain, sheet, f, rows } = this.mean;
    const { stretches, last } = this.timeline;
    const steps = stepsIn(chain, this.ends[this.ends.length - 1]);
    const isStepwise = steps !== undefined && steps <= MOST_STEPS && rows.length <= MOST_ROWS;
    const most = Math.max(last.length, ...stretches.map(({ nodes }) => nodes.length));
    const lead = 'Follow the state together with what has happened so far';
    if (most > (isStepwise ? MOST_CASES : MOST_ROWS) || stretches.length > MOST_STRETCHES + 1)
      return sheet.say(
        `${lead}. That makes a chain of its own, with up to ${most} cases at a time, whose working is too large to show.`,
      );
    sheet.say(
      `${lead}, and leave out the paths that can no longer count.`,
      (f.powers ?? []).length > 0
        ? ' In place of its chance, a case carries the sum over its paths of their chance times their weight so far.'
        : '',
      (f.weights ?? []).length > 0
        ? ' Where the question takes the value of the state, that multiplies the case.'
        : '',
    );
    const entry = this.dense(this.mean.expectation().entryRows(), 0);
    const first = chain.field.multiply(entry, this.exit(0));
    if (isStepwise) this.stepwise(first);
    else this.byMatrices(first);
  }

  private dense(rows: readonly sparse.SparseRow<unknown>[], k: number): Matrix<unknown> {
    const { stretches, last } = this.timeline;
    return rows.map((row) =>
      sparse.rowToDense(this.mean.chain.field, row, (stretches[k]?.nodes ?? last).length),
    );
  }

  private exit(k: number): Matrix<unknown> {
    return this.dense(this.timeline.stretches[k].exit, k + 1);
  }

  private time(k: number): Expression {
    return instantExpression(this.mean.chain, this.ends[k]);
  }

  private showCases(nodes: readonly Node[], columns: readonly Column[], isNumbered = false): void {
    const { chain, f, sheet } = this.mean;
    const { powers = [] } = f;
    const weights = nodes.map(({ exponents }) =>
      ex.product(powers.map(({ of }, r) => ex.power(occupationName(chain, of), exponents[r]))),
    );
    const all = [...(powers.length > 0 ? [{ header: 'weight', cells: weights }] : []), ...columns];
    const rows = nodes.map(({ state, memory }, k): Phrase[] => [
      ...(isNumbered ? [`${k + 1}`] : []),
      chain.states[state] ?? 'any',
      stageWords(chain, memory, occupationsOf(f)),
      ...all.map(({ cells }) => cells[k]),
    ]);
    sheet.add(
      table(
        [
          ...(isNumbered ? ['case'] : []),
          'state',
          'where things stand',
          ...all.map(({ header }) => header),
        ],
        rows,
      ),
    );
  }

  /** What the last cases are worth, where that takes working. It says whether all are finite. */
  private ending(): boolean {
    const { chain, sheet, f } = this.mean;
    const { last, product } = this.timeline;
    const places = new Map(last.map((node) => [`${node.state} ${node.memory.id}`, node]));
    const open = [...places.values()].filter(({ memory }) => !isSettled(memory));
    if (open.length > 0) {
      sheet.say(
        prose`After time ${this.time(this.ends.length - 1)} the question names no further time.`,
      );
      workingFrom(sheet, product, { ...f, weights: [] }, open);
      sheet.say('So the cases that are left then are worth');
      this.showCases(last, [
        {
          header: 'worth',
          cells: this.worth.map((value) => extendedExpression(chain.field, value)),
        },
      ]);
    }
    if (this.worth.includes('Infinity'))
      sheet.say('The mean is infinite from every start that can reach a case of infinite worth.');
    return !this.worth.includes('Infinity');
  }

  private stepwise(first: Matrix<unknown>): void {
    const { chain, sheet, subscripts, names } = this.mean;
    const { field } = chain;
    const { stretches } = this.timeline;
    const finals = first.map((opening, r) => {
      let row = opening;
      if (first.length > 1 && stretches.length > 1)
        sheet.say(prose`Start in ${subscripts[r] ?? ''}.`);
      stretches.forEach(({ nodes, matrix: m, duration }, k) => {
        if (k === 0) return;
        const steps = rowsUpTo(chain, row, m, Number(duration.offset.num));
        const met = [...nodes.keys()].filter((i) =>
          steps.some((chances) => !field.isZero(chances[i])),
        );
        const columns = steps.map((chances, n) => ({
          header: `step ${this.ends[k - 1].offset.num + BigInt(n)}`,
          cells: met.map((i) => field.toExpression(chances[i])),
        }));
        sheet.say(
          met.length === 0
            ? 'No path is left.'
            : k === 1
              ? 'Each column follows from the one before by one step of the chain:'
              : prose`With the cases that pass the test at step ${this.time(k - 1)}:`,
        );
        if (met.length > 0)
          this.showCases(
            met.map((i) => nodes[i]),
            columns,
          );
        [row] = field.multiply([steps[steps.length - 1]], this.exit(k));
      });
      return row;
    });
    if (!this.ending()) return;
    const isPlain = this.worth.every((value) => field.equals(value, field.one));
    sheet.say(
      isPlain
        ? 'Adding up the cases that count in the end,'
        : 'Adding up the cases, each times its worth,',
    );
    sheet.show(
      ...finals.map((row, r) => [
        names[r],
        isPlain ? undefined : sumOfProducts(chain, row, this.worth),
        this.mean.values()[r],
      ]),
    );
  }

  private byMatrices(first: Matrix<unknown>): void {
    const { chain, sheet, names } = this.mean;
    const { time } = chain;
    const { onset } = this.mean.expectation();
    if (onset > 0)
      sheet.say(
        prose`The times are in the order below for $n ≥ ${`${onset}`}$. Earlier steps are worked out one by one in the same way.`,
      );
    const factors = this.timeline.stretches.flatMap(({ nodes, matrix: rows, duration }, k) => {
      if (k === 0) return [];
      const [name, m, steps] = [
        sheet.letter('M', 'K', 'L', 'B', 'C'),
        this.dense(rows, k),
        stepsIn(chain, duration),
      ];
      sheet.say(prose`From time ${this.time(k - 1)} to ${this.time(k)} the cases are`);
      this.showCases(nodes, [], true);
      sheet.say(
        steps === undefined
          ? 'and they move by'
          : 'and, with no moves from a case that is reached only at the end, they move by',
      );
      sheet.show([name, matrixOf(chain, m)]);
      if (steps !== undefined) powerWorking(sheet, chain, name, m, steps);
      else
        closedFormWorking(
          sheet,
          chain,
          name,
          { time, matrix: rows },
          { whole: raisedName(chain, name) },
        );
      const span = instantExpression(chain, duration);
      const flow =
        time === 'discrete'
          ? ex.power(name, span)
          : ex.call('exp', ex.isOne(span) ? name : times(span, name));
      return [flow, this.exit(k)] as const;
    });
    if (!this.ending()) return;
    const [closing] = factors.slice(-1) as Matrix<unknown>[];
    const worth = matrix.column(this.worth);
    const parts = [
      first,
      ...factors.slice(0, -1),
      closing ? chain.field.multiply(closing, worth) : worth,
    ];
    const column = (...all: Expression[]): Expression =>
      all.length > 1 ? ex.matrix(matrix.column(all)) : all[0];
    const values = this.ends.every(isFixed) ? ifKnown(this.mean.values(), column) : undefined;
    sheet.say(
      `Multiply the start by these${factors.length > 2 ? ', with a matrix between two spans that passes on the cases that still count,' : ''} and by what each case is worth in the end:`,
    );
    sheet.show([
      column(...names),
      times(...parts.map((part) => ('kind' in part ? part : matrixOf(chain, part)))),
      values,
    ]);
  }
}

export function stretchWorking(mean: Mean): void {
  if (mean.expectation().isPossible().includes(true)) new Stretches(mean).write();
  else
    mean.sheet.say(
      prose`No path of positive probability adds to ${mean.subject.whole}, so it is 0.`,
    );
}
