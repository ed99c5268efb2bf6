/** Worksheets: reading one, writing one, and making one up. */
import type Fraction from 'fraction.js';
import { OPTIONS } from '../questions/declarations.js';
import { makeExercise } from '../questions/exercise.js';
import type { ExerciseOptions } from '../questions/exercise/options.js';
import { askSheet, type SheetOptions, type SheetPart } from '../questions/sheet.js';
import * as writing from '../questions/sheet/write.js';
import type { Formula } from './formula.js';
import { engineModel, type Model, type ModelInput, publicModel } from './model.js';
import { checkOptionNames } from './options.js';
import { type Result, resultOf } from './result.js';

/**
 * The data of `sheet`. A value is a `Formula` where its model has parameters.
 * @example
 * const data: SheetData = await sheet(exercise({ seed: 1 }).markdown);
 */
export interface SheetData {
  /** One for each question, in their order. */
  readonly results: readonly SheetPart<Fraction | Formula, Formula>[];
}

/**
 * The solutions of a worksheet in Markdown, or its problems alone.
 * @example
 * const solutions = await sheet(writeSheet(example('toymaker-chain'), 'pi[1]'));
 * console.log(solutions.results[0].value); // → 4/9
 */
export async function sheet(
  markdown: string,
  options: SheetOptions = {},
): Promise<Result<SheetData>> {
  const names = {
    answers: true,
    steps: true,
    digits: true,
    fileName: true,
    raiseLimits: true,
    onNote: true,
  };
  checkOptionNames('sheet', options, names);
  return resultOf(await askSheet(markdown, options), true);
}

/**
 * The Markdown of a worksheet that asks these questions of a model.
 * @example
 * const markdown = writeSheet(example('toymaker-chain'), ['pi', 'P^n'], { title: 'Week 3' });
 * console.log(markdown.split('\n')[0]); // → # Week 3
 */
export function writeSheet(
  model: ModelInput<unknown>,
  questions: string | readonly string[],
  options: writing.WriteSheetOptions = {},
): string {
  const own = { title: true, introduction: true, diagram: true };
  checkOptionNames<object>('writeSheet', options, { ...OPTIONS.ask, ...own });
  return writing.writeSheet(engineModel(model), [questions].flat(), options);
}

/**
 * What `exercise` makes.
 * @example
 * const { seed, model }: Exercise = exercise({ states: 4 });
 */
export interface Exercise {
  /** With the same options, it gives this exercise again. */
  readonly seed: number;
  readonly model: Model<Fraction>;
  /** A worksheet, for `sheet`. */
  readonly markdown: string;
}

/**
 * A model with small numbers and the features asked for, and a worksheet on it.
 * @example
 * const { model } = exercise({ seed: 7, iterations: 3 });
 * console.log(solve(model).iterations?.length); // → 3
 */
export function exercise(options: ExerciseOptions = {}): Exercise {
  checkOptionNames('exercise', options, OPTIONS.exercise);
  const made = makeExercise(options);
  return { ...made, model: publicModel(made.model) };
}
