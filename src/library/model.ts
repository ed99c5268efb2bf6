/** A model as the library holds it: plain data, with the engine's own model kept beside it. */
import { DEFAULT_LIMITS } from '../base/limits.js';
import type { Time } from '../base/time.js';
import { buildModel } from '../model/build.js';
import type { Model as EngineModel } from '../model/model.js';
import type { MatrixSpec, ModelSpec } from '../model/spec.js';
import { specOf } from '../model/to-spec.js';
import { type Document, heading } from '../report/document.js';
import { modelStatement } from '../report/results/model.js';
import { writeText } from '../report/write/text.js';
import { displayDocument } from './display.js';
import type { PresumedFraction } from './fraction.js';

declare const scalar: unique symbol;
declare const parametric: unique symbol;

/** A model, whatever its results hold. */
export interface ModelData {
  readonly name?: string;
  readonly time: Time;
  readonly states: readonly string[];
  /** The names of the actions of each state. */
  readonly actions: readonly (readonly string[])[];
  /** The parameters that have no value. */
  readonly parameters: readonly string[];
  /** Its model file, with each number as exact text. A chain's matrix is `transitions` or `rates`. */
  readonly spec: ModelSpec;
  /** The factor on the limits of every question about it, if they were raised. */
  readonly raiseLimits?: number;
}

/**
 * A validated, immutable chain or decision process. `Scalar` is what its results hold. It is plain
 * data, so a copy made by `structuredClone` or through JSON is the same model.
 * @example
 * const model: Model = structuredClone(example('toymaker-chain'));
 * console.log(analyze(model, { show: 'distribution' }).distribution); // → [ 4/9, 5/9 ]
 */
export interface Model<Scalar = PresumedFraction> extends ModelData {
  readonly [scalar]?: Scalar;
}

/**
 * A model that is known to have free parameters, so that its results hold `Formula`s. It can stand
 * wherever a `Model` is asked for.
 * @example
 * const model: ParametricModel = example('repairable');
 * console.log(analyze(model, { show: 'distribution' }).distribution[0]); // → μ/(λ + μ)
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- `never` would let a list of models of both kinds pass for numeric.
export interface ParametricModel extends Model<any> {
  readonly [parametric]?: true;
}

export type IsParametric<Input> = typeof parametric extends keyof Input ? true : false;

/**
 * A model, the contents of a model file, or a bare matrix.
 * @example
 * const coin: ModelInput = [[0.5, 0.5], [0.5, 0.5]];
 * console.log(analyze(coin).states); // → [ '1', '2' ]
 */
export type ModelInput<Scalar = PresumedFraction> = Model<Scalar> | ModelSpec | MatrixSpec;

const engineModels = new WeakMap<object, EngineModel<unknown>>();

function statement(model: EngineModel<unknown>): Document {
  return [...(model.name === undefined ? [] : [heading(3, model.name)]), ...modelStatement(model)];
}

export function publicModel<Scalar>(model: EngineModel<unknown>): Model<Scalar> {
  const { name, time, states, actions, field, limits } = model;
  const raiseLimits = limits.states / DEFAULT_LIMITS.states;
  const handle: Model<Scalar> = {
    name,
    time,
    states: [...states],
    actions: actions.map((choices) => choices.map((action) => action.name)),
    parameters: [...field.parameters],
    // Written only when it is read or copied, since a large model's takes long.
    get spec() {
      return structuredClone(specOf(model));
    },
    // JSON has no Infinity.
    ...(raiseLimits > 1 && { raiseLimits: Math.min(raiseLimits, Number.MAX_VALUE) }),
  };
  displayDocument(handle, () => statement(model));
  Object.defineProperty(handle, 'toString', { value: () => writeText(statement(model)) });
  engineModels.set(handle, model);
  return Object.freeze(handle);
}

/** Whether this is a `Model`, or a copy of one. */
export function isModel(input: unknown): input is Model<unknown> {
  return typeof input === 'object' && input !== null && 'spec' in input && 'time' in input;
}

export function engineModel(input: ModelInput<unknown>): EngineModel<unknown> {
  if (!isModel(input)) return buildModel(input);
  return engineModels.get(input) ?? buildModel(input.spec, { raiseLimits: input.raiseLimits });
}
