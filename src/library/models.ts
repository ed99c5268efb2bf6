/** Models as the library gives and takes them. */
import type Fraction from 'fraction.js';
import { withProgress } from '../base/progress.js';
import type { Time } from '../base/time.js';
import * as arrays from '../formats/arrays.js';
import * as reading from '../formats/read.js';
import * as writing from '../formats/write.js';
import { buildModel, type BuildOptions } from '../model/build.js';
import { exampleSpec } from '../model/examples.js';
import type { Model as EngineModel } from '../model/model.js';
import type { MatrixSpec, ModelSpec } from '../model/spec.js';
import { BUILDING, READING } from '../questions/declarations.js';
import { checkOptionNames, type ProgressOptions } from './options.js';

declare const scalar: unique symbol;

/**
 * A validated, immutable chain or decision process. `Scalar` is what its results hold: Fraction,
 * or Formula if it has free parameters.
 */
export interface Model<Scalar = Fraction> {
  readonly name?: string;
  readonly time: Time;
  readonly states: readonly string[];
  /** The names of the actions of each state. */
  readonly actions: readonly (readonly string[])[];
  /** The parameters that have no value. */
  readonly parameters: readonly string[];
  readonly [scalar]?: Scalar;
}

/** A model, the contents of a model file, or a bare matrix. */
export type ModelInput<Scalar = Fraction> = Model<Scalar> | ModelSpec | MatrixSpec;

const engineModels = new WeakMap<object, EngineModel<unknown>>();

function publicModel<Scalar>(model: EngineModel<unknown>): Model<Scalar> {
  const { name, time, states, actions, field } = model;
  const handle = Object.freeze({
    name,
    time,
    states: [...states],
    actions: actions.map((choices) => choices.map((action) => action.name)),
    parameters: [...field.parameters],
  });
  engineModels.set(handle, model);
  return handle;
}

export function engineModel(input: ModelInput<unknown>): EngineModel<unknown> {
  return engineModels.get(input) ?? buildModel(input as ModelSpec | MatrixSpec);
}

/** Validates the contents of a model file, or a bare matrix. */
export function createModel<Scalar = Fraction>(
  spec: ModelSpec | MatrixSpec,
  options: BuildOptions = {},
): Model<Scalar> {
  checkOptionNames('createModel', options, BUILDING);
  return publicModel(buildModel(spec, options));
}

/** A built-in example, such as "toymaker". */
export function example<Scalar = Fraction>(
  name: string,
  options: BuildOptions = {},
): Model<Scalar> {
  checkOptionNames('example', options, BUILDING);
  return publicModel(buildModel(exampleSpec(name), options));
}

/** Reads the text or the bytes of a file, in any format that the command reads. */
export async function readModel<Scalar = Fraction>(
  content: string | Uint8Array,
  { onProgress, ...options }: reading.ReadOptions & ProgressOptions = {},
): Promise<Model<Scalar>> {
  checkOptionNames('readModel', options, READING);
  return publicModel(
    await reading.readModel(content, options, (work) => withProgress(onProgress, work)),
  );
}

/** A decision process from the arrays of pymdptoolbox or QuantEcon. */
export function fromArrays(toolbox: arrays.ToolboxArrays, options: BuildOptions = {}): Model {
  checkOptionNames('fromArrays', toolbox, {
    layout: true,
    transitions: true,
    rewards: true,
    stateIndices: true,
    actionIndices: true,
    discount: true,
    states: true,
    actions: true,
  });
  checkOptionNames('fromArrays', options, BUILDING);
  return publicModel(arrays.fromArrays(toolbox, options));
}

/** The text of a file that reads back as the same model. */
export function writeModel(
  model: ModelInput<unknown>,
  format: writing.ModelFormat,
  options: writing.WriteOptions = {},
): string {
  checkOptionNames('writeModel', options, { onNote: true });
  return writing.writeModel(engineModel(model), format, options);
}
