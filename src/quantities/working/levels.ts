/** The moments that a first-step analysis goes through, lowest first, with their values at each place. */
import { binomial } from '../../algebra/integer.js';
import type { Expression } from '../../expression/tree.js';
import { endingOf } from '../../solvers/events/ending.js';
import type { PathFunction } from '../../solvers/events/event.js';
import { Nodes, type Product } from '../../solvers/events/product.js';
import type { Place } from './stages.js';

/** Every list of exponents up to `top`, each after those below it. */
function exponentsUpTo(top: readonly number[]): number[][] {
  return top.reduce<number[][]>(
    (lists, k) => lists.flatMap((list) => Array.from({ length: k + 1 }, (_, j) => [...list, j])),
    [[]],
  );
}

/** The system of one list of exponents. */
export interface Level {
  readonly exponents: readonly number[];
  readonly f: PathFunction<unknown>;
  /** At each place; it may be infinite. */
  readonly values: readonly unknown[];
  letter?: Expression;
}

export function levelsOf(
  product: Product<unknown>,
  f: PathFunction<unknown>,
  places: readonly Place[],
  meanTimes?: readonly unknown[],
): Level[] {
  const { field } = product.chain;
  const top = (f.powers ?? []).map(({ power }) => power);
  // A node of the product that has gathered the powers i is worth C(k, i) times the moment k − i.
  const nodes = new Nodes();
  const lists = exponentsUpTo(top);
  const indices = lists.map((list) =>
    places.map(({ state, memory }) =>
      nodes.placeOf({ state, memory, exponents: top.map((k, r) => k - list[r]) }),
    ),
  );
  const values = endingOf(product, nodes).values();
  return lists.map((exponents, k) => {
    const scale = field.from(top.reduce((all, n, r) => all * binomial(n, exponents[r]), 1n));
    const powers = f.powers?.map(({ of }, r) => ({ of, power: exponents[r] }));
    const moments = indices[k].map((i) =>
      field.isElement(values[i]) ? field.div(values[i], scale) : values[i],
    );
    const timed = k > 0 && meanTimes && places.map(({ state }) => meanTimes[state]);
    return { exponents, f: { ...f, powers }, values: timed || moments };
  });
}
