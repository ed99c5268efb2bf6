/** One iteration as the book works it: the equations, their solution, and the improvement table. */
import type { Rational } from '../../algebra/rational.js';
import * as sparse from '../../algebra/sparse.js';
import { counted } from '../../base/words.js';
import * as ex from '../../expression/build.js';
import type { Expression } from '../../expression/tree.js';
import {
  chainMatrix,
  isChain,
  type Model,
  underPolicy,
  transitionCount,
} from '../../model/model.js';
import { recurrentClasses } from '../../solvers/classes.js';
import { CRITERIA } from '../../solvers/decision/criteria.js';
import type { Evaluation } from '../../solvers/decision/criterion.js';
import type { Solution } from '../../solvers/decision/optimize.js';
import type { Problem } from '../../solvers/decision/problem.js';
import type { Test } from '../../solvers/decision/test-quantity.js';
import { type Block, type Equation, equations, heading, paragraph } from '../document.js';
import {
  commonGain,
  numberColumn,
  policyInWords,
  stateTable,
  textColumn,
  valueEquation,
} from './decision-tables.js';
import { gainChangeBlocks } from './gain-change.js';
import { improvementTable } from './improvement.js';
import { bestOf } from './optimum.js';

/** Equations with more terms in all than this are not written out. */
const MOST_TERMS = 400;

/** A solution for more states than this is a table. */
const MOST_LINES = 8;

/** One policy's chain, with what its equations depend on. */
interface Step {
  readonly chain: Model<Rational>;
  readonly evaluation: Evaluation<Rational>;
  readonly classes: readonly number[][];
  /** The heading and the letter of the unknown values. */
  readonly header: string;
  readonly symbol: string;
}

function expectation(
  { states, actions }: Model<Rational>,
  state: number,
  letter: string,
): Expression {
  const terms = sparse.entries(actions[state][0].row);
  return ex.sum(terms.map(([j, p]) => ex.product([ex.number(p), ex.indexed(letter, states[j])])));
}

/** g + v = q + Pv and its kin, in one state. */
function valueDetermination(step: Step, state: number): Equation {
  const { chain, evaluation, classes, symbol } = step;
  const { states, actions, time, discount, discountRate } = chain;
  const own = ex.indexed(symbol, states[state]);
  const gain = classes.length > 1 ? ex.indexed('g', states[state]) : ex.symbol('g');
  const left = ex.sum([
    evaluation.gain ? gain : ex.ZERO,
    time === 'discrete' ? own : ex.product([ex.number(discountRate ?? 0), own]),
  ]);
  const future = ex.product([ex.number(discount ?? 1), expectation(chain, state, symbol)]);
  return { sides: [left, ex.sum([ex.number(actions[state][0].reward), future])] };
}

function equationBlocks(step: Step): Block[] {
  const { chain, evaluation, classes } = step;
  if (transitionCount(chain) > MOST_TERMS)
    return [paragraph('The equations are too long to write out.')];
  const open = evaluation.unknowns ?? [...chain.states.keys()];
  if (open.length === 0) return [];
  const values = equations(open.map((state) => valueDetermination(step, state)));
  if (!evaluation.gain || classes.length === 1) return [paragraph('The equations are'), values];
  const gains = open.map((state) => ({
    sides: [
      chain.time === 'discrete' ? ex.indexed('g', chain.states[state]) : ex.ZERO,
      expectation(chain, state, 'g'),
    ],
  }));
  return [
    paragraph(
      `It has ${classes.length} recurrent classes, so the gain may differ from state to state:`,
    ),
    equations(gains),
    paragraph('The equations of the values are'),
    values,
  ];
}

function solutionBlocks({ chain, evaluation, classes, symbol, header }: Step): Block[] {
  const { gain, bias, values } = evaluation;
  const common = classes.length === 1 ? commonGain(evaluation) : undefined;
  const gains = common ? undefined : gain;
  const shared = common ? [valueEquation(ex.symbol('g'), common)] : [];
  if (chain.states.length > MOST_LINES) {
    const rows = stateTable(chain, [
      textColumn('action', (i) => chain.actions[i][0].name),
      ...(gains ? [numberColumn('gain', gains)] : []),
      numberColumn(header, bias ?? values),
    ]);
    return common ? [equations(shared), ...rows] : rows;
  }
  const lines = (letter: string, vector: typeof values = []): Equation[] =>
    vector.map((value, i) => valueEquation(ex.indexed(letter, chain.states[i]), value));
  return [equations([...shared, ...lines('g', gains), ...lines(symbol, bias ?? values)])];
}

/** The book shows the gain test whenever there are several classes, even if it is all ties. */
function shownTests({ evaluation: { gain, tests }, classes }: Step): readonly Test<Rational>[] {
  const omitted = gain && classes.length > 1 && tests[0].kind !== 'gain';
  return omitted ? [{ kind: 'gain', vector: gain }, ...tests] : tests;
}

function improvementRule(step: Step, overruling?: string): string {
  const { chain } = step;
  const kinds = shownTests(step).map(({ kind }) => kind);
  const best = bestOf(chain);
  const rule = kinds.includes('gain')
    ? `Each state takes the action with the ${best} gain test, and among those the ${best} value test.`
    : `Each state takes the action with the ${best} test quantity.`;
  return [
    rule,
    kinds.includes('tie-break') &&
      'Ties are broken by the terms y, which follow the bias in the series of the present value at a slight discount.',
    'The old action stays if it ties.',
    overruling,
  ]
    .filter(Boolean)
    .join(' ');
}

export function iterationBlocks(
  problem: Problem<Rational>,
  solution: Solution,
  k: number,
): Block[] {
  const criterion = CRITERIA[problem.criterion];
  const { process, iterations } = solution;
  const evaluation = iterations[k];
  const { policy } = evaluation;
  const chain = underPolicy(process, policy);
  const { header, symbol } = evaluation.bias ? CRITERIA.bias : criterion;
  const classes = recurrentClasses(chainMatrix(chain));
  const step: Step = { chain, evaluation, classes, header, symbol };
  const condition = criterion.sideCondition?.({ ...problem, model: chain });
  const worth = [
    ...equationBlocks(step),
    paragraph(...(condition ? ['With ', ...condition, ', the'] : ['The']), ' solution is'),
    ...solutionBlocks(step),
  ];
  if (isChain(process)) return worth;

  const after = iterations[k + 1]?.policy ?? policy;
  const changes = after.filter((action, state) => action !== policy[state]).length;
  return [
    heading(3, `Iteration ${k + 1}`),
    ...(policy.length > MOST_LINES
      ? []
      : [paragraph(`The policy is ${policyInWords(process, policy)}.`)]),
    ...worth,
    paragraph(improvementRule(step, criterion.overruling?.(problem))),
    ...improvementTable(process, {
      tests: shownTests(step),
      valueSymbol: step.symbol,
      before: policy,
      after,
      // Totals that come from a bias are tested by that bias, which is finite.
      values: evaluation.bias ?? evaluation.values,
      rewardless: criterion.ignoresRewards,
    }),
    paragraph(
      changes === 0
        ? 'No action changes, so this policy is optimal.'
        : `The action changes in ${counted(changes, 'state')}.`,
    ),
    ...(changes > 0 ? gainChangeBlocks(process, evaluation, iterations[k + 1]) : []),
  ];
}
