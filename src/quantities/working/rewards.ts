/** Values and gains: the value-determination equations. */
import { sumOf } from '../../algebra/field.js';
import * as sparse from '../../algebra/sparse.js';
import * as ex from '../../expression/build.js';
import type { Expression } from '../../expression/tree.js';
import { chainMatrix, isChain, isSemiMarkov, type Model } from '../../model/model.js';
import { prose } from '../../report/document.js';
import { recurrentClasses } from '../../solvers/classes.js';
import { valuationOfChain } from '../../solvers/decision/chain-value.js';
import { CRITERIA } from '../../solvers/decision/criteria.js';
import type { Valuation } from '../../solvers/decision/criterion.js';
import { type Problem, processOf } from '../../solvers/decision/problem.js';
import { ever, hittingTime } from '../../solvers/events/event.js';
import { named } from '../notation/indices.js';
import type { Study } from '../study.js';
import { choiceWorking } from './choices.js';
import { firstStepWorking } from './first-step.js';
import type { Sheet } from './sheet.js';
import { type Form, type LinearEquation, showEquations, showSolution } from './substitution.js';
import { MOST_LISTED, MOST_ROWS, stateName, times } from './written.js';

/** How the expected immediate rewards come from those of the transitions, if they do. */
export function immediateWorking(
  sheet: Sheet,
  chain: Model<unknown>,
  name: Expression = ex.symbol('q'),
): boolean {
  const { field, actions, time } = chain;
  if (actions.length > MOST_LISTED || !actions.some(([action]) => action.transitionRewards))
    return false;
  sheet.once(`immediate ${chain.chosenRewards}`, () => {
    const lines = actions.map(([{ row, transitionRewards, reward }], i) => {
      const pairs = sparse
        .entries(transitionRewards ?? { columns: [], values: [] })
        .filter(([j]) => row.columns.includes(j) && (time === 'discrete' || j !== i))
        .map(([j, r]) => [sparse.entry(field, row, j), r]);
      const staying = field.sub(
        reward,
        sumOf(
          field,
          pairs.map(([p, r]) => field.mul(p, r)),
        ),
      );
      const terms = pairs.map((pair) => times(...pair.map((x) => field.toExpression(x))));
      return [
        named(name, [stateName(chain, i)]),
        ex.sum([field.toExpression(staying), ...terms]),
        field.toExpression(reward),
      ];
    });
    sheet.say(
      `The ${time === 'discrete' ? 'expected immediate reward weights the reward of each move by its probability' : 'earning rate weights the reward of each jump by its rate'}:`,
    );
    sheet.show(...lines);
  });
  return true;
}

/** g + v = q + βPv, or g + αv = q + Av, for the states whose value is not `fixed`. */
function determination(
  sheet: Sheet,
  model: Model<unknown>,
  { gain, values }: Valuation<unknown>,
  fixed: ReadonlySet<number>,
  mark: (letter: string) => Expression,
): void {
  const { field, time, states, actions, discount = field.one, discountRate = field.zero } = model;
  const rows = chainMatrix(model);
  const open = [...states.keys()].filter((i) => !fixed.has(i));
  const classes = gain ? recurrentClasses(rows) : [];
  const classOf = new Map(
    classes.flatMap((members) => members.map((i) => [i, members[0]] as const)),
  );
  // The states of a recurrent class share one gain, and with one class all states do.
  const ownerOf = (i: number): number => (classes.length > 1 ? (classOf.get(i) ?? i) : 0);
  const owners = gain ? [...new Set(states.map((_, i) => ownerOf(i)))] : [];
  const names = [
    ...owners.map((i) =>
      classes.length > 1 ? named(mark('g'), [stateName(model, i)]) : mark('g'),
    ),
    ...open.map((i) => named(mark('v'), [stateName(model, i)])),
  ];
  const gainOf = (i: number): number => owners.indexOf(ownerOf(i));
  const valueTerms = (row: readonly (readonly [number, unknown])[]): Form['terms'] =>
    row.flatMap(([j, c]) =>
      fixed.has(j) || field.isZero(c) ? [] : [[owners.length + open.indexOf(j), c] as const],
    );
  const balances = (gain ? [...states.keys()] : open).map((i): LinearEquation => {
    const moves = sparse.entries(rows[i]).map(([j, p]) => [j, field.mul(discount, p)] as const);
    const own = valueTerms([[i, time === 'discrete' ? field.one : discountRate]]);
    return {
      left: {
        constant: field.zero,
        terms: [...(gain ? [[gainOf(i), field.one] as const] : []), ...own],
      },
      right: { constant: actions[i][0].reward, terms: valueTerms(moves) },
      source: [`the equation of state ${states[i]}`],
      subject: fixed.has(i) ? gainOf(i) : owners.length + open.indexOf(i),
    };
  });
  const passing = classes.length > 1 ? owners.filter((i) => !classOf.has(i)) : [];
  const gains = passing.map((i): LinearEquation => ({
    left: { constant: field.zero, terms: time === 'discrete' ? [[gainOf(i), field.one]] : [] },
    right: {
      constant: field.zero,
      terms: sparse.entries(
        sparse.rowFromEntries(
          field,
          sparse.entries(rows[i]).map(([j, p]) => [gainOf(j), p] as const),
        ),
      ),
    },
    source: [`the equation for the gain of state ${states[i]}`],
    subject: gainOf(i),
  }));
  const system = { field, names, equations: [...gains, ...balances] };
  showEquations(sheet, system, balances);
  if (classes.length > 1)
    sheet.say(
      `The states of a recurrent class share the gain of its first state${gains.length > 0 ? ', and the gain of a transient state is the mean of those that it moves to:' : '.'}`,
    );
  showEquations(sheet, system, gains);
  if (names.length > 0)
    showSolution(sheet, system, [...owners.map((i) => gain?.[i]), ...open.map((i) => values[i])]);
}

function ofChain(
  sheet: Sheet,
  problem: Problem<unknown>,
  mark: (letter: string) => Expression,
): void {
  const { criterion, target } = problem;
  const model = processOf(problem);
  const { field, time, states, discount, discountRate } = model;
  const { ignoresRewards, discounts } = CRITERIA[criterion];
  if (ignoresRewards)
    return void firstStepWorking(sheet, model, { event: ever(hittingTime(target ?? [])) }, [
      ...states.keys(),
    ]);
  if (isSemiMarkov(problem.model))
    sheet.say(
      'Divide the reward and the chances to leave each state by its mean holding time, which makes them rates.',
    );
  else if (!target) immediateWorking(sheet, model, mark('q'));
  const isStep = time === 'discrete';
  if (target || discounts) {
    const valuation = valuationOfChain(problem);
    const fixed = new Set([
      ...(target ?? []),
      ...[...states.keys()].filter((i) => !field.isElement(valuation.values[i])),
    ]);
    const [factor, rate] = [discount, discountRate].map((x) =>
      x === undefined ? '' : field.toExpression(x),
    );
    if (fixed.size === states.length)
      return sheet.say(
        'The total is 0 at the target, and infinite wherever the target may never be reached.',
      );
    sheet.say(
      target
        ? prose`The total is 0 at the target, and infinite where the target may never be reached. Elsewhere ${isStep ? prose`$v = q + Pv$` : prose`$0 = q + Av$`}:`
        : isStep
          ? prose`The present values solve $v = q + βPv$, with $β$ = ${factor}:`
          : prose`The present values solve $αv = q + Av$, with $α$ = ${rate}:`,
    );
    return determination(sheet, model, valuation, fixed, mark);
  }
  const relative = valuationOfChain({ model, criterion: 'average' });
  const asked = valuationOfChain(problem).values;
  const isAsked = asked.every(
    (value, i) => field.isElement(value) && field.equals(value, relative.values[i]),
  );
  const letter = isAsked ? mark('v') : sheet.letter('w');
  const zeros = recurrentClasses(chainMatrix(model)).map((members) => members[members.length - 1]);
  const pinned =
    zeros.length > MOST_ROWS
      ? ['the value of the last state of each recurrent class to 0']
      : [...zeros.flatMap((i) => [named(letter, [stateName(model, i)]), ' = ']), '0'];
  sheet.say(
    prose`The value-determination equations ${isStep ? prose`$g + v = q + Pv$` : prose`$g = q + Av$`} fix the values only up to a constant${zeros.length > 1 ? ' on each recurrent class' : ''}, so we set ${pinned}:`,
  );
  determination(sheet, model, relative, new Set(zeros), (name) =>
    name === 'v' ? letter : mark(name),
  );
  if (isAsked) return;
  sheet.say(
    CRITERIA[criterion].optimises.gain
      ? 'The values asked for solve the same equations, with another constant on each recurrent class.'
      : 'Where the gain is not 0 the total is infinite. Elsewhere it is this value, less the long-run mean of the values.',
  );
}

/** The values or the gain in the long run. `mark` names a letter for the reward in question. */
export function valuationWorking(
  sheet: Sheet,
  study: Study,
  mark: (letter: string) => Expression,
  problem = study.problem(),
): void {
  if (!isChain(study.model)) return choiceWorking(sheet, study);
  sheet.once(
    `valuation ${problem.model.chosenRewards} ${problem.criterion} ${problem.target}`,
    () => ofChain(sheet, problem, mark),
    () => sheet.say('It comes from the value-determination equations above.'),
  );
}
