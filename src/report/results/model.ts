/** The statement of a model for a reader: what kind it is, and its numbers. */
import * as sparse from '../../algebra/sparse.js';
import type { SparseRow } from '../../algebra/sparse.js';
import { command } from '../../base/hints.js';
import { counted, listed } from '../../base/words.js';
import * as ex from '../../expression/build.js';
import type { Expression } from '../../expression/tree.js';
import {
  chainMatrix,
  isChain,
  isSemiMarkov,
  transitionCount,
  underPolicy,
} from '../../model/model.js';
import type { Action, Model, Policy } from '../../model/model.js';
import { rewardNames } from '../../model/rewards.js';
import { stateDiagram } from '../diagram.js';
import {
  type Block,
  equation,
  type Inline,
  listedPhrases,
  namedValue,
  paragraph,
  type Phrase,
  separated,
  table,
} from '../document.js';
import { matrixSymbol } from './derivation.js';
import { policyInWords } from './decision-tables.js';
import { leftOut } from './worked-solution.js';

/** Up to this many states, a chain is given by its matrix, and otherwise state by state. */
const MATRIX_STATES = 12;
/** The table of actions has a column for each state, as in the book, if that makes so few. */
const STATE_COLUMNS = 8;
const LISTED_TRANSITIONS = 500;
/** A larger diagram is a blot on paper. */
const DRAWN_STATES = 40;
const DRAWN_ARROWS = 150;

const NO_ENTRIES: SparseRow<never> = { columns: [], values: [] };

function kindOf<T>(model: Model<T>): string {
  const noun = isChain(model) ? 'chain' : 'decision process';
  return isSemiMarkov(model) ? `semi-Markov ${noun}` : `Markov ${noun} in ${model.time} time`;
}

/** Where there is a choice of rewards, the reader must know which the numbers are about. */
function rewardsInForce<T>(model: Model<T>): string {
  const [names, chosen] = [rewardNames(model), model.chosenRewards ?? []];
  if (names.length < 2) return '';
  if (chosen.length > 0)
    return ` The reward is ${chosen.length > 1 ? 'the sum of ' : ''}${listed(chosen)}.`;
  return ` None of its named rewards, ${listed(names)}, is chosen.`;
}

function introduction<T>(model: Model<T>): Block {
  const { field, states, actions, discount, discountRate } = model;
  const numbered = states.every((name, i) => name === String(i + 1));
  const names = numbered ? '' : `: ${listed(states)}`;
  const text: Inline[] = [`A ${kindOf(model)} with ${counted(states.length, 'state')}${names}.`];
  if (!isChain(model)) {
    const count = actions.reduce((total, choice) => total + choice.length, 0);
    const aim = model.hasRewards ? `, and the aim is to ${model.objective} the reward` : '';
    text.push(` There are ${count} actions in all${aim}.`);
  }
  text.push(rewardsInForce(model));
  if (field.parameters.length > 0) {
    const lead = field.parameters.length > 1 ? ' Its parameters are ' : ' Its parameter is ';
    text.push(lead, ...listedPhrases(field.parameters.map(ex.symbol)), '.');
  }
  if (discount !== undefined)
    text.push(
      ' Each step is discounted by ',
      ...namedValue(ex.symbol('beta'), field.toExpression(discount)),
      '.',
    );
  if (discountRate !== undefined)
    text.push(
      ' Rewards are discounted at the rate ',
      ...namedValue(ex.symbol('alpha'), field.toExpression(discountRate)),
      '.',
    );
  return paragraph(...text);
}

function rewardName<T>({ time }: Model<T>): string {
  return time === 'discrete' ? 'expected immediate reward' : 'earning rate';
}

function matrices<T>(chain: Model<T>): Block[] {
  const { field, time } = chain;
  const actions = chain.actions.map(([action]) => action);
  const square = (rows: readonly SparseRow<T>[]): Expression =>
    ex.matrix(sparse.toDense(field, rows).map((row) => row.map((x) => field.toExpression(x))));
  const column = (of: (action: Action<T>) => T): Expression =>
    ex.matrix(actions.map((action) => [field.toExpression(of(action))]));
  const blocks = [
    paragraph(`The transition ${time === 'discrete' ? 'probabilities' : 'rates'} are`),
    equation(matrixSymbol(time), square(chainMatrix(chain))),
  ];
  if (actions.every(({ transitionRewards }) => transitionRewards)) {
    const diagonal = time === 'discrete' ? '' : ', with those per unit of time on the diagonal,';
    const rows = actions.map(({ transitionRewards = NO_ENTRIES }) => transitionRewards);
    blocks.push(
      paragraph(`The rewards of the transitions${diagonal} are`),
      equation(ex.symbol('R'), square(rows)),
    );
  }
  if (chain.hasRewards) {
    const rewards = column(({ reward }) => reward);
    blocks.push(paragraph(`The ${rewardName(chain)}s are`), equation(ex.symbol('q'), rewards));
  }
  if (isSemiMarkov(chain)) {
    const times = column(({ duration = field.one }) => duration);
    blocks.push(paragraph('The mean holding times are'), equation(ex.symbol('tau'), times));
  }
  return blocks;
}

interface Column<T> {
  readonly title: Phrase;
  readonly align: 'left' | 'right';
  cell(action: Action<T>): Phrase;
}

/** The non-zero entries by name: "1/2 to up, 1/2 to down". */
function namedEntries<T>(
  { field, states }: Model<T>,
  row: SparseRow<T>,
  link: 'to' | 'in',
): Inline[] {
  return separated(
    sparse.entries(row).map(([j, value]) => [field.toExpression(value), ` ${link} ${states[j]}`]),
  );
}

function isSpread<T>({ states, actions }: Model<T>): boolean {
  const hasRewardRows = actions.some((choice) => choice.some((a) => a.transitionRewards));
  return states.length * (hasRewardRows ? 2 : 1) <= STATE_COLUMNS;
}

/** A row of each action: spread over a column for each state, or listed in one. */
function rowColumns<T>(
  model: Model<T>,
  letter: string,
  title: string,
  rowOf: (action: Action<T>) => SparseRow<T> | undefined,
): Column<T>[] {
  const { field, states } = model;
  if (!model.actions.some((choice) => choice.some(rowOf))) return [];
  if (!isSpread(model)) {
    return [
      { title, align: 'left', cell: (a) => namedEntries(model, rowOf(a) ?? NO_ENTRIES, 'to') },
    ];
  }
  const areShort = states.every((name) => name.length <= 3);
  return states.map((name, j) => ({
    title: {
      kind: 'indexed',
      base: ex.symbol(letter),
      indices: [ex.symbol('i'), areShort ? ex.text(name) : ex.number(j + 1)],
    },
    align: 'right',
    cell(action) {
      const row = rowOf(action);
      return row ? field.toExpression(sparse.entry(field, row, j)) : '';
    },
  }));
}

function actionTable<T>(model: Model<T>): Block[] {
  const { field, time, states, actions } = model;
  const [letter, weights] = time === 'discrete' ? ['p', 'probabilities'] : ['a', 'rates'];
  const scalar = (title: Phrase, of: (action: Action<T>) => T): Column<T> => ({
    title,
    align: 'right',
    cell: (action) => field.toExpression(of(action)),
  });
  const rewards = rowColumns(model, 'r', 'transition rewards', (a) => a.transitionRewards);
  const columns: Column<T>[] = [
    ...rowColumns(model, letter, `transition ${weights}`, ({ row }) => row),
    ...rewards,
  ];
  if (!isChain(model)) columns.unshift({ title: 'action', align: 'left', cell: (a) => a.name });
  if (model.hasRewards) columns.push(scalar(ex.symbol('q'), ({ reward }) => reward));
  if (isSemiMarkov(model)) columns.push(scalar('duration', ({ duration = field.one }) => duration));
  const rows = actions.flatMap((choice, i) =>
    choice.map((action, k) => [k > 0 ? '' : states[i], ...columns.map(({ cell }) => cell(action))]),
  );
  const spread = isSpread(model);
  const key = [
    ...(spread
      ? [[ex.symbol(letter), ` holds the transition ${weights} to each state in turn`]]
      : []),
    ...(spread && rewards.length > 0 ? [[ex.symbol('r'), ' holds their rewards']] : []),
    ...(model.hasRewards ? [[ex.symbol('q'), ` is the ${rewardName(model)}`]] : []),
  ];
  return [
    ...(key.length > 0
      ? [paragraph('In the table, ', ...separated(key, ', ', ', and '), '.')]
      : []),
    table(['state', ...columns.map(({ title }) => title)], rows, [
      'left',
      ...columns.map(({ align }) => align),
    ]),
  ];
}

function numbers<T>(model: Model<T>): Block[] {
  if (isChain(model) && model.states.length <= MATRIX_STATES) return matrices(model);
  const count = transitionCount(model);
  return count <= LISTED_TRANSITIONS
    ? actionTable(model)
    : [paragraph(`Its ${count} transitions are too many to list here.`)];
}

function settings<T>(model: Model<T>): Block[] {
  const { field, states, initial, terminal, labels } = model;
  const row = (lead: string, values?: readonly T[]): Block[] => {
    const given = sparse.rowFromDense(field, values ?? []);
    const isShort = given.columns.length > 0 && given.columns.length <= MATRIX_STATES;
    return isShort ? [paragraph(lead, ...namedEntries(model, given, 'in'), '.')] : [];
  };
  const start = initial?.findIndex((chance) => field.equals(chance, field.one)) ?? -1;
  const covered = [...labels]
    .slice(0, MATRIX_STATES)
    .filter(([, members]) => members.length > 0)
    .map(
      ([label, members]) => `The label ${label} covers ${listed(members.map((i) => states[i]))}.`,
    );
  return [
    ...(start >= 0
      ? [paragraph(`It starts in state ${states[start]}.`)]
      : row('The initial probabilities are ', initial)),
    ...row('The terminal values are ', terminal),
    ...(covered.length > 0 ? [paragraph(covered.join(' '))] : []),
  ];
}

export function modelStatement<T>(model: Model<T>): Block[] {
  return [introduction(model), ...numbers(model), ...settings(model)];
}

export function modelTitle<T>(model: Model<T>): string {
  return model.name ?? `A ${kindOf(model)}`;
}

/** The chain that `policy` makes of a decision process. */
export function policyStatement<T>(model: Model<T>, policy: Policy): Block[] {
  const lead = 'From here on the policy is fixed';
  if (model.states.length > MATRIX_STATES) return [paragraph(`${lead}.`)];
  const actions = underPolicy(model, policy).actions.map(([action]) => [
    { ...action, transitionRewards: undefined },
  ]);
  return [
    paragraph(`${lead}: ${policyInWords(model, policy)}.`),
    ...matrices({ ...model, actions }),
  ];
}

export function diagramBlocks<T>(model: Model<T>, policy?: Policy): Block[] {
  const figure = model.states.length <= DRAWN_STATES && stateDiagram(model, policy);
  if (!figure || figure.edges.length > DRAWN_ARROWS)
    return [leftOut('the state diagram', command('plot'))];
  const actions = isChain(model) ? '' : ' Under the name of each state is its action.';
  return [{ kind: 'figure', figure, caption: `The states and their transitions.${actions}` }];
}
