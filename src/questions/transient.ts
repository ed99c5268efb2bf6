import * as matrix from '../algebra/matrix.js';
import { HowardError } from '../base/errors.js';
import { option, say } from '../base/hints.js';
import { chainOf, type ChainOptions, type ModelOverrides } from '../model/adjust.js';
import { chainMatrix, type Model } from '../model/model.js';
import { findState, findStates, type Name, type NameList } from '../model/names.js';
import type { Block } from '../report/document.js';
import type { Tabled } from '../report/results/closed-form.js';
import {
  byStart,
  densityIntroduction,
  limitRemark,
  probabilities,
  probabilitiesIntroduction,
  type Start,
  survivalIntroduction,
  transientSteps,
} from '../report/results/transient.js';
import { firstPassage } from '../solvers/first-passage.js';
import { type LinearSystem, shapeOf } from '../transforms/system.js';
import type { Answer } from './answer.js';
import { type Conditional, withConditions } from './conditions.js';
import { type Evolution, evolve, type MomentOptions } from './evolution.js';

/**
 * The options of `transient`.
 * @example
 * const options: TransientOptions = { from: 'up', at: 2, digits: 5 };
 */
export interface TransientOptions
  extends MomentOptions, ChainOptions, Pick<ModelOverrides, 'initial'> {
  /** Only the row of this starting state. `initial` likewise gives only the row π(n). */
  readonly from?: Name;
  /** Only the column of this state. */
  readonly to?: Name;
  /** In place of H, the probability R of not yet having reached any of these states or labels. */
  readonly passage?: NameList;
}

interface TransientPart<T> extends Evolution<T> {
  /** With `passage`: the probability of first arriving at step n, or the density at time t. */
  readonly density?: Evolution<T>;
}

/**
 * The data of `transient`, with numbers of type `T`.
 * @example
 * const data: TransientData<Fraction> = transient(example('toymaker-chain'));
 */
export interface TransientData<T> extends TransientPart<T>, Conditional<T> {
  readonly states: readonly string[];
  /** The same from the model's own initial distribution, if it has one and no start was chosen. */
  readonly fromInitial?: TransientPart<T>;
}

interface Part<T> extends Pick<Answer<TransientPart<T>>, 'data' | 'formula'> {
  document(steps: boolean, tabled: Tabled): Block[];
}

function startingAt<T>(chain: Model<T>, system: LinearSystem<T>, start: Start): LinearSystem<T> {
  const row =
    typeof start === 'number'
      ? matrix.unitVector(chain.field, chain.states.length, start)
      : start && chain.initial;
  return row ? { ...system, left: [row] } : system;
}

function probabilitiesPart<T>(chain: Model<T>, start: Start, options: TransientOptions): Part<T> {
  const { field, time, states } = chain;
  const to = options.to === undefined ? undefined : findState(chain, options.to, option('to'));
  const right =
    to === undefined ? undefined : matrix.column(matrix.unitVector(field, states.length, to));
  const system = startingAt(chain, { time, matrix: chainMatrix(chain), right }, start);
  const { data, blocks, formula } = evolve(chain, system, options);
  const quantity = probabilities(chain, shapeOf(system), start, to);
  const whole = !quantity.entry && !data.value && data.closedForm;
  return {
    data,
    formula,
    document: (steps, tabled) => [
      probabilitiesIntroduction(chain, start, to),
      ...blocks(
        quantity,
        steps
          ? (resolvent) => transientSteps(chain, system, resolvent, quantity, false)
          : undefined,
        tabled,
      ),
      ...(whole ? [limitRemark(field, time, whole)] : []),
    ],
  };
}

function passagePart<T>(
  chain: Model<T>,
  start: Start,
  passage: NameList,
  options: TransientOptions,
): Part<T> {
  const targets = findStates(chain, passage, option('passage'));
  const systems = firstPassage(chain, targets);
  const system = startingAt(chain, systems.survival, start);
  const survival = evolve(chain, system, options);
  const density = evolve(chain, startingAt(chain, systems.density, start), options);
  const reliability = byStart(chain, 'R', shapeOf(system), start);
  return {
    data: { ...survival.data, density: density.data },
    formula: survival.formula,
    document: (steps, tabled) => [
      survivalIntroduction(chain, start, targets),
      ...survival.blocks(
        reliability,
        steps
          ? (resolvent) => transientSteps(chain, system, resolvent, reliability, true)
          : undefined,
        tabled,
      ),
      densityIntroduction(chain.time),
      ...density.blocks(byStart(chain, 'f', shapeOf(system), start), undefined, tabled),
    ],
  };
}

function refuseConflicts({ from, to, initial, passage }: TransientOptions): void {
  if (from !== undefined && initial !== undefined) {
    throw new HowardError(
      'INVALID_OPTION',
      say`${option('from')} and ${option('initial')} both say where the chain starts. Give one of them.`,
    );
  }
  if (to !== undefined && passage !== undefined) {
    throw new HowardError(
      'INVALID_OPTION',
      say`${option('passage')} names its own target, so ${option('to')} has no use. Give one of them.`,
    );
  }
}

export function askTransient<T>(
  model: Model<T>,
  options: TransientOptions = {},
): Answer<TransientData<T>> {
  refuseConflicts(options);
  const { from, initial, passage, policy } = options;
  const chain = chainOf(model, { policy, initial });
  const part = (start: Start): Part<T> =>
    passage === undefined
      ? probabilitiesPart(chain, start, options)
      : passagePart(chain, start, passage, options);

  const start =
    from !== undefined
      ? findState(chain, from, option('from'))
      : initial !== undefined
        ? 'distribution'
        : undefined;
  const main = part(start);
  const fromInitial = start === undefined && chain.initial ? part('distribution') : undefined;
  return withConditions(
    {
      field: chain.field,
      data: { states: chain.states, ...main.data, fromInitial: fromInitial?.data },
      document(steps) {
        const tabled: Tabled = new Set();
        return [...main.document(steps, tabled), ...(fromInitial?.document(false, tabled) ?? [])];
      },
      formula: main.formula,
    },
    chain,
  );
}
