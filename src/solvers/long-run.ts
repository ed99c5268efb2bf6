/**
 * The long run of a chain with generator G (P − I, A, or (P − I)/duration), reward rates q and
 * limiting matrix S:
 *
 *     stationary vector   πG = 0,  Σπ = 1
 *     gain                g = Sq,  Gg = 0
 *     relative values     g = q + Gv,  v = 0 at the last state of each recurrent class
 *     bias                g = q + Gh,  Sh = 0
 *
 * Each is one linear system whose entries are those of G, so the field's solver does all the
 * arithmetic and sees all the sparseness.
 */
import type { GroundField } from '../algebra/domain.js';
import { solveLumped } from '../algebra/lumping.js';
import * as matrix from '../algebra/matrix.js';
import * as sparse from '../algebra/sparse.js';
import type { SparseMatrix } from '../algebra/sparse.js';
import { ensure } from '../base/errors.js';
import type { Model } from '../model/model.js';
import { recurrentClasses } from './classes.js';

/** The x with `system` · x = `right`. */
export function solveVector<T>(
  field: GroundField<T>,
  system: SparseMatrix<T>,
  right: readonly T[],
): T[] {
  return solveLumped(field, system, matrix.column(right)).map(([x]) => x);
}

/** The stationary vector of a recurrent class, over its states. */
export function stationaryOf<T>(
  field: GroundField<T>,
  generator: SparseMatrix<T>,
  classStates: readonly number[],
): T[] {
  const size = classStates.length;
  if (size === 1) return [field.one];
  // The balance equations add up to 0 = 0, so the last gives way to Σπ = 1.
  const total = { columns: [...classStates.keys()], values: classStates.map(() => field.one) };
  const system = sparse.transpose(sparse.submatrix(generator, classStates)).with(-1, total);
  return solveVector(field, system, matrix.unitVector(field, size, size - 1));
}

/** Where each state's gain stands among the unknowns; v = 0 frees the place of a class's last state. */
function gainUnknowns(size: number, classes: readonly number[][]): Int32Array {
  const unknown = new Int32Array(size).fill(classes.length === 1 ? Number(classes[0].at(-1)) : -1);
  for (const states of classes) for (const i of states) unknown[i] = states[states.length - 1];
  let next = size;
  return unknown.map((place) => (place < 0 ? next++ : place));
}

/**
 * The gain of every state, and the relative values, which are 0 at the last state listed for each
 * recurrent class. If there is only one class, any state may stand for it.
 */
export function gainAndValues<T>(
  field: GroundField<T>,
  generator: SparseMatrix<T>,
  rewards: readonly T[],
  classes = recurrentClasses(generator),
): { gain: T[]; values: T[] } {
  const gainAt = gainUnknowns(generator.length, classes);
  const hasValue = (state: number): boolean => gainAt[state] !== state;
  const minusOne = field.neg(field.one);
  const system = generator.map(({ columns, values }, i) => {
    const kept = {
      columns: columns.filter(hasValue),
      values: values.filter((_, k) => hasValue(columns[k])),
    };
    return sparse.addToEntry(field, kept, gainAt[i], minusOne);
  });
  const right = rewards.map((reward) => field.neg(reward));
  generator.forEach(({ columns, values }, i) => {
    if (gainAt[i] < generator.length) return;
    const terms = columns.map((j, k) => [gainAt[j], values[k]] as const);
    system.push(sparse.rowFromEntries(field, terms));
    right.push(field.zero);
  });
  const solution = solveVector(field, system, right);
  return {
    gain: rewards.map((_, i) => solution[gainAt[i]]),
    values: rewards.map((_, i) => (hasValue(i) ? solution[i] : field.zero)),
  };
}

/**
 * The gain, the bias y₀, and then y₁, y₂, … with Gyₖ₊₁ = yₖ and Syₖ₊₁ = 0. At a small discount rate
 * ρ the present values (ρI − G)⁻¹q are g/ρ + Σ ρᵏyₖ.
 */
export function* laurentTerms<T>(
  field: GroundField<T>,
  generator: SparseMatrix<T>,
  rewards: readonly T[],
  first = gainAndValues(field, generator, rewards),
): Generator<T[], never> {
  yield first.gain;
  for (let relative = first.values; ;) {
    // With −u as rewards the gain is −Su, and the new values w satisfy Gw = u − Su.
    const opposite = relative.map((value) => field.neg(value));
    const { gain, values } = gainAndValues(field, generator, opposite);
    yield relative.map((value, i) => field.add(value, gain[i]));
    relative = values;
  }
}

export function biasOf<T>(
  field: GroundField<T>,
  generator: SparseMatrix<T>,
  rewards: readonly T[],
): { gain: T[]; bias: T[] } {
  const [gain, bias] = laurentTerms(field, generator, rewards);
  return { gain, bias };
}

/** (I − βP)⁻¹q for the chain's β < 1, or (αI − A)⁻¹q for its α > 0. */
export function presentValues<T>({ field, time, actions, discount, discountRate }: Model<T>): T[] {
  const given = time === 'discrete' ? discount : discountRate;
  ensure(given !== undefined, 'present values need a discount');
  const rewards = actions.map(([action]) => action.reward);
  if (field.isZero(given)) return rewards;
  // As (P − I/β)v = −q/β or (A − αI)v = −q, the system differs from P or A on the diagonal only.
  const shift = field.neg(time === 'discrete' ? field.div(field.one, given) : given);
  return solveVector(
    field,
    actions.map(([action], i) => sparse.addToEntry(field, action.row, i, shift)),
    rewards.map((reward) => (time === 'discrete' ? field.mul(reward, shift) : field.neg(reward))),
  );
}
