/** The law of one hitting time, from P(T > x): the chance to have stayed outside the target. */
import { reachable } from '../../algebra/graph.js';
import * as matrix from '../../algebra/matrix.js';
import * as sparse from '../../algebra/sparse.js';
import { distinctBy } from '../../base/cache.js';
import { listed } from '../../base/words.js';
import * as ex from '../../expression/build.js';
import { toText } from '../../expression/print-text.js';
import type { Expression } from '../../expression/tree.js';
import { chainMatrix } from '../../model/model.js';
import { prose, table } from '../../report/document.js';
import { matrixSymbol } from '../../report/results/derivation.js';
import {
  atomsOf,
  FREE,
  hittingTime,
  type Instant,
  isFixed,
  mapAtoms,
  not,
  occupationsOf,
  type StoppingTime,
  type Visit,
  visitsOf,
} from '../../solvers/events/event.js';
import { withoutStrictBounds } from '../../solvers/events/timeline.js';
import { named } from '../notation/indices.js';
import { closedFormWorking } from './closed-form.js';
import { raisedName } from './eigen.js';
import { sayPutIn, stepsIn } from './distribution.js';
import type { Mean } from './mean.js';
import { isReadable, rowsUpTo } from './products.js';
import { meanName, setName, timeName } from './spelling.js';
import { ifKnown, matrixOf, MOST_LISTED, MOST_ROWS, stateName, weighted } from './written.js';

/** The time as the first visit to one set, if it is that. */
function asFirstVisit(time: StoppingTime): Visit | undefined {
  const isEarliest = (part: StoppingTime): boolean =>
    part.kind === 'visit' ? part.count === 1 : part.kind === 'min' && part.parts.every(isEarliest);
  const visits = visitsOf(time);
  const [{ skipsStart }] = visits;
  if (!isEarliest(time) || visits.some((visit) => visit.skipsStart !== skipsStart))
    return undefined;
  return hittingTime(
    visits.flatMap(({ states }) => [...states]),
    skipsStart,
  );
}

function survivalOf(mean: Mean, time: StoppingTime, at: Instant): Mean {
  return mean.of({ event: not({ kind: 'by', time, at }) });
}

/** The states outside the target that the start leads to, rising. */
function outside({ chain, start }: Mean, { states: target, skipsStart }: Visit): number[] {
  const graph = chainMatrix(chain).map(({ columns }) => columns.filter((j) => !target.has(j)));
  const sources = start.states.filter((i) => skipsStart || !target.has(i));
  return [...reachable(graph, sources)].sort((a, b) => a - b);
}

/** rᵢ(k) = Σⱼ pᵢⱼ rⱼ(k − 1) as a table. It says whether that is short. */
function byRecursion(mean: Mean, time: StoppingTime, visit: Visit, steps: bigint): boolean {
  const { chain, sheet } = mean;
  const { field } = chain;
  const states = outside(mean, visit);
  if (steps > MOST_LISTED || states.length > MOST_ROWS) return false;
  const moves = sparse.submatrix(chainMatrix(chain), states).map((row) =>
    sparse.rowFromEntries(
      field,
      sparse.entries(row).filter(([j]) => !visit.states.has(states[j])),
    ),
  );
  const rows = rowsUpTo(
    chain,
    states.map(() => field.one),
    sparse.transpose(moves),
    Number(steps),
  );
  if (!isReadable(chain, rows)) return false;
  const key = `survival ${toText(timeName(chain, time))} ${states}`;
  const letter = sheet.once(key, () => {
    const r = sheet.letter('r');
    const at = (j: number, step: Expression): Expression =>
      named(r, [stateName(chain, states[j])], step);
    const meaning = meanName(chain, { event: not({ kind: 'by', time, at: FREE }) }, ex.symbol('i'));
    const n = ex.symbol('n');
    sheet.say(
      prose`Let ${named(r, [ex.symbol('i')], n)} = ${meaning}, which is 1 at $n = 0$${visit.skipsStart ? '' : ' for a start outside the target'}. The first step must avoid the target, so`,
    );
    sheet.show(
      ...moves.map((row, i) => [
        at(i, n),
        ex.sum(
          sparse
            .entries(row)
            .map(([j, p]) => weighted(field.toExpression(p), at(j, ex.difference(n, ex.ONE)))),
        ),
      ]),
    );
    return r;
  });
  const isShown = Array.from(
    { length: MOST_LISTED },
    (_, more) => `${key} ${steps + BigInt(more)}`,
  ).some((longer) => sheet.has(longer));
  if (isShown) {
    sheet.say(prose`The values of ${letter} are in the table above.`);
    return true;
  }
  sheet.once(`${key} ${steps}`, () => {
    sheet.say('Each row of the table follows from the one before:');
    const header = [
      ex.symbol('n'),
      ...states.map((i) => named(letter, [stateName(chain, i)], ex.symbol('n'))),
    ];
    const cells = rows.map((row, n) => [`${n}`, ...row.map((x) => field.toExpression(x))]);
    sheet.add(
      table(
        header,
        cells,
        header.map(() => 'right'),
      ),
    );
  });
  return true;
}

function byStoppedChain(mean: Mean, time: StoppingTime, visit: Visit): void {
  const { chain, sheet } = mean;
  const { field } = chain;
  const states = outside(mean, visit);
  const m = sparse.submatrix(chainMatrix(chain), states);
  const q = sheet.once(`stopped ${states}`, () => {
    const letter = sheet.letter('Q', 'U');
    sheet.say(
      prose`Stop the chain when it reaches ${visit.states.size > 1 ? 'the set' : 'state'} ${setName(chain, visit.states)}. Until then it moves by the part ${letter} of ${matrixSymbol(chain.time)} for the ${states.length > 1 ? 'states' : 'state'} ${listed(states.map((i) => chain.states[i]))}`,
      states.length <= MOST_ROWS ? ':' : '.',
    );
    if (states.length <= MOST_ROWS) sheet.show([letter, matrixOf(chain, sparse.toDense(field, m))]);
    return letter;
  });
  sheet.say(
    prose`The chance not to have stopped is the sum of the start's row of ${raisedName(chain, q)}.`,
  );
  const open = mean.start.weights
    ? mean.start
    : { states: mean.start.states.filter((i) => states.includes(i)) };
  const survival = survivalOf(mean.of(mean.f, open), time, FREE);
  const isSmall = states.length <= MOST_ROWS;
  const sides = isSmall
    ? { left: survival.left(states), right: matrix.column(states.map(() => field.one)) }
    : {};
  closedFormWorking(sheet, chain, q, { time: chain.time, matrix: m, ...sides }, survival.subject);
}

/** It says whether the event is about one hitting time, and times that keep their order. */
export function survivalWorking(mean: Mean): boolean {
  const { chain, sheet, start } = mean;
  const f = withoutStrictBounds(mean.f, chain.time);
  const event = mapAtoms(
    f.event,
    (atom) => !(atom.kind === 'by' && isFixed(atom.at) && atom.at.offset.sign() < 0) && atom,
  );
  const atoms = atomsOf(event).flatMap((atom) => (atom.kind === 'by' ? [atom] : []));
  const isBare = occupationsOf(f).length + (f.weights ?? []).length === 0;
  if (!isBare || atoms.length === 0 || atoms.length < atomsOf(event).length) return false;
  const [{ time, at: first }] = atoms;
  const visit = asFirstVisit(time);
  const isAlike = atoms.every(
    (atom) =>
      atom.at.slope.equals(first.slope) &&
      asFirstVisit(atom.time) &&
      toText(timeName(chain, atom.time)) === toText(timeName(chain, time)),
  );
  if (!visit || !isAlike) return false;
  const bounds = distinctBy(
    atoms.map(({ at }) => at),
    ({ offset }) => `${offset}`,
  ).sort((a, b) => a.offset.compare(b.offset));
  const isInside = start.states.map((i) => visit.states.has(i));
  const steps = stepsIn(chain, bounds[bounds.length - 1]);
  const isStopped = !visit.skipsStart && !isInside.includes(false);
  if (isInside.includes(true) && !visit.skipsStart)
    sheet.say(prose`For a start in the target, ${timeName(chain, time)} = 0.`);
  if (!isStopped && (steps === undefined || !byRecursion(mean, time, visit, steps))) {
    if (visit.skipsStart && isInside.includes(true)) return false;
    byStoppedChain(mean, time, visit);
    sayPutIn(sheet, chain, bounds);
  }

  // The indicator of the event changes by 1, −1 or not at all as T passes each bound.
  const holds = [...bounds, undefined].map((upTo) =>
    Number(
      mapAtoms(
        event,
        (atom) =>
          atom.kind === 'by' && upTo !== undefined && upTo.offset.compare(atom.at.offset) <= 0,
      ),
    ),
  );
  const tails = bounds.map((at) => survivalOf(mean, time, at));
  const combined = (...parts: Expression[]): Expression =>
    ex.sum([
      ex.number(holds[0]),
      ...parts.flatMap((part, k) =>
        holds[k + 1] === holds[k] ? [] : weighted(ex.number(holds[k + 1] - holds[k]), part),
      ),
    ]);
  if (mean.rows.length > MOST_LISTED) return true;
  if (mean.isMixed && steps !== undefined) for (const tail of tails) tail.totalProbability();
  if (bounds.length === 1 && holds[0] === 0 && holds[1] === 1) return true;
  const hasValues = isFixed(first);
  sheet.say('Hence');
  sheet.show(
    ...mean.names.map((name, r) => [
      name,
      combined(...tails.map(({ names }) => names[r])),
      ...(hasValues
        ? [
            ifKnown(
              tails.map((tail) => tail.values()[r]),
              combined,
            ),
            mean.values()[r],
          ]
        : []),
    ]),
  );
  return true;
}
