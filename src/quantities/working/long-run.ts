/** Long-run shares: of states and of sets, from one start or from each. */
import { sumOf } from '../../algebra/field.js';
import * as ex from '../../expression/build.js';
import { userName } from '../../expression/notation.js';
import type { Expression } from '../../expression/tree.js';
import { indicator } from '../../model/model.js';
import type { StateSet } from '../../model/state-sets.js';
import { prose } from '../../report/document.js';
import { longRunDistribution } from '../../solvers/analysis/absorption.js';
import type { Analysis } from '../../solvers/analysis/analysis.js';
import { named } from '../notation/indices.js';
import type { Sheet } from './sheet.js';
import { mixtureWorking, stationaryWorking } from './stationary.js';
import { MOST_LISTED, stateName } from './written.js';

type Chain = Analysis<unknown>;

/** S, or its part for some starts and some states. */
export function limitingWorking(
  sheet: Sheet,
  analysis: Chain,
  to?: readonly number[],
  from?: readonly number[],
): void {
  const { chain, recurrent, transient } = analysis;
  if (recurrent.length === 1) {
    stationaryWorking(sheet, analysis);
    return sheet.say(prose`There is only one recurrent class, so every row of $S$ is $π$.`);
  }
  const starts = (from ?? transient).map((i) => ({
    weights: indicator(chain, [i]),
    name: (j: number) =>
      named(
        'S',
        [i, j].map((k) => stateName(chain, k)),
      ),
  }));
  mixtureWorking(sheet, analysis, to ?? [...chain.states.keys()], starts);
  if (!from) sheet.say('The row of a recurrent state is the stationary distribution of its class.');
}

/** π, and its sum over each of `sets`. */
export function shareWorking(
  sheet: Sheet,
  analysis: Chain,
  sets?: readonly Pick<StateSet, 'members' | 'shown'>[],
): void {
  const { chain, field, recurrent } = analysis;
  const { initial } = chain;
  const states = sets
    ? [...new Set(sets.flatMap(({ members }) => members))]
    : [...chain.states.keys()];
  const nameOf = (i: number): Expression => named('pi', [stateName(chain, i)]);
  if (recurrent.length === 1) stationaryWorking(sheet, analysis);
  else if (initial)
    sheet.once(`shares ${states}`, () =>
      mixtureWorking(sheet, analysis, states, [{ weights: initial, name: nameOf }]),
    );
  else return limitingWorking(sheet, analysis, states);
  const keyOf = (members: readonly number[]): string => `share ${members}`;
  const sums = (sets ?? []).filter(
    ({ members }) => members.length > 1 && !sheet.has(keyOf(members)),
  );
  for (const { members } of sums) sheet.once(keyOf(members), () => undefined);
  if (sums.length === 0) return;
  const lead = 'The share of a set is the sum over its states';
  if (sums.some(({ members }) => members.length > MOST_LISTED)) return sheet.say(`${lead}.`);
  const shares = longRunDistribution(analysis, initial);
  sheet.say(`${lead}:`);
  sheet.show(
    ...sums.map(({ members, shown }) => [
      named('pi', [shown]),
      ex.sum(members.map(nameOf)),
      ex.sum(members.map((i) => field.toExpression(shares[i]))),
      field.toExpression(
        sumOf(
          field,
          members.map((i) => shares[i]),
        ),
      ),
    ]),
  );
}

export function labelWorking(sheet: Sheet, analysis: Chain): void {
  const labels = [...analysis.chain.labels];
  shareWorking(
    sheet,
    analysis,
    labels.map(([label, members]) => ({ members, shown: userName(label) })),
  );
}
