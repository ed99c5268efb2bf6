/** A model with small numbers and the features asked for, as a worksheet. */
import type { Rational } from '../algebra/rational.js';
import type { Model } from '../model/model.js';
import { chainProblem } from './exercise/chain.js';
import { decisionProblem } from './exercise/decision.js';
import { featuresOf } from './exercise/features.js';
import type { ExerciseOptions } from './exercise/options.js';
import { Random } from './exercise/random.js';
import { writeSheet } from './sheet/write.js';

export interface Exercise {
  readonly seed: number;
  readonly model: Model<Rational>;
  readonly markdown: string;
}

export function makeExercise(options: ExerciseOptions = {}): Exercise {
  const features = featuresOf(options);
  const { seed, iterations } = features;
  const random = new Random(seed);
  const { model, questions } =
    iterations === undefined
      ? chainProblem(random, features)
      : decisionProblem(random, features, iterations);
  // The features are in a comment, since they would give away some of the answers.
  const made = Object.entries({ ...options, seed, states: features.states }).flatMap(
    ([name, value]) => (name in features && value !== undefined ? `${name} ${value}` : []),
  );
  const sheet = writeSheet(model, questions, { title: `Exercise ${seed}` });
  return { seed, model, markdown: `${sheet}\n<!-- Made with ${made.join(', ')}. -->\n` };
}
