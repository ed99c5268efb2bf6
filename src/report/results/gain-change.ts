/** Why an improvement changes the gain by as much as it does: Σ πᵢγᵢ. */
import { Q, sumOf } from '../../algebra/field.js';
import type { Rational } from '../../algebra/rational.js';
import { cached } from '../../base/cache.js';
import * as ex from '../../expression/build.js';
import type { Model } from '../../model/model.js';
import type { Evaluation } from '../../solvers/decision/criterion.js';
import { changesOf } from '../../solvers/decision/gain-change.js';
import { type Block, paragraph, type Phrase, prose } from '../document.js';
import {
  columnTable,
  commonGain,
  numberColumn,
  textColumn,
  needDecimals,
  numberCell,
} from './decision-tables.js';

const MOST_CLASSES = 8;

export function gainChangeBlocks(
  process: Model<Rational>,
  before: Evaluation<Rational>,
  after: Evaluation<Rational>,
): Block[] {
  const test = before.tests.find(({ kind }) => kind === 'value');
  const [old, gain] = [before.gain, after.gain];
  if (!test || !old || !gain) return [];
  const changes = changesOf(process, test, before.policy, after.policy);
  const shares = changes.map(({ recurrent }) => recurrent?.pi ?? Q.zero);
  const products = changes.map(({ gamma }, k) => gamma.mul(shares[k]));
  const byClass = new Map<number, Rational[]>();
  changes.forEach(
    ({ recurrent }, k) => recurrent && cached(byClass, recurrent.first, () => []).push(products[k]),
  );
  if (byClass.size === 0)
    return [
      paragraph(
        'Each state that changes is transient under the new policy, so the states that it keeps recurrent keep their gain.',
      ),
    ];

  const isOneGain = byClass.size === 1 && commonGain(before) && commonGain(after);
  const inline = (value: Rational): Phrase => numberCell(value, needDecimals([value]));
  const sums = [...byClass].map(([first, terms]) => {
    const sum = sumOf(Q, terms);
    const verb = ['falls', 'goes', 'rises'][sum.sign() + 1];
    const subject = isOneGain
      ? 'The gain'
      : `In the class of state ${process.states[first]}, the gain`;
    const [from, to] = [old[first], gain[first]].map(inline);
    return prose`${subject} ${verb} from ${from} to ${to}, since $Σ πγ$ is ${inline(sum)}.`;
  });
  const [gamma, pi] = [ex.symbol('gamma'), ex.symbol('pi')];
  const columns = [
    textColumn('state', (k) => process.states[changes[k].state]),
    numberColumn(
      gamma,
      changes.map((change) => change.gamma),
    ),
    numberColumn(pi, shares),
    numberColumn(ex.product([pi, gamma]), products),
  ];
  const quantity = before.tests.length > 1 ? 'value test' : 'test quantity';
  const start = isOneGain ? '' : ', if it starts there';
  return [
    paragraph(
      prose`Let ${gamma} be the new action's ${quantity} less the old one's, and ${pi} the long-run share of time that the new policy spends in the state${start}.`,
    ),
    ...columnTable(columns, [...changes.keys()]),
    ...sums.slice(0, MOST_CLASSES).map((sentence) => paragraph(sentence)),
    ...(sums.length > MOST_CLASSES ? [paragraph('The other classes go in the same way.')] : []),
  ];
}
