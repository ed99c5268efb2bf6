/** A process in another kind of time, or lumped, for a reader. */
import * as matrix from '../../algebra/matrix.js';
import type { Matrix } from '../../algebra/matrix.js';
import { advice, option } from '../../base/hints.js';
import { counted, listed } from '../../base/words.js';
import * as ex from '../../expression/build.js';
import {
  type Extended,
  extendedExpression,
  type ScalarField,
} from '../../expression/scalar-field.js';
import type { Expression } from '../../expression/tree.js';
import { isChain, isSemiMarkov, type Model } from '../../model/model.js';
import { rewardNames } from '../../model/rewards.js';
import type { StateSet } from '../../model/state-sets.js';
import type { Logarithm } from '../../solvers/conversion/logarithm.js';
import {
  type Block,
  type Document,
  type Equation,
  equation,
  equations,
  listedPhrases,
  paragraph,
  prose,
  table,
} from '../document.js';
import { modelStatement } from './model.js';
import { opening } from './start.js';

/** What the decimals of ln P show. */
export interface DecimalLogarithm {
  readonly value: Matrix<string>;
  /** The first negative entry off the diagonal. */
  readonly negative?: { readonly from: number; readonly to: number };
  /** Whether the eigenvalues are distinct, so that P has no other real logarithm. */
  readonly isOnlyLogarithm: boolean;
}

const [A, I, P, RATE] = ['A', 'I', 'P', 'Lambda'].map(ex.symbol);

export function discreteDocument<T>(source: Model<T>, model: Model<T>, stepRate: T): Document {
  const isDiscounted = model.discount !== undefined;
  const divisor = isDiscounted ? ex.sum([RATE, ex.symbol('alpha')]) : RATE;
  const definitions: Equation[] = [
    { sides: [RATE, model.field.toExpression(stepRate)] },
    { sides: [P, ex.sum([I, ex.quotient(A, RATE)])] },
    ...(isDiscounted ? [{ sides: [ex.symbol('beta'), ex.quotient(RATE, divisor)] }] : []),
  ];
  const kept = isDiscounted
    ? ['. Present values and optimal policies stay the same.']
    : [
        '. Relative values and optimal policies stay the same, and the gain per unit of time is ',
        RATE,
        ' times the gain per step.',
      ];
  return [
    paragraph(
      opening(source, 'equivalent discrete process takes '),
      RATE,
      ' steps per unit of time, ',
      model.field.parameters.length > 0
        ? 'provided that no exit rate exceeds that.'
        : 'which no exit rate exceeds.',
      isSemiMarkov(source) ? ' A row of A is the old row of P − I over its duration.' : '',
    ),
    equations(definitions),
    model.hasRewards
      ? paragraph('The reward of a step is the earning rate over ', divisor, ...kept)
      : paragraph('The limiting matrix stays the same.'),
    ...(model.hasRewards && !isSemiMarkov(source)
      ? [
          paragraph(
            prose`A horizon of $n$ steps stands for the time ${ex.quotient(ex.symbol('n'), RATE)}. Its totals are not those of continuous time, but tend to them as the step shrinks.`,
          ),
        ]
      : []),
    ...modelStatement(model),
  ];
}

export function jumpDocument<T>(
  source: Model<T>,
  model: Model<T>,
  holdingTimes: Matrix<Extended<T>>,
): Document {
  const choice = <Cell>(cell: Cell): Cell[] => (isChain(model) ? [] : [cell]);
  const rows = model.actions.flatMap((actions, i) =>
    actions.map(({ name }, k) => [
      model.states[i],
      ...choice(name),
      extendedExpression(model.field, holdingTimes[i][k]),
    ]),
  );
  const remarks = [
    opening(
      source,
      'jump chain follows the states in the order visited, and leaves out how long each stay lasts.',
    ),
    model.hasRewards ? 'A reward is that of a whole stay.' : '',
    holdingTimes.flat().includes('Infinity')
      ? 'A state that is never left takes one step per unit of time.'
      : '',
    (source.discount ?? source.discountRate) === undefined
      ? ''
      : 'The discount is dropped, since stays differ in length.',
  ];
  return [
    paragraph(remarks.filter(Boolean).join(' ')),
    ...modelStatement(model),
    table(['state', ...choice('action'), 'mean stay'], rows, [
      'left',
      ...choice('left' as const),
      'right',
    ]),
  ];
}

export function exponentialDocument<T>(model: Model<T>): Document {
  return [
    paragraph(
      opening(model, 'same process with exponential holding times. '),
      'A row of A is the row of P − I over its duration. Long-run shares of time, mean passage times and gains stay the same.',
    ),
    ...modelStatement(model),
  ];
}

/** A, entry by entry. */
export function logarithmMatrix<T>(
  field: ScalarField<T>,
  { constant, terms }: Logarithm<T>,
): Expression {
  const entries = matrix.map(constant, (plain, i, j) =>
    ex.sum([
      field.toExpression(plain),
      ...terms.map(({ argument, coefficient }) =>
        ex.product([
          field.toExpression(coefficient[i][j]),
          ex.call('ln', field.toExpression(argument)),
        ]),
      ),
    ]),
  );
  return ex.matrix(entries);
}

/** A as a sum of matrices, each with its common factor in front. */
function logarithmSum<T>(field: ScalarField<T>, { constant, terms }: Logarithm<T>): Expression {
  const written = (m: Matrix<T>): Expression =>
    ex.matrix(matrix.map(m, (x) => field.toExpression(x)));
  const parts = terms.map(({ argument, coefficient }) => {
    const content = field.content(coefficient.flat());
    const [top, bottom] = ex.splitFraction(field.toExpression(content));
    const factor = ex.quotient(
      ex.product([top, ex.call('ln', field.toExpression(argument))]),
      bottom,
    );
    return ex.product([
      factor,
      written(matrix.scale(field, coefficient, field.div(field.one, content))),
    ]);
  });
  const isNeeded = terms.length === 0 || !matrix.isZero(field, constant);
  return ex.sum([...(isNeeded ? [written(constant)] : []), ...parts]);
}

function verdictBlocks<T>(
  { states }: Model<T>,
  { value, negative, isOnlyLogarithm }: DecimalLogarithm,
): Block[] {
  const decimals = equations([
    { sides: [A, ex.matrix(matrix.map(value, ex.decimal))], relation: '≈' },
  ]);
  if (!negative) {
    return [
      decimals,
      paragraph(
        'This is a valid rate matrix: its rows add up to 0, and nothing off the diagonal is negative.',
      ),
    ];
  }
  return [
    decimals,
    paragraph(
      `This is not a valid rate matrix: the rate from state ${states[negative.from]} to state ${states[negative.to]} is negative. `,
      isOnlyLogarithm
        ? 'P has no other real logarithm, so no chain in continuous time has H(1) = P.'
        : 'An eigenvalue is repeated, so P may have other real logarithms, which are not searched.',
    ),
  ];
}

export function logarithmDocument<T>(
  chain: Model<T>,
  logarithm: Logarithm<T>,
  verdict?: DecimalLogarithm,
): Document {
  const undecided = paragraph([
    'It is real where each logarithm has a positive argument, and a valid rate matrix where nothing off its diagonal is negative.',
    advice` Values from ${option('set')} decide that.`,
  ]);
  return [
    paragraph(opening(chain, 'matrix A whose H(t) is P at t = 1.')),
    equation(A, ex.call('ln', P), logarithmSum(chain.field, logarithm)),
    ...(verdict ? verdictBlocks(chain, verdict) : [undecided]),
  ];
}

/** So many states of a block are named. */
const MOST_MEMBERS = 6;

export function lumpedDocument<T>(
  source: Model<T>,
  model: Model<T>,
  blocks: readonly (readonly string[])[],
  sets: readonly StateSet[],
): Document {
  const named = rewardNames(model);
  const kept = [
    ...sets.map(({ shown }) => shown),
    ...(source.hasRewards ? ['the rewards'] : []),
    ...(named.length > 0 ? [`the rewards ${listed(named)}`] : []),
  ];
  const keeps = listedPhrases(kept);
  const labels = [...source.labels.keys()].filter((label) => !model.labels.has(label));
  const rewards = rewardNames(source).filter(
    (name) => !source.chosenRewards?.includes(name) && !named.includes(name),
  );
  const lost = [
    ...(labels.length > 0 ? [`the label${labels.length > 1 ? 's' : ''} ${listed(labels)}`] : []),
    ...(rewards.length > 0 ? [`the rewards ${listed(rewards)}`] : []),
  ];
  const opens = opening(source, 'coarsest lumping that keeps ');
  if (blocks.length === source.states.length)
    return [paragraph(opens, ...keeps, ' leaves each state alone.')];
  return [
    paragraph(
      opens,
      ...keeps,
      ` takes ${counted(source.states.length, 'state')} to ${blocks.length}.`,
      lost.length > 0 ? ` The smaller chain lacks ${lost.join(', and ')}.` : '',
    ),
    table(
      ['block', 'states'],
      blocks.map((names, k) => [model.states[k], listed(names, 'and', MOST_MEMBERS)]),
    ),
    ...modelStatement({ ...model, name: undefined }),
  ];
}
