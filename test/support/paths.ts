/** Random questions with their meaning on one path, and the sum over all paths of a small chain. */
import fc from 'fast-check';
import { Rational } from '../../src/algebra/rational.js';

const SIZE = 4;
const state = fc.nat(SIZE - 1);

function normalised(weights) {
  const total = weights.reduce((a, b) => a + b);
  return weights.map((weight) => Rational.of(weight, total));
}

/** Rows with many zeros, so that periods, classes and impossible conditions come often. */
const row = fc
  .tuple(fc.array(fc.constantFrom(0, 0, 1, 2), { minLength: SIZE, maxLength: SIZE }), state)
  .map(([weights, sure]) => weights.with(sure, weights[sure] + 1));

export const chains = fc
  .array(row, { minLength: SIZE, maxLength: SIZE })
  .map((rows) => rows.map(normalised));

/** Every move goes up, until the chain rests. So a path of `SIZE` states is the whole path. */
export const risingChains = fc.array(row, { minLength: SIZE, maxLength: SIZE }).map((rows) =>
  rows.map((weights, i) => {
    const up = weights.map((weight, j) => (j > i ? weight : 0));
    return normalised(up.some(Boolean) ? up : up.with(i, 1));
  }),
);

export const starts = row.map(normalised);

export function specOf(p, initial?) {
  const texts = (values) => values.map(String);
  return { states: [0, 1, 2, 3], transitions: p.map(texts), initial: initial && texts(initial) };
}

const sets = fc
  .uniqueArray(state, { minLength: 1, maxLength: 2 })
  .map((members) => ({ members, text: `{${members}}` }));

const RELATIONS = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '=': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '>=': (a, b) => a >= b,
  '>': (a, b) => a > b,
};
const relations = fc.constantFrom(...Object.keys(RELATIONS));

/** Each part has its `text`, and `on(path, n)` gives its value. A path rests in its last state. */
const stateAt = (path, k) => path[Math.min(k, path.length - 1)];

const hits = fc.tuple(sets, fc.boolean()).map(([set, isReturn]) => ({
  text: `T${isReturn ? '^+' : ''}_${set.text}`,
  on(path) {
    const k = path.findIndex((x, step) => set.members.includes(x) && !(isReturn && step === 0));
    return k < 0 ? Infinity : k;
  },
}));

const stoppingTimes = fc.oneof(
  { weight: 4, arbitrary: hits },
  fc.tuple(fc.constantFrom('min', 'max'), hits, hits).map(([word, a, b]) => ({
    text: `${word}(${a.text}, ${b.text})`,
    on: (path) => Math[word](a.on(path), b.on(path)),
  })),
);

const constant = (k) => ({ text: k === Infinity ? 'inf' : `${k}`, on: () => k });

function compared(left, right) {
  return fc.tuple(left, relations, right).map(([a, sign, b]) => ({
    text: `${a.text} ${sign} ${b.text}`,
    on: (path, n) => RELATIONS[sign](a.on(path, n), b.on(path, n)),
  }));
}

function visits(until, mayStartLate) {
  return fc
    .tuple(sets, until, mayStartLate ? fc.boolean() : fc.constant(false))
    .map(([set, end, isLate]) => ({
      text: `N${isLate ? '^+' : ''}_${set.text}(${end.text})`,
      on(path, n) {
        const last = end.on(path, n);
        if (last === Infinity && set.members.includes(path.at(-1))) return Infinity;
        const steps = Array.from(
          { length: last === Infinity ? path.length : last },
          (_, k) => k + Number(isLate),
        );
        return steps.filter((k) => set.members.includes(stateAt(path, k))).length;
      },
    }));
}

/** Events and random variables. Unless they may be `endless`, they look no further than their times. */
export function language({ endless = false, free = false }) {
  const fixed = fc.nat(3).map(constant);
  const times = free
    ? fc.oneof(
        fc.nat(2).map(constant),
        fc.nat(1).map((c) => ({ text: `n + ${c}`, on: (_, n) => n + c })),
      )
    : fixed;
  const states = times.map((at) => ({
    text: `X_{${at.text}}`,
    on: (path, n) => stateAt(path, at.on(path, n)),
  }));
  const counts = fc.oneof(
    visits(times, true),
    ...(endless ? [visits(fc.oneof(stoppingTimes, fc.constant(constant(Infinity))), false)] : []),
  );
  const member = (of) =>
    fc.tuple(of, sets).map(([x, set]) => ({
      text: `${x.text} in ${set.text}`,
      on: (path, n) => set.members.includes(x.on(path, n)),
    }));
  const atoms = fc.oneof(
    { weight: 3, arbitrary: member(states) },
    compared(states, fc.oneof(states, state.map(constant))),
    compared(stoppingTimes, times),
    compared(counts, fc.nat(2).map(constant)),
    ...(endless
      ? [
          {
            weight: 3,
            arbitrary: compared(
              stoppingTimes,
              fc.oneof(stoppingTimes, fc.constant(constant(Infinity))),
            ),
          },
          member(
            stoppingTimes.map((at) => ({ text: `X(${at.text})`, on: (path) => path[at.on(path)] })),
          ),
        ]
      : []),
  );
  const { event } = fc.letrec((tie) => ({
    event: fc.oneof(
      { maxDepth: 2 },
      { weight: 3, arbitrary: atoms },
      tie('event').map((a) => ({ text: `not (${a.text})`, on: (...at) => !a.on(...at) })),
      {
        weight: 2,
        arbitrary: fc
          .tuple(tie('event'), fc.constantFrom(',', 'and', 'or'), tie('event'))
          .map(([a, word, b]) => ({
            text: `(${a.text} ${word} ${b.text})`,
            on: (...at) =>
              word === 'or' ? a.on(...at) || b.on(...at) : a.on(...at) && b.on(...at),
          })),
      },
    ),
  }));
  const variables = fc.oneof(states, counts, ...(endless ? [stoppingTimes, stoppingTimes] : []));
  const products = fc
    .array(fc.tuple(variables, fc.integer({ min: 1, max: 3 })), { minLength: 1, maxLength: 2 })
    .map((factors) => ({
      text: factors.map(([y, k]) => `${y.text}^${k}`).join(' * '),
      on(...at) {
        const values = factors.map(([y, k]) => y.on(...at) ** k);
        return values.includes(0) ? 0 : values.reduce((a, b) => a * b);
      },
    }));
  const condition = fc.option(event, { nil: undefined });
  const given = (b) => (b ? ` | ${b.text}` : '');
  return fc.oneof(
    fc
      .tuple(event, condition)
      .map(([a, b]) => ({ text: `P(${a.text}${given(b)})`, subject: a, condition: b })),
    fc
      .tuple(products, condition)
      .map(([y, b]) => ({ text: `E[${y.text}${given(b)}]`, subject: y, condition: b })),
  );
}

export function pathsOf(p, initial, steps) {
  let paths = initial.map((chance, i) => ({ path: [i], chance }));
  for (let k = 0; k <= steps; k++) {
    paths = paths.filter(({ chance }) => !chance.isZero());
    if (k < steps)
      paths = paths.flatMap(({ path, chance }) =>
        p[path.at(-1)].map((x, j) => ({ path: [...path, j], chance: chance.mul(x) })),
      );
  }
  return paths;
}

/** The conditional mean as text, or null if the condition has probability 0. */
export function sumOverPaths(paths, { subject, condition }, n = 0) {
  let [above, below] = [Rational.ZERO, Rational.ZERO];
  for (const { path, chance } of paths) {
    if (condition && !condition.on(path, n)) continue;
    const value = Number(subject.on(path, n));
    if (value === Infinity) return 'Infinity';
    [above, below] = [above.add(chance.mul(Rational.of(value))), below.add(chance)];
  }
  return below.isZero() ? null : above.div(below).toString();
}
