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
import { leadsToInfinity } from '../../solvers/decision/arrival.js';
import type { Evaluation } from '../../solvers/decision/criteria.js';
import type { Solution } from '../../solvers/decision/optimize.js';
import type { CriterionName, Problem } from '../../solvers/decision/problem.js';
import type { Test } from '../../solvers/decision/test-quantity.js';
import {
  type Block,
  type Equation,
  equations,
  heading,
  paragraph,
  type Inline,
} from '../document.js';
import {
  commonGain,
  numberColumn,
  policyInWords,
  stateTable,
  textColumn,
  valueEquation,
} from './decision-tables.js';
import { improvementTable } from './improvement.js';
import { bestOf, VALUES } from './optimum.js';

/** Equations with more terms in all than this are not written out. */
const MOST_TERMS = 400;

/** A solution for more states than this is a table. */
const MOST_LINES = 8;

const UNTIL_ROUTES =
  'But a state whose total is infinite and would be better finite, or the reverse, takes a route that makes it so.';

/** What overrules the test quantities, since a loop can hide an improvement from them. */
const ROUTES = {
  reach: {
    maximize:
      'But a state that could reach the target, and does not, takes a shortest route to it.',
    minimize:
      'But a state that could avoid the target for ever, and does not, takes a route that does.',
  },
  until: { maximize: UNTIL_ROUTES, minimize: UNTIL_ROUTES },
};

/** One policy's chain, with what its equations depend on. */
interface Setting {
  readonly criterion: CriterionName;
  readonly chain: Model<Rational>;
  readonly evaluation: Evaluation<Rational>;
  readonly classes: readonly number[][];
  readonly target: ReadonlySet<number>;
  /** The letter of the unknown values. */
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
function valueDetermination(setting: Setting, state: number): Equation {
  const { chain, evaluation, classes, symbol } = setting;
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

/** Whether the graph settles the state's value, so that it needs no equation. */
function isSettled({ criterion, evaluation, target }: Setting, state: number): boolean {
  const value = evaluation.values[state];
  if (criterion !== 'reach' && criterion !== 'until') return false;
  return (
    target.has(state) || typeof value === 'string' || (criterion === 'reach' && value.isZero())
  );
}

function equationBlocks(setting: Setting): Block[] {
  const { chain, evaluation, classes } = setting;
  if (transitionCount(chain) > MOST_TERMS)
    return [paragraph('The equations are too long to write out.')];
  const open = [...chain.states.keys()].filter((state) => !isSettled(setting, state));
  if (open.length === 0) return [];
  const values = equations(open.map((state) => valueDetermination(setting, state)));
  if (!evaluation.gain || classes.length === 1) return [paragraph('The equations are'), values];
  const gains = open.map((state) => ({
    sides: [
      chain.time === 'discrete' ? ex.indexed('g', chain.states[state]) : ex.ZERO,
      expectation(chain, state, 'g'),
    ],
  }));
  return [
    paragraph(`It has ${classes.length} recurrent classes, so each state has its own gain:`),
    equations(gains),
    paragraph('The equations of the values are'),
    values,
  ];
}

/** What makes the solution unique. */
function sideCondition({ criterion, chain, classes }: Setting): Inline[] {
  const last = classes.map((states) => states[states.length - 1]).sort((a, b) => a - b);
  switch (criterion) {
    case 'discounted':
      return ['The solution is'];
    case 'average':
      return last.length > MOST_LINES
        ? ['With a value of 0 at the last state of each recurrent class, the solution is']
        : [
            'With ',
            ...last.flatMap((state) => [ex.indexed('v', chain.states[state]), ' = ']),
            `0${last.length > 1 ? ', one in each recurrent class' : ''}, the solution is`,
          ];
    case 'reach':
      return ['With 1 at the target and 0 wherever the policy cannot reach it, the solution is'];
    case 'until':
      return [
        'With 0 at the target and infinity wherever the policy may never reach it, the solution is',
      ];
    default:
      return ['With a bias whose long-run mean is 0, the solution is'];
  }
}

function solutionBlocks({ chain, evaluation, classes, symbol, criterion }: Setting): Block[] {
  const { gain, bias, values } = evaluation;
  const common = classes.length === 1 ? commonGain(evaluation) : undefined;
  const gains = common ? undefined : gain;
  const shared = common ? [valueEquation(ex.symbol('g'), common)] : [];
  if (chain.states.length > MOST_LINES) {
    const rows = stateTable(chain, [
      textColumn('action', (i) => chain.actions[i][0].name),
      ...(gains ? [numberColumn('gain', gains)] : []),
      numberColumn(VALUES[bias ? 'bias' : criterion].header, bias ?? values),
    ]);
    return common ? [equations(shared), ...rows] : rows;
  }
  const lines = (letter: string, vector: typeof values = []): Equation[] =>
    vector.map((value, i) => valueEquation(ex.indexed(letter, chain.states[i]), value));
  return [equations([...shared, ...lines('g', gains), ...lines(symbol, bias ?? values)])];
}

/** The book shows the gain test whenever there are several classes, even if it is all ties. */
function shownTests({ evaluation: { gain, tests }, classes }: Setting): readonly Test<Rational>[] {
  const omitted = gain && classes.length > 1 && tests[0].kind !== 'gain';
  return omitted ? [{ kind: 'gain', vector: gain }, ...tests] : tests;
}

function improvementRule(setting: Setting): string {
  const { chain, criterion } = setting;
  const kinds = shownTests(setting).map(({ kind }) => kind);
  const best = bestOf(chain);
  const rule = kinds.includes('gain')
    ? `Each state takes the action with the ${best} gain test, and among those the ${best} value test.`
    : `Each state takes the action with the ${best} test quantity.`;
  return [
    rule,
    kinds.includes('tie-break') &&
      'The terms y that follow the bias at a slight discount break ties.',
    (criterion === 'reach' || criterion === 'until') && ROUTES[criterion][chain.objective],
    'The old action stays if it ties.',
  ]
    .filter(Boolean)
    .join(' ');
}

export function iterationBlocks(
  problem: Problem<Rational>,
  solution: Solution,
  k: number,
): Block[] {
  const { criterion } = problem;
  const { process, iterations } = solution;
  const evaluation = iterations[k];
  const { policy } = evaluation;
  const chain = underPolicy(process, policy);
  const setting: Setting = {
    ...{ criterion, chain, evaluation },
    classes: recurrentClasses(chainMatrix(chain)),
    target: new Set(problem.target),
    symbol: VALUES[evaluation.bias ? 'bias' : criterion].symbol,
  };
  const worth = [
    ...equationBlocks(setting),
    paragraph(...sideCondition(setting)),
    ...solutionBlocks(setting),
  ];
  if (isChain(process)) return worth;

  const after = iterations[k + 1]?.policy ?? policy;
  const changes = after.filter((action, state) => action !== policy[state]).length;
  const { never } = problem;
  return [
    heading(3, `Iteration ${k + 1}`),
    ...(policy.length > MOST_LINES
      ? []
      : [paragraph(`The policy is ${policyInWords(process, policy)}.`)]),
    ...worth,
    paragraph(improvementRule(setting)),
    ...improvementTable(process, {
      tests: shownTests(setting),
      valueSymbol: setting.symbol,
      before: policy,
      after,
      infinite: (state, action) =>
        leadsToInfinity(process, evaluation, state, action) ? never : undefined,
      rewardless: criterion === 'reach',
    }),
    paragraph(
      changes === 0
        ? 'No action changes, so this policy is optimal.'
        : `The action changes in ${counted(changes, 'state')}.`,
    ),
  ];
}
