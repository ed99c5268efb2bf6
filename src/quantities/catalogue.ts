import { actionValues, optimalActions } from './catalogue/decisions.js';
import { identity, modelMatrix } from './catalogue/model-data.js';
import { mean, variance } from './catalogue/moments.js';
import { probability } from './catalogue/probability.js';
import { extremeTime, hittingTime, stateAtTime, visitCount } from './catalogue/random-variables.js';
import { reliability } from './catalogue/reliability.js';
import { gain, immediateRewards, values } from './catalogue/rewards.js';
import { stateProbabilities } from './catalogue/state-probabilities.js';
import { transitionFunction } from './catalogue/transition-function.js';
import { derivative } from './catalogue/derivative.js';
import { optimum } from './catalogue/optimum.js';
import { quantile } from './catalogue/quantile.js';
import type { Quantity } from './quantity.js';

/** Every quantity, in the order of the manual. Those that share a letter are tried in this order. */
export const CATALOGUE: readonly Quantity[] = [
  reliability,
  stateProbabilities,
  probability,
  mean,
  variance,
  stateAtTime,
  hittingTime,
  visitCount,
  extremeTime,
  transitionFunction,
  values,
  gain,
  optimalActions,
  actionValues,
  modelMatrix,
  identity,
  immediateRewards,
  quantile,
  derivative,
  optimum,
];
