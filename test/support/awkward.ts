/** Models that are hard on a writer of documents, as model files. */

export const AWKWARD_NAMES = [
  '50% of R&D',
  'a_b',
  '[x]',
  '<b>',
  'a|b',
  '$',
  '\\input{x}',
  '*a* #1 ~^ `q` "w" it\'s --',
  'Ünï çödé łąka ÿ',
  'λόγος Ω',
  'Работа, щётка, їжак',
  '漢字 🙂',
  'W'.repeat(70),
  'a name of many words that goes on and on, well past the width of any column of a table',
];

/** Row i has weights 1 to `spread` in a scattered order, so nothing about the chain is special. */
function scattered(size, i, spread) {
  const weights = Array.from(
    { length: size },
    (_, j) => 1 + ((((i + 2) * (j + 3)) ** 2 + i) % spread),
  );
  const total = weights.reduce((sum, weight) => sum + weight);
  return weights.map((weight) => `${weight}/${total}`);
}

function chain(size, row) {
  const states = [...Array(size).keys()];
  return { transitions: states.map(row), rewards: states.map((i) => 7 - i * i) };
}

export const dense = (size, spread = 11) => chain(size, (i) => scattered(size, i, spread));

const cycle = (size, stay) =>
  chain(size, (i) => ({ [i + 1]: `${stay}/4`, [((i + 1) % size) + 1]: `${4 - stay}/4` }));

function process(states, names, spread) {
  const actions = states.flatMap((state, i) =>
    names.map((name, k) => ({
      state,
      name,
      transitions: scattered(states.length, i + 3 * k, spread),
      rewards: (5 * i + 3 * k) % 7,
    })),
  );
  return { name: states.join(' '), states, actions };
}

const numbered = (count) => Array.from({ length: count }, (_, i) => `s${i + 1}`);

export const AWKWARD_MODELS = {
  'names-chain': { ...cycle(7, 1), name: AWKWARD_NAMES[0], states: AWKWARD_NAMES.slice(0, 7) },
  'long-names-chain': { ...dense(3), states: AWKWARD_NAMES.slice(-3) },
  'names-process': process(AWKWARD_NAMES.slice(0, 4), AWKWARD_NAMES.slice(4, 8), 11),
  'scripts-process': process(AWKWARD_NAMES.slice(8, 11), AWKWARD_NAMES.slice(11), 11),
  'one-state': { transitions: [[1]], rewards: [2] },
  'dense-3': dense(3),
  'dense-4': dense(4, 13),
  'dense-8': dense(8, 23),
  'dense-14': dense(14),
  'long-numbers': dense(3, 1009),
  'huge-numbers': {
    transitions: [
      [`1/1${'0'.repeat(150)}`, `0.${'9'.repeat(150)}`],
      ['1/3', '2/3'],
    ],
    rewards: ['7'.repeat(120), 1],
  },
  'cycle-3': cycle(3, 1),
  'cycle-5': cycle(5, 0),
  'cycle-12': cycle(12, 0),
  'cycle-60': cycle(60, 2),
  impulses: chain(4, (i) => ({ [Math.min(i + 2, 4)]: 1 })),
  'complex-rates': {
    rates: [
      [0, 2, 0],
      [0, 0, 3],
      [4, 0, 0],
    ],
    rewards: [1, 2, 3],
    discountRate: '1/9',
  },
  'symbolic-rates': {
    parameters: ['a', 'b', 'c', 'd', 'f', 'g'],
    rates: [
      [0, 'a', 'b'],
      ['c', 0, 'd'],
      ['f', 'g', 0],
    ],
  },
  'semi-markov': {
    states: numbered(3),
    actions: process(numbered(3), ['slow', 'fast'], 11).actions.map((a, k) => ({
      ...a,
      duration: k + 1,
    })),
  },
  'discounted-process': { ...process(numbered(9), ['x', 'y', 'z'], 101), discount: '0.95' },
};
