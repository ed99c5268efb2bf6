/** The long run: balance equations on each recurrent class, and the chances to end in the classes. */
import { sumOf } from '../../algebra/field.js';
import * as sparse from '../../algebra/sparse.js';
import { counted, listed } from '../../base/words.js';
import * as ex from '../../expression/build.js';
import type { Expression } from '../../expression/tree.js';
import { chainMatrix, isSemiMarkov } from '../../model/model.js';
import { prose } from '../../report/document.js';
import type { Analysis } from '../../solvers/analysis/analysis.js';
import { ever, hittingTime } from '../../solvers/events/event.js';
import { named } from '../notation/indices.js';
import { firstStepWorking, type Unknowns } from './first-step.js';
import type { Sheet } from './sheet.js';
import { type LinearEquation, showEquations, showSolution } from './substitution.js';
import { MOST_LISTED, MOST_ROWS, stateName, times } from './written.js';

type Chain = Analysis<unknown>;

function namesOf({ chain }: Chain, states: readonly number[]): string {
  return listed(states.map((i) => chain.states[i]));
}

function balanceWorking(sheet: Sheet, analysis: Chain, c: number, letter: Expression): void {
  const { chain, field, recurrent, generator } = analysis;
  const states = recurrent[c];
  const isInSteps = chain.time === 'discrete' && !isSemiMarkov(chain);
  const inflows = sparse.transpose(
    sparse.submatrix(isInSteps ? chainMatrix(chain) : generator, states),
  );
  const balances = inflows.map((column, j): LinearEquation => {
    const outflow = isInSteps ? field.one : field.neg(sparse.entry(field, column, j));
    const terms = sparse.entries(column).filter(([i]) => isInSteps || i !== j);
    return {
      left: { constant: field.zero, terms: [[j, outflow]] },
      right: { constant: field.zero, terms },
      source: [`the equation of state ${chain.states[states[j]]}`],
      subject: j,
    };
  });
  const normalisation: LinearEquation = {
    left: { constant: field.zero, terms: states.map((_, j) => [j, field.one]) },
    right: { constant: field.one, terms: [] },
    source: ['the normalisation'],
    delay: states.length + 1,
  };
  const names = states.map((i) => named(letter, [stateName(chain, i)]));
  const system = { field, names, equations: [...balances, normalisation], pivot: 0 };
  const where =
    states.length < analysis.size ? ` on the class of ${namesOf(analysis, states)}` : '';
  sheet.say(
    isInSteps
      ? prose`The balance equations ${letter} = ${times(letter, ex.symbol('P'))}${where}, one for each state, are`
      : `The balance equations${where} say that the rate out of each state equals the rate into it${isSemiMarkov(chain) ? ', where a rate is a probability over the mean holding time' : ''}:`,
  );
  showEquations(sheet, system, balances);
  const lead = 'Any one of them follows from the others, so we also need the normalisation';
  if (states.length > MOST_LISTED) sheet.say(`${lead}: the shares add up to 1.`);
  else {
    sheet.say(lead);
    showEquations(sheet, system, [normalisation]);
  }
  showSolution(sheet, system, analysis.stationary(c));
}

/** The name of the stationary vector of a class, after its working. */
export function classWorking(sheet: Sheet, analysis: Chain, c: number): Expression {
  return sheet.once(
    `class ${c}`,
    () => {
      const isOnly = analysis.recurrent.length === 1;
      const letter = isOnly ? ex.symbol('pi') : sheet.letter('x', 'y');
      const states = analysis.recurrent[c];
      if (!isOnly)
        sheet.say(
          prose`Let ${letter} be the stationary distribution of the class of ${namesOf(analysis, states)}.`,
        );
      if (states.length > 1) balanceWorking(sheet, analysis, c, letter);
      else
        sheet.say(
          prose`State ${namesOf(analysis, states)} is absorbing, so ${named(letter, [stateName(analysis.chain, states[0])])} = 1.`,
        );
      return letter;
    },
    (letter) => sheet.say(prose`The stationary distribution ${letter} was found above.`),
  );
}

/** The stationary distribution of each class that has more than one state, or of the only class. */
export function stationaryWorking(sheet: Sheet, analysis: Chain): void {
  const { recurrent, transient } = analysis;
  if (transient.length > 0)
    sheet.once('transient', () =>
      sheet.say(
        transient.length > 1
          ? `The states ${namesOf(analysis, transient)} are transient, so their long-run shares are 0.`
          : `State ${namesOf(analysis, transient)} is transient, so its long-run share is 0.`,
      ),
    );
  const classes = [...recurrent.keys()].filter(
    (c) => recurrent.length === 1 || recurrent[c].length > 1,
  );
  for (const c of classes.slice(0, MOST_ROWS)) classWorking(sheet, analysis, c);
  if (classes.length > MOST_ROWS)
    sheet.say(
      `The other ${counted(classes.length - MOST_ROWS, 'class is', 'classes are')} solved likewise.`,
    );
}

/** The chance to end in class `c`, from each of `starts`. */
function endingWorking(
  sheet: Sheet,
  analysis: Chain,
  c: number,
  starts: readonly number[],
): Unknowns | undefined {
  const event = ever(hittingTime(analysis.recurrent[c]));
  return firstStepWorking(sheet, analysis.chain, { event }, starts);
}

/** With several classes: the share of each of `states`, from each row of `starts`. */
export function mixtureWorking(
  sheet: Sheet,
  analysis: Chain,
  states: readonly number[],
  starts: readonly { weights: readonly unknown[]; name(state: number): Expression }[],
): void {
  const { field, recurrent, classOf } = analysis;
  sheet.say(
    `The chain has ${recurrent.length} recurrent classes. The long-run share of a state is the chance to end in its class, times its stationary probability within the class.`,
  );
  const wanted = states.filter((j) => classOf[j] >= 0);
  const classes = [...new Set(wanted.map((j) => classOf[j]))];
  if (classes.some((c) => recurrent[c].length === 1))
    sheet.say('For an absorbing state, that is just the chance to reach it.');
  if (wanted.length < states.length) sheet.say('The share of a transient state is 0.');
  if (classes.length > MOST_ROWS)
    return sheet.say(`With ${classes.length} classes, these are too many equations to show.`);
  const supportOf = (weights: readonly unknown[]): number[] =>
    [...weights.keys()].filter((i) => !field.isZero(weights[i]));
  const support = [...new Set(starts.flatMap(({ weights }) => supportOf(weights)))];
  for (const c of classes) {
    if (recurrent[c].length > 1) classWorking(sheet, analysis, c);
    if (support.some((i) => classOf[i] < 0)) endingWorking(sheet, analysis, c, support);
  }
  const lines = starts.flatMap(({ weights, name }) =>
    wanted.flatMap((j) => {
      const pairs = supportOf(weights)
        .map((i) => [weights[i], analysis.absorption()[i][classOf[j]]])
        .filter(([, chance]) => !field.isZero(chance));
      const isPlain = recurrent[classOf[j]].length === 1 && supportOf(weights).length === 1;
      if (isPlain || pairs.length === 0 || pairs.length > MOST_LISTED) return [];
      const chance = ex.sum(
        pairs.map((pair) =>
          times(
            ...pair
              .slice(field.equals(pair[0], field.one) ? 1 : 0)
              .map((x) => field.toExpression(x)),
          ),
        ),
      );
      const share = field.mul(
        sumOf(
          field,
          pairs.map(([a, b]) => field.mul(a, b)),
        ),
        analysis.weight(j),
      );
      return [
        [name(j), times(chance, field.toExpression(analysis.weight(j))), field.toExpression(share)],
      ];
    }),
  );
  if (lines.length === 0 || lines.length > 2 * MOST_LISTED) return;
  sheet.say('The chance to end in the class, times the probability within it, is');
  sheet.show(...lines);
}
