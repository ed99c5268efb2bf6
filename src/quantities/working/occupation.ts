/** The visits or the time in a set up to an instant: the sum or the integral of the chance to be there. */
import * as matrix from '../../algebra/matrix.js';
import { Rational } from '../../algebra/rational.js';
import * as ex from '../../expression/build.js';
import { indicator } from '../../model/model.js';
import { prose } from '../../report/document.js';
import { FREE, instant, occupationsOf } from '../../solvers/events/event.js';
import { instantExpression } from '../values/in-time.js';
import { distributionTable, functionWorking, stepsIn } from './distribution.js';
import type { Mean } from './mean.js';
import { MOST_LISTED } from './written.js';

/** It says whether f is of this kind. */
export function occupationWorking(mean: Mean): boolean {
  const { chain, sheet, f } = mean;
  const { field } = chain;
  const [{ of, power } = { of: undefined, power: 0 }] = f.powers ?? [];
  const isAlone = f.event === true && occupationsOf(f).length + (f.weights ?? []).length === 1;
  if (!isAlone || power !== 1 || !of?.states || of.until.kind !== 'instant') return false;
  if (chain.states.length > MOST_LISTED) return false;
  const { states, until, skipsStart = false } = of;
  const steps = stepsIn(chain, until);
  const right = indicator(chain, [...states]);
  sheet.say(
    chain.time === 'discrete'
      ? 'The mean number of visits is the sum, over the steps that count, of the chance to be in the set.'
      : 'The mean time spent in the set is the integral of the chance to be in it.',
  );
  const isTabled =
    steps !== undefined &&
    steps > 0n &&
    mean.left().every((first, r) => {
      if (mean.rows.length > 1 && steps <= MOST_LISTED)
        sheet.say(prose`Start in ${mean.subscripts[r] ?? ''}.`);
      const rows = distributionTable(sheet, chain, first, steps - 1n)?.slice(Number(skipsStart));
      const chances = rows && field.multiply(rows, matrix.column(right)).flat();
      if (chances)
        sheet.show([
          mean.names[r],
          ex.sum(chances.map((x) => field.toExpression(x))),
          mean.values()[r],
        ]);
      return chances;
    });
  if (isTabled || steps === 0n) return true;
  const { subject } = mean.of({ event: { kind: 'in', at: FREE, states } });
  functionWorking(sheet, chain, { left: mean.left(), right: matrix.column(right) }, subject);
  const last = instantExpression(
    chain,
    instant(until.offset.sub(Rational.of(chain.time === 'discrete' ? 1 : 0)), until.slope),
  );
  sheet.say(
    chain.time === 'discrete'
      ? prose`Sum this term by term, as geometric series, over the steps from ${skipsStart ? '1' : '0'} to ${last}.`
      : prose`Integrate this term by term from 0 to ${last}.`,
  );
  return true;
}
