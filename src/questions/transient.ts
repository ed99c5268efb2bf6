import * as matrix from '../algebra/matrix.js';
import { invalidOption } from '../base/errors.js';
import { option, say } from '../base/hints.js';
import * as ex from '../expression/build.js';
import type { NumberLike } from '../expression/number.js';
import { chainOf, type ChainOptions, type ModelOverrides } from '../model/adjust.js';
import { initialCounts } from '../model/initial.js';
import { chainMatrix, indicator, type Model } from '../model/model.js';
import { findSet, findStates, type Name, type NameList } from '../model/names.js';
import { tableByStart } from '../quantities/tabulate.js';
import { eigenWorking } from '../quantities/working/eigen.js';
import { Sheet } from '../quantities/working/sheet.js';
import { type Block, type Phrase, prose } from '../report/document.js';
import { matrixSymbol } from '../report/results/derivation.js';
import type { Symbols, Tabled } from '../report/results/closed-form.js';
import {
  byStart,
  densityIntroduction,
  endName,
  limitRemark,
  probabilities,
  probabilitiesIntroduction,
  type StartOption,
  startNames,
  survivalIntroduction,
  transientSteps,
} from '../report/results/transient.js';
import { firstPassage } from '../solvers/first-passage.js';
import { timeSymbol } from '../transforms/real-form/term.js';
import type { Resolvent } from '../transforms/resolvent.js';
import { type LinearSystem, shapeOf } from '../transforms/system.js';
import type { Answer } from './answer.js';
import { type Conditional, withConditions } from './conditions.js';
import {
  type AnyValue,
  type Evolution,
  evolve,
  type Evolved,
  type MomentOptions,
  startOption,
  tableOfParts,
  type ValueAt,
} from './evolution.js';
import type { Moments } from './moments.js';
import { methodOption, type MethodOptions } from './options.js';

/**
 * The options of `transient`.
 * @example
 * const options: TransientOptions = { from: 'up', at: 2, digits: 5 };
 */
export interface TransientOptions<At = NumberLike>
  extends MomentOptions<At>, MethodOptions, ChainOptions, Pick<ModelOverrides, 'initial'> {
  /** Only the row of this state, or of each in a set such as "up" or "a, b". `initial` likewise gives only the row π(n). */
  readonly from?: Name;
  /** Only the column of this state, or the sum of those in a set. */
  readonly to?: Name;
  /** In place of H, the probability R of not yet having reached any of these states or labels. */
  readonly passage?: NameList;
}

interface TransientPart<T, Value> extends Evolution<T, Value> {
  /** With `passage`: the probability of first arriving at step n, or the density at time t. */
  readonly density?: Evolution<T, Value>;
}

/**
 * The data of `transient`, with numbers of type `T`.
 * @example
 * const data: TransientData<Fraction> = transient(example('toymaker-chain'));
 */
export interface TransientData<T, Value = ValueAt<T>>
  extends TransientPart<T, Value>, Conditional<T> {
  readonly states: readonly string[];
  /** The same from the model's own initial distribution, if it has one and no start was chosen. */
  readonly fromInitial?: TransientPart<T, Value>;
}

type Options = TransientOptions<Moments | undefined>;

interface Part<T> {
  readonly data: TransientPart<T, AnyValue<T>>;
  /** What it holds, the chief one first. */
  readonly functions: readonly (readonly [Evolved<T>, Symbols])[];
  /** Of the columns of those functions, one after another. */
  readonly headings: readonly Phrase[];
  document(steps: boolean, tabled: Tabled): Block[];
}

function startingAt<T>(
  chain: Model<T>,
  system: LinearSystem<T>,
  start: StartOption,
  initial = chain.initial,
): LinearSystem<T> {
  const left =
    start === 'distribution'
      ? initial && [initial]
      : start?.map((i) => matrix.unitVector(chain.field, chain.states.length, i));
  return left ? { ...system, left } : system;
}

/** The working that leads up to the closed form, by the method of the options. */
function derivation<T>(
  chain: Model<T>,
  system: LinearSystem<T>,
  resolvent: Resolvent<T>,
  quantity: Symbols,
  options: Options,
): Block[] {
  const { field, time } = chain;
  const isStopped = options.passage !== undefined;
  const sheet = new Sheet(field.parameters);
  if (options.method === 'eigen') {
    const name = isStopped ? ex.symbol('Q') : matrixSymbol(time);
    if (isStopped)
      sheet.say(prose`Let $Q$ be ${matrixSymbol(time)} with zeros in the rows of the target.`);
    const { rows, columns } = quantity.shape;
    const head = (rows * columns === 1 && quantity.entry?.(0, 0)) || quantity.whole;
    if (eigenWorking(sheet, chain, name, system, ex.applied(head, timeSymbol(time))))
      return sheet.take();
  }
  return [...sheet.take(), ...transientSteps(chain, system, resolvent, quantity, isStopped)];
}

function probabilitiesPart<T>(chain: Model<T>, start: StartOption, options: Options): Part<T> {
  const { field, time, states } = chain;
  const to =
    options.to === undefined ? undefined : findSet(chain, options.to, option('to'), 'state');
  const right = to && matrix.column(indicator(chain, to.members));
  const system = startingAt(
    chain,
    { time, matrix: chainMatrix(chain), right },
    start,
    initialCounts(chain),
  );
  const evolved = evolve(chain, system, options);
  const { data, blocks } = evolved;
  const quantity = probabilities(chain, shapeOf(system), start, to);
  const whole = !quantity.entry && !data.value && data.closedForm;
  return {
    data,
    functions: [[evolved, quantity]],
    headings: to ? [endName(chain, to)] : states,
    document: (steps, tabled) => [
      probabilitiesIntroduction(chain, start, to),
      ...blocks(
        quantity,
        steps ? (resolvent) => derivation(chain, system, resolvent, quantity, options) : undefined,
        tabled,
      ),
      ...(whole ? [limitRemark(field, time, whole)] : []),
    ],
  };
}

function passagePart<T>(
  chain: Model<T>,
  start: StartOption,
  passage: NameList,
  options: Options,
): Part<T> {
  const targets = findStates(chain, passage, option('passage'));
  const systems = firstPassage(chain, targets);
  const system = startingAt(chain, systems.survival, start);
  const survival = evolve(chain, system, options);
  const density = evolve(chain, startingAt(chain, systems.density, start), options);
  const [r, f] = ['R', 'f'].map((letter) => byStart(chain, letter, shapeOf(system), start));
  return {
    data: { ...survival.data, density: density.data },
    functions: [
      [survival, r],
      [density, f],
    ],
    headings: [r, f].map(({ whole }) => ex.applied(whole, survival.argument)),
    document: (steps, tabled) => [
      survivalIntroduction(chain, start, targets),
      ...survival.blocks(
        r,
        steps ? (resolvent) => derivation(chain, system, resolvent, r, options) : undefined,
        tabled,
      ),
      densityIntroduction(chain.time),
      ...density.blocks(f, undefined, tabled),
    ],
  };
}

export function askTransient<T>(
  model: Model<T>,
  options?: TransientOptions<undefined>,
): Answer<TransientData<T>>;
export function askTransient<T>(
  model: Model<T>,
  options: Options,
): Answer<TransientData<T, AnyValue<T>>>;
export function askTransient<T>(
  model: Model<T>,
  options: Options = {},
): Answer<TransientData<T, AnyValue<T>>> {
  const { to, initial, passage, policy } = options;
  if (to !== undefined && passage !== undefined) {
    invalidOption(
      say`${option('passage')} names its own target, so ${option('to')} has no use. Give one of them.`,
    );
  }
  methodOption(options);
  const chain = chainOf(model, { policy, initial });
  const part = (start: StartOption): Part<T> =>
    passage === undefined
      ? probabilitiesPart(chain, start, options)
      : passagePart(chain, start, passage, options);

  const start = startOption(chain, options);
  const main = part(start);
  const fromInitial = start === undefined && chain.initial ? part('distribution') : undefined;
  const [[chief]] = main.functions;
  return withConditions(
    {
      field: chain.field,
      data: { states: chain.states, ...main.data, fromInitial: fromInitial?.data },
      document(steps) {
        const tabled: Tabled = new Set();
        return [...main.document(steps, tabled), ...(fromInitial?.document(false, tabled) ?? [])];
      },
      formula: () => ex.matrix(chief.entries()),
      table: () =>
        tableOfParts(chain, [...main.functions, ...(fromInitial?.functions ?? [])]) ??
        tableByStart(
          startNames(chain, start),
          main.headings,
          chief.entries().map((_, i) => main.functions.flatMap(([one]) => one.entries()[i])),
        ),
    },
    chain,
  );
}
