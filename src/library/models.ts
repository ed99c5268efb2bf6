/** The ways to make a model, and to write one. */
import type Fraction from 'fraction.js';
import { withProgress } from '../base/progress.js';
import * as arrays from '../formats/arrays.js';
import * as reading from '../formats/read.js';
import * as writing from '../formats/write.js';
import { buildModel, type BuildOptions } from '../model/build.js';
import { exampleSpec } from '../model/examples.js';
import type { MatrixSpec, ModelSpec } from '../model/spec.js';
import { BUILDING, READING } from '../questions/declarations.js';
import type { ExampleName, ModelOfExample, ModelOfSpec, Seen } from './inference.js';
import { engineModel, type Model, type ModelInput, publicModel } from './model.js';
import { checkOptionNames, type ProgressOptions } from './options.js';
import type { PresumedFraction } from './fraction.js';

/**
 * Validates the contents of a model file, or a bare matrix.
 * @example
 * const model = createModel([['1 - a', 'a'], ['b', '1 - b']], { set: { a: '1/2' } });
 * console.log(model.parameters); // → [ 'b' ]
 */
export function createModel<
  Scalar = PresumedFraction,
  const Spec = ModelSpec | MatrixSpec,
  const Options = object,
>(
  spec: Seen<Spec, ModelSpec | MatrixSpec>,
  options?: Seen<Options, BuildOptions>,
): ModelOfSpec<Spec, Options, Scalar>;
export function createModel(
  spec: ModelSpec | MatrixSpec,
  options: BuildOptions = {},
): Model<unknown> {
  checkOptionNames('createModel', options, BUILDING);
  return publicModel(buildModel(spec, options));
}

/**
 * A built-in example, such as "toymaker".
 * @example
 * console.log(example('repairable', { set: { lambda: 1 } }).parameters); // → [ 'mu' ]
 */
export function example<Scalar = PresumedFraction, const Name = string, const Options = object>(
  name: Seen<Name, ExampleName>,
  options?: Seen<Options, BuildOptions>,
): ModelOfExample<Name, Options, Scalar>;
export function example(name: string, options: BuildOptions = {}): Model<unknown> {
  checkOptionNames('example', options, BUILDING);
  return publicModel(buildModel(exampleSpec(name), options));
}

/**
 * Reads the text or the bytes of a file, in any format that the command reads.
 * @example
 * const model = await readModel('transitions: [[1/2, 1/2], [2/5, 3/5]]');
 * console.log(model.time); // → discrete
 */
export async function readModel<Scalar = PresumedFraction>(
  content: string | Uint8Array,
  { onProgress, ...options }: reading.ReadOptions & ProgressOptions = {},
): Promise<Model<Scalar>> {
  checkOptionNames('readModel', options, READING);
  return publicModel(
    await reading.readModel(content, options, (work) => withProgress(onProgress, work)),
  );
}

/**
 * A decision process from the arrays of pymdptoolbox or QuantEcon.
 * @example
 * const transitions = [[[1, 0], [0, 1]], [[0, 1], [1, 0]]];
 * const model = fromArrays({ layout: 'pymdptoolbox', transitions, rewards: [0, 1] });
 * console.log(solve(model).policy); // → [ '1', '0' ]
 */
export function fromArrays(
  toolbox: arrays.ToolboxArrays,
  options: BuildOptions = {},
): Model<Fraction> {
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

/**
 * The text of a file that reads back as the same model.
 * @example
 * const text = writeModel(example('toymaker'), 'yaml');
 * console.log((await readModel(text)).states); // → [ 'successful', 'unsuccessful' ]
 */
export function writeModel(
  model: ModelInput<unknown>,
  format: writing.ModelFormat,
  options: writing.WriteOptions = {},
): string {
  checkOptionNames('writeModel', options, { onNote: true });
  return writing.writeModel(engineModel(model), format, options);
}
