/** What the graph of a chain shows: classes, periods, and whether flows balance in pairs. */
import { reachable } from '../../algebra/graph.js';
import * as sparse from '../../algebra/sparse.js';
import { listed } from '../../base/words.js';
import { chainMatrix } from '../../model/model.js';
import { type Equation, table } from '../../report/document.js';
import type { Analysis } from '../../solvers/analysis/analysis.js';
import type { Sheet } from './sheet.js';
import { stationaryWorking } from './stationary.js';
import { MOST_LISTED, times } from './written.js';

type Chain = Analysis<unknown>;

function namesOf({ chain }: Chain, states: Iterable<number>): string {
  return [...states]
    .sort((a, b) => a - b)
    .map((i) => chain.states[i])
    .join(', ');
}

export function classesWorking(sheet: Sheet, analysis: Chain): void {
  const { chain, size } = analysis;
  const work = (): void => {
    sheet.say(
      'Two states are in one class if each leads to the other. A class is recurrent if no move leaves it, and a state that is never left is absorbing.',
    );
    if (size > MOST_LISTED)
      return sheet.say(`With ${size} states, the search of the graph is too long to show.`);
    const graph = chainMatrix(chain).map(({ columns }, i) =>
      columns.filter((j) => chain.time === 'discrete' || j !== i),
    );
    const rows = graph.map((next, i) => [
      chain.states[i],
      namesOf(analysis, next) || 'none',
      namesOf(analysis, reachable(graph, [i])),
    ]);
    sheet.add(table(['state', 'moves to', 'leads to'], rows));
  };
  sheet.once('classes', work, () => sheet.say('It is read from the table of moves above.'));
}

export function periodWorking(sheet: Sheet, analysis: Chain): void {
  const { chain, classes, size } = analysis;
  classesWorking(sheet, analysis);
  sheet.say(
    'The period is the greatest common divisor of the numbers of steps in which a return is possible. The states of a class share it.',
  );
  if (size > MOST_LISTED) return;
  const p = chainMatrix(chain);
  for (const { states } of classes) {
    const [first] = states;
    const period = analysis.period(states);
    const returns: number[] = [];
    const groups = Array.from({ length: period || 1 }, () => new Set<number>());
    const divides = (d: number): boolean => returns.every((n) => n % d === 0);
    const isEnough = (): boolean =>
      returns.length > 0 &&
      !Array.from({ length: returns[0] }, (_, d) => d + 1).some(
        (d) => d > groups.length && divides(d),
      );
    // A walk out to any cycle, round it and back takes fewer than three times as many steps as there are states.
    for (let [n, now] = [0, [first]]; n <= 3 * states.length; n++) {
      for (const i of now) groups[n % groups.length].add(i);
      if (n > 0 && now.includes(first) && !isEnough()) returns.push(n);
      now = [...new Set(now.flatMap((i) => p[i].columns.filter((j) => states.includes(j))))];
    }
    const cycle = groups.map((group) => `{${namesOf(analysis, group)}}`);
    sheet.say(
      returns.length === 0
        ? `No path returns to ${chain.states[first]}.`
        : `A return to ${chain.states[first]} is possible in ${listed(returns.map(String), 'and in')} ${returns.at(-1) === 1 ? 'step' : 'steps'}` +
            `${groups.length > 1 ? `, and the chain goes round ${listed(cycle)} in turn` : ''}, so its period is ${groups.length}.`,
    );
  }
}

export function reversibilityWorking(sheet: Sheet, analysis: Chain): void {
  const { chain, field, generator, transient, size } = analysis;
  if (transient.length > 0)
    return sheet.say(
      `State ${chain.states[transient[0]]} is transient, so no stationary distribution is positive everywhere.`,
    );
  stationaryWorking(sheet, analysis);
  const lead = `The flow from one state to another is its stationary probability times the ${analysis.countsSteps ? 'chance' : 'rate'} of that move`;
  if (size > MOST_LISTED)
    return sheet.say(`${lead}. With ${size} states, the pairs are too many to compare here.`);
  const pairs = [...generator.keys()].flatMap((j) =>
    [...generator.keys()]
      .slice(0, j)
      .flatMap((i) =>
        generator[i].columns.includes(j) || generator[j].columns.includes(i) ? [[i, j]] : [],
      ),
  );
  const compared = pairs.map(([i, j]): Equation & { pair: string } => {
    const flows = [
      [i, j],
      [j, i],
    ].map(([a, b]) => [analysis.weight(a), sparse.entry(field, generator[a], b)]);
    const [there, back] = flows.map(([share, rate]) => field.mul(share, rate));
    return {
      pair: `${chain.states[i]} and ${chain.states[j]}`,
      sides: flows.map((factors) => times(...factors.map((x) => field.toExpression(x)))),
      relation: field.equals(there, back) ? '=' : '≠',
    };
  });
  const failure = compared.find(({ relation }) => relation === '≠');
  if (compared.length === 0)
    return sheet.say('No move joins two states, so there are no flows to compare.');
  sheet.say(
    failure
      ? `${lead}. Between ${failure.pair} the two flows differ:`
      : `${lead}. For each pair that a move joins, the two flows agree:`,
  );
  sheet.show(
    ...(failure ? [failure] : compared).map(({ sides, relation }) => ({ sides, relation })),
  );
}
