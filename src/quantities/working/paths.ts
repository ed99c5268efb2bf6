/** Events at times: the Markov property makes each path a product of transition probabilities. */
import * as matrix from '../../algebra/matrix.js';
import { reachable } from '../../algebra/graph.js';
import { Rational } from '../../algebra/rational.js';
import { distinctBy, memoized } from '../../base/cache.js';
import * as ex from '../../expression/build.js';
import type { Expression } from '../../expression/tree.js';
import { chainMatrix, indicator } from '../../model/model.js';
import {
  atomsOf,
  compareAfter,
  elapsed,
  type Event,
  FREE,
  type Instant,
  instantsOf,
  mapAtoms,
  mapInstants,
  occupationsOf,
  START,
} from '../../solvers/events/event.js';
import { sortedInstants } from '../../solvers/events/timeline.js';
import type { Start } from '../paths/expectation.js';
import { type Entry, isZero } from '../values/entry.js';
import { systemAt } from '../values/in-time.js';
import { entriesOf } from '../values/value.js';
import { functionWorking, sayPutIn, stepsIn } from './distribution.js';
import type { Mean } from './mean.js';
import { transitionsWorking } from './products.js';
import { meanName, transitionName } from './spelling.js';
import { ifKnown, MOST_LISTED, MOST_ROWS, shortForm, times } from './written.js';

/** So few paths are all listed, even those of probability 0. */
const FEW_PATHS = 3;
const MOST_VISITED = 5000;

interface Path {
  /** At the first few instants. The later ones make no difference to it. */
  readonly states: readonly number[];
  /** The values of the variables along it. */
  readonly weights: readonly unknown[];
}

class Paths {
  readonly gaps: readonly Instant[];

  constructor(
    private readonly mean: Mean,
    readonly instants: readonly Instant[],
  ) {
    this.gaps = instants.slice(1).map((at, k) => elapsed(instants[k], at));
  }

  /** The chances over gap `k` from state `i`. */
  readonly chances = memoized((k: number, i: number): readonly Entry[] => {
    const { working, chain } = this.mean;
    const system = { time: chain.time, matrix: chainMatrix(chain), left: [indicator(chain, [i])] };
    return entriesOf(systemAt(working, system, this.gaps[k]))[0];
  });

  private readonly reached = memoized((i: number) =>
    reachable(
      chainMatrix(this.mean.chain).map(({ columns }) => columns),
      [i],
    ),
  );

  /** What is left of the event, and the values of the variables, with `state` at instant `k`. */
  observe(event: Event, k: number, state: number): { rest: Event; weights: unknown[] } {
    const { f, working } = this.mean;
    const isNow = (at: Instant): boolean => compareAfter(at, this.instants[k], working.after) === 0;
    return {
      rest: mapAtoms(event, (atom) =>
        atom.kind === 'in' && atom.at.kind === 'instant' && isNow(atom.at)
          ? atom.states.has(state)
          : atom,
      ),
      weights: (f.weights ?? []).filter(({ at }) => isNow(at)).map(({ values }) => values[state]),
    };
  }

  /** The paths on which f may count. Nothing, if they are more than `most`. */
  from({ states }: Start, most: number, isPossibleOnly: boolean): Path[] | undefined {
    const { f, chain, working } = this.mean;
    const count = (f.weights ?? []).length;
    const found: Path[] = [];
    let visited = 0;
    const canMove = (k: number, i: number, j: number): boolean =>
      this.reached(i).has(j) && !isZero(working, this.chances(k, i)[j]);
    const extend = (path: Path, event: Event, state: number): boolean => {
      const k = path.states.length;
      const { rest, weights } = this.observe(event, k, state);
      if (rest === false || (isPossibleOnly && k > 0 && !canMove(k - 1, path.states[k - 1], state)))
        return true;
      const longer = { states: [...path.states, state], weights: [...path.weights, ...weights] };
      if (rest === true && longer.weights.length === count) return found.push(longer) <= most;
      return ++visited <= MOST_VISITED && chain.states.every((_, j) => extend(longer, rest, j));
    };
    return states.every((i) => extend({ states: [], weights: [] }, f.event, i)) ? found : undefined;
  }

  moves({ states }: Path): [i: number, j: number, k: number][] {
    return states.slice(1).map((j, k) => [states[k], j, k]);
  }
}

/** The instants of f in their order, if it looks at nothing else and that order is the same for all n. */
function instantsInOrder({ f, working }: Mean): Instant[] | undefined {
  const isAtInstants = atomsOf(f.event).every(
    (atom) => atom.kind === 'in' && atom.at.kind === 'instant',
  );
  if (!isAtInstants || occupationsOf(f).length > 0) return undefined;
  const instants = sortedInstants(f, working.after);
  const gaps = instants.slice(1).map((at, k) => elapsed(instants[k], at));
  const isSteady = gaps.every(({ slope, offset }) => slope.sign() >= 0 && offset.sign() >= 0);
  return instants[0] === START && (isSteady || working.time === 'continuous')
    ? instants
    : undefined;
}

/** One time that is no number of steps: the closed form is found for the whole sum at once. */
function atOneTime(mean: Mean, paths: Paths): void {
  const { chain, f, sheet } = mean;
  const { field } = chain;
  const right = chain.states.map((_, j) => {
    const { rest, weights } = paths.observe(f.event, 1, j);
    return weights.reduce((a, b) => field.mul(a, b), rest ? field.one : field.zero);
  });
  const { subject } = mean.of(mapInstants(f, () => FREE));
  functionWorking(sheet, chain, { left: mean.left(), right: matrix.column(right) }, subject);
  sayPutIn(sheet, chain, paths.gaps);
}

function gapWorking(
  { sheet, chain }: Mean,
  gaps: readonly Instant[],
  moves: readonly (readonly number[])[],
): void {
  const counted = moves.flatMap(([i, j, k]) => {
    const steps = stepsIn(chain, gaps[k]);
    return steps !== undefined && steps > 1n ? [[i, j, steps] as const] : [];
  });
  transitionsWorking(sheet, chain, distinctBy(counted, String));
  const others = moves.filter(([, , k]) => stepsIn(chain, gaps[k]) === undefined);
  const pairs = distinctBy(others, ([i, j]) => `${i} ${j}`);
  if (pairs.length === 0) return;
  const [[i, j]] = pairs;
  if (pairs.length > 1)
    return functionWorking(
      sheet,
      chain,
      {},
      {
        whole:
          chain.time === 'discrete'
            ? ex.power(ex.symbol('P'), ex.symbol('n'))
            : ex.applied(ex.symbol('P'), ex.symbol('t')),
      },
    );
  const sides = { left: [indicator(chain, [i])], right: matrix.column(indicator(chain, [j])) };
  functionWorking(sheet, chain, sides, { whole: transitionName(chain, i, j, FREE) });
}

/** It says whether f is of this kind, and has few enough paths. */
export function pathWorking(mean: Mean): boolean {
  const { working, chain, f, sheet, rows, isMixed } = mean;
  const { field } = chain;
  const instants = instantsInOrder(mean);
  if (!instants || rows.length > MOST_ROWS) return false;
  const paths = new Paths(mean, instants);
  const looksAtStart = instantsOf(f).some((at) => compareAfter(at, START, Rational.ZERO) === 0);
  if (instants.length === 2 && !looksAtStart && stepsIn(chain, instants[1]) === undefined) {
    if (chain.states.length > MOST_LISTED) return false;
    atOneTime(mean, paths);
    return true;
  }
  const lists = rows.map(
    (row) => paths.from(row, FEW_PATHS, false) ?? paths.from(row, MOST_LISTED, true),
  );
  if (!lists.every((list) => list !== undefined)) return false;

  const sumOver = (
    list: readonly Path[],
    factors: (path: Path) => (Expression | undefined)[],
  ): Expression | undefined =>
    ifKnown(
      list.map((path) =>
        ifKnown([...path.weights.map((x) => field.toExpression(x)), ...factors(path)], times),
      ),
      (...terms) => ex.sum(terms),
    );
  const opening = ({ states: [i] }: Path, isNamed: boolean): Expression[] => {
    if (!isMixed) return [];
    const name = meanName(chain, { event: { kind: 'in', at: START, states: new Set([i]) } });
    return [isNamed ? name : field.toExpression(mean.left()[0][i])];
  };
  const inSymbols = lists.map((list) =>
    sumOver(list, (path) => [
      ...opening(path, true),
      ...paths.moves(path).map(([i, j, k]) => transitionName(chain, i, j, paths.gaps[k])),
    ]),
  );
  const inNumbers = lists.map((list) =>
    sumOver(list, (path) => [
      ...opening(path, false),
      ...paths.moves(path).map(([i, j, k]) => shortForm(working, paths.chances(k, i)[j])),
    ]),
  );
  const isSum = lists.some(({ length }) => length > 1);
  const lead = lists.every(({ length }) => length === 0)
    ? 'No path of positive probability fits the event, so'
    : (f.weights ?? []).length > 0
      ? 'The mean is the sum of each value times its probability:'
      : instants.length > 2
        ? `By the Markov property, the chance of a path is the product of its transition probabilities${isSum ? '. Add up the paths that fit' : ''}${isMixed ? ', each weighted by the chance of its start' : ''}:`
        : isMixed
          ? 'By total probability over the start,'
          : `In terms of the transition probabilities${isSum ? ', adding up the states that fit' : ''},`;
  const moves = lists.flat().flatMap((path) => paths.moves(path));
  const isDirect = moves.every(([, , k]) => stepsIn(chain, paths.gaps[k]) === 1n);
  const { names } = mean;
  sheet.say(lead);
  if (!isDirect) {
    sheet.show(...names.map((name, r) => [name, inSymbols[r]]));
    gapWorking(mean, paths.gaps, moves);
    if (
      lists.every(
        (list) =>
          list.length <= 1 &&
          list.every((path) => paths.moves(path).length + path.weights.length === 1),
      ) &&
      !isMixed
    )
      return true;
    if (!inNumbers.some(Boolean)) return true;
    sheet.say('With the values put in,');
  }
  const values = mean.values();
  sheet.show(
    ...names.map((name, r) => [name, isDirect ? inSymbols[r] : undefined, inNumbers[r], values[r]]),
  );
  return true;
}
