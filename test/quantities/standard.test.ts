import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as matrix from '../../src/algebra/matrix.js';
import { analyze, ask, check, createModel, example } from '../../src/index.js';
import { asked } from '../support/ask.js';
import { awkwardChain } from '../support/spectra.js';

const chains = awkwardChain.map(({ time, rows }) => ({
  isDiscrete: time === 'discrete',
  size: rows.length,
  model: createModel({ [time === 'discrete' ? 'transitions' : 'rates']: matrix.map(rows, String) }),
}));

function forAll(holds) {
  fc.assert(
    fc.property(chains, fc.nat(), fc.nat(), (chain, i, j) => {
      holds({ ...chain, i: i % chain.size, j: j % chain.size });
    }),
    { numRuns: 25 },
  );
}

const isZero = (value) => [value].flat(2).every((entry) => `${entry}` === '0');
const vanishes = (model, question) => {
  const { value, formula } = asked(model, question);
  expect(isZero(value ?? formula), question).toBe(true);
};

it('an entry, found from its column alone, is that of the whole matrix', () => {
  forAll(({ model, i, j }) => {
    const all = analyze(model, { show: 'all' }).toJSON();
    const at = (name) => asked(model, `${name}[${i + 1},${j + 1}]`).value;
    for (const name of ['limiting', 'hitting', 'passage', 'deviation', 'fundamental'])
      expect(at(name), name).toBe(all[name][i][j]);
    const [from, to] = [i, j].map((k) => all.transient.indexOf(`${k + 1}`));
    const ends = all.classes.filter(({ recurrent }) => recurrent);
    const end = ends.findIndex(({ states }) => states.includes(`${j + 1}`));
    if (to >= 0) expect(at('visits')).toBe(all.visits[from]?.[to] ?? '0');
    else expect(at('absorption')).toBe(all.absorption[i][end]);
    expect(asked(model, `absorptionTime[${i + 1}]`).value).toBe(all.absorptionTime.mean[i]);
    expect(asked(model, 'convergence').decimal).toBe(all.convergence.rate);
  });
});

it('the time to a set is the mean of its hitting time', () => {
  forAll(({ model, size, i, j }) => {
    const set = `{${j + 1}, ${size}}`;
    expect(asked(model, `passage[${i + 1}, ${set}]`).value).toBe(
      asked(model, `E_${i + 1}[T_${set}]`).value,
    );
  });
});

it('T is H − S, whole and by entries', () => {
  forAll(({ model, isDiscrete, i, j }) => {
    const [x, pair] = [isDiscrete ? 'n' : 't', `[${i + 1},${j + 1}]`];
    vanishes(model, `T(${x}) + S - H(${x})`);
    vanishes(model, `T${pair}(${x}) + S${pair} - H${pair}(${x})`);
  });
});

it('a pencil has the inverse and the determinant that elimination gives', () => {
  forAll(({ model, isDiscrete, size }) => {
    const m = isDiscrete ? 'P' : 'A';
    for (const pencil of [`I - z${m}`, `sI - ${m}`, `3${m} - 2z I`, `2I + s ${m}/3`]) {
      vanishes(model, `(${pencil})^-1 (${pencil}) - I`);
      // With the factor 1 + z + s it is no pencil.
      if (size <= 4)
        vanishes(model, `det((1 + z + s)(${pencil})) - (1 + z + s)^${size} det(${pencil})`);
    }
  });
});

it('the powers of the eigenvalues add up to the traces of the powers', () => {
  forAll(({ model, isDiscrete, size }) => {
    const roots = asked(model, 'eigenvalues', { digits: 15 }).decimal.map((text) => {
      const [, re, sign = '+', im = '0'] = /^(\S+)(?: ([+-]) (\S+)i)?$/.exec(text);
      return [Math.hypot(re, im), Math.atan2(Number(sign + im), re)];
    });
    expect(roots).toHaveLength(size);
    for (let k = 1; k <= 3; k++) {
      const sum = roots.reduce((total, [r, angle]) => total + r ** k * Math.cos(k * angle), 0);
      const trace = Number(asked(model, `trace(${isDiscrete ? 'P' : 'A'}^${k})`).decimal);
      expect(Math.abs(sum - trace)).toBeLessThan(1e-8 * (1 + Math.abs(trace)));
    }
  });
});

const cycle = createModel({
  transitions: [
    [0, 1, 0],
    [0, 0, 1],
    [1, 0, 0],
  ],
});
const ruin = example('gamblers-ruin', { set: { p: '1/3' } });

it('writes surds, and one denominator for a resolvent', () => {
  expect(`${ask(cycle, 'eigenvalues')}`).toContain('-1/2 + sqrt(3)*i/2');
  expect(`${ask(example('toymaker-chain'), '(I - zP)^-1')}`).toContain(
    '1/((1 - z)*(1 - z/10)) [ 1 - 3*z/5',
  );
  expect(asked(example('repairable'), 'eigenvalues').value).toEqual(['0', '-(lambda + mu)']);
});

describe('claims', () => {
  it.each([
    [ruin, 'classes = {{0}, {4}, {3, 2, 1}}', 'classes = {{0, 4}, {1, 2, 3}}'],
    [ruin, 'classes = {0}, {1, 2, 3}, {4}', 'classes = {0}, {1, 2}, {3}, {4}'],
    [ruin, 'classes[2] = {1, 2, 3}', 'classes[2] = {2}'],
    [ruin, 'transient = {3, 1, 2}', 'transient = {1, 2}'],
    [ruin, 'absorbing = 0, 4', 'absorbing = {}'],
    [cycle, 'transient = {}', 'transient = {1}'],
    [ruin, 'recurrent[4] = true', 'recurrent[3] = true'],
    [cycle, 'reversible = false', 'reversible = true'],
    [ruin, String.raw`classes = \{\{0\}, \{1, 2, 3\}, \{4\}\}`, 'classes = {0}, {4}'],
    [cycle, 'period = 3', 'period = 1'],
    [ruin, 'absorptionTime[2] = 18/5', 'absorptionTime[2] = 5'],
    [ruin, 'eigenvalues = 0, 1, 2/3, -2/3, 1', 'eigenvalues = 0, 1, 2/3, -2/3, 0'],
    [cycle, 'eigenvalues = (-1 - sqrt(3) i)/2, 1, (-1 + sqrt(3) i)/2', 'eigenvalues = 1, i, -i'],
    [cycle, 'kemeny = 1', 'kemeny = 2'],
  ])('%# tell the right answer from a wrong one', (model, right, wrong) => {
    const { results } = check(model, [right, wrong]);
    expect(results.map(({ verdict }) => verdict)).toEqual(['exact', 'wrong']);
  });
});
