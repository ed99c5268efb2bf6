/** π: the chance of each state at a time, or its share of time in the long run. */
import { Q } from '../../algebra/field.js';
import * as matrix from '../../algebra/matrix.js';
import * as sparse from '../../algebra/sparse.js';
import { HowardError, noMeaning } from '../../base/errors.js';
import { advice, option } from '../../base/hints.js';
import * as ex from '../../expression/build.js';
import type { Expression } from '../../expression/tree.js';
import { initialCounts } from '../../model/initial.js';
import { chainMatrix, indicator, isChain } from '../../model/model.js';
import type { StateSet } from '../../model/state-sets.js';
import { limitingColumn, longRunDistribution } from '../../solvers/analysis/absorption.js';
import { recurrentClasses } from '../../solvers/classes.js';
import { certifiedShareIn, certifiedShares } from '../../solvers/certified/long-run.js';
import type { Instant } from '../../solvers/events/event.js';
import { named, sayItIsTime } from '../notation/indices.js';
import { samplesOf } from '../notation/samples.js';
import type { Quantity } from '../quantity.js';
import type { Context } from '../term.js';
import type { Entry } from '../values/entry.js';
import { instantExpression, systemAt } from '../values/in-time.js';
import { inFractions, solvedEntries, solvedFromStart } from '../values/solved.js';
import { everyState, fromEntries, scalar, type Value } from '../values/value.js';
import { stateProbabilityWorking } from '../working/distribution.js';
import { shareWorking } from '../working/long-run.js';

function atTime(context: Context, at: Instant, set?: StateSet): Value {
  const chain = context.chain();
  const { time, cohort } = chain;
  const initial = initialCounts(chain);
  if (!initial)
    noMeaning([
      'pi at a time needs a start.',
      advice` Give one with ${option('initial')}.`,
      ' From one state, ask such as H[a,b](3). The long-run share of a state is pi[a].',
    ]);
  if (cohort)
    context.remark(
      ex.symbol('pi'),
      ` at a time is the expected head count in the cohort of ${cohort}.`,
    );
  const right = set && matrix.column(indicator(chain, set.members));
  const frame = set ? {} : { columns: everyState(chain) };
  return systemAt(context, { time, matrix: chainMatrix(chain), left: [initial], right }, at, frame);
}

export const PERIODIC =
  'The chain is periodic, so this is a share of time, which the probabilities need not tend to.';

function exactShares({ study }: Context): unknown[] {
  return study.once('pi', () => longRunDistribution(study.analysis(), study.chain().initial));
}

/** From the initial distribution, which a chain with one recurrent class need not have. */
export function longRunShare(context: Context, members: readonly number[]): Entry {
  const analysis = context.analysis();
  const exactly = (): unknown[] => {
    const { field, chain } = analysis;
    const shares = limitingColumn(analysis, members);
    const isOneValue = !chain.initial || analysis.recurrent.length === 1;
    return isOneValue
      ? [...shares[0]]
      : [sparse.dot(field, sparse.rowFromDense(field, chain.initial), shares.flat())];
  };
  return solvedEntries(context, [0], exactly, () => {
    const means = certifiedShareIn(inFractions(analysis), members);
    const start = inFractions(analysis.chain).initial ?? [Q.one];
    return means && (() => means(sparse.rowFromDense(Q, start)));
  })[0];
}

export function inLongRun(context: Context, set?: StateSet): Value {
  const analysis = context.analysis();
  const { chain, recurrent } = analysis;
  if (analysis.isPeriodic) context.remark(PERIODIC);
  if (chain.initial || recurrent.length === 1) {
    if (set) return scalar(longRunShare(context, set.members));
    const columns = everyState(chain);
    const shares = solvedEntries(
      context,
      columns.states,
      () => exactShares(context),
      () => certifiedShares(inFractions(analysis), inFractions(chain).initial),
    );
    return fromEntries([shares], { columns });
  }
  if (!set) {
    const cause = `The chain has ${recurrent.length} recurrent classes, so pi depends on the start. S has a row for each.`;
    throw new HowardError('AMBIGUOUS', [
      cause,
      advice` Or give a start with ${option('initial')}.`,
    ]);
  }
  return solvedFromStart(
    context,
    chain,
    () => limitingColumn(analysis, set.members).flat(),
    () => certifiedShareIn(inFractions(analysis), set.members),
  );
}

export const stateProbabilities: Quantity = {
  spellings: ['pi', 'stationary'],
  forms: [
    { question: 'pi, pi[a]', meaning: 'the long-run share of time in each state, or in a set' },
    {
      question: 'pi(n), pi[a](3)',
      meaning: 'the chances at a time, from the initial distribution',
    },
  ],
  suggest(model) {
    const { goal, typed } = samplesOf(model);
    const isOneVector = (): boolean =>
      model.initial !== undefined ||
      !isChain(model) ||
      recurrentClasses(chainMatrix(model)).length === 1;
    return model.states.length <= 12 && model.labels.size === 0 && isOneVector()
      ? [{ question: 'pi', meaning: 'the long-run share of time in each state' }]
      : [{ question: `pi[${typed(goal)}]`, meaning: `the long-run share of time in ${goal}` }];
  },
  read(reader) {
    const set = reader.setIndex('state');
    const at = reader.timeArgument();
    const nameOf = (index?: Expression): Expression =>
      named('pi', index ? [index] : [], at && instantExpression(reader.model, at));
    const place = set ? set.shown.kind === 'text' && set.shown.text : 'each state';
    return {
      shown: nameOf(set?.shown),
      entryName: set ? undefined : nameOf,
      meaning: at || !place ? undefined : `the long-run share of time in ${place}`,
      countsHeads: at !== undefined,
      evaluate(context) {
        if (!set) sayItIsTime(context, 'pi', at);
        return at ? atTime(context, at, set) : inLongRun(context, set);
      },
      working: (working) =>
        at
          ? stateProbabilityWorking(
              working,
              at,
              (moment, index) => named('pi', index ? [index] : [], moment),
              set,
            )
          : shareWorking(working.sheet, working.analysis(), set && [set]),
    };
  },
};
