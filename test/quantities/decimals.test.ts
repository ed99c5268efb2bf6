import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { DEFAULT_LIMITS } from '../../src/base/limits.js';
import { RATIONALS } from '../../src/expression/scalar-field.js';
import { readModel } from '../../src/formats/read.js';
import { buildModel } from '../../src/model/build.js';
import { askQuestions } from '../../src/questions/ask.js';

const SIZE = 230;
const answers = (model, questions, options) =>
  askQuestions(model, questions, options).data.results.map(
    ({ decimal, value }) => decimal ?? value,
  );
/** Only an exact value drops its zeros. */
const withoutZeros = (decimals) =>
  JSON.stringify(decimals)
    .replace(/(\.\d*?)0+(?=["e])/g, '$1')
    .replace(/\.(?=["e])/g, '');

/** Both ways, of which the first solves no large system exactly, and the second finds every fraction. */
function expectAlike(model, questions, options = {}, mayFallBack = false) {
  const solve = vi.spyOn(RATIONALS, 'solve');
  const inFloats = answers(model, questions, { ...options, decimal: true });
  const largest = Math.max(0, ...solve.mock.calls.map(([system]) => system.length));
  solve.mockRestore();
  expect(largest > 200).toBe(mayFallBack);
  const exact = answers(model, questions, options);
  questions.forEach((question, k) =>
    expect(withoutZeros(inFloats[k]), question).toBe(withoutZeros(exact[k])),
  );
  return inFloats;
}

/** Moves mostly to near states, in blocks that are closed or lead on to the later ones. */
function modelOf(time, blocks, draws) {
  let next = 0;
  const draw = (most) => (draws[next++ % draws.length] + next) % most;
  const size = blocks.reduce((sum, [length]) => sum + length, 0);
  const rows = [];
  for (const [length, isClosed] of blocks) {
    const first = rows.length;
    for (let k = 0; k < length; k++) {
      const targets = [k + 1, k + length - 1, k + 2 + draw(3)].map((j) => first + (j % length));
      if (!isClosed && k % 9 === 0) targets.push(first + length + draw(size - first - length));
      const weights = new Map(targets.map((j) => [j, 1 + draw(4)]));
      const total = time === 'rates' ? 1 : [...weights.values()].reduce((a, b) => a + b);
      if (time === 'rates') weights.delete(first + k);
      rows.push(Object.fromEntries([...weights].map(([j, w]) => [`s${j}`, `${w}/${total}`])));
    }
  }
  const states = rows.map((_, i) => `s${i}`);
  const spec = {
    states,
    [time]: rows,
    rewards: states.map(() => draw(7) - 1),
    labels: { up: states.filter((_, i) => i % 97 !== 96), odd: states.filter((_, i) => i % 2) },
  };
  return buildModel(spec);
}

const draws = fc.array(fc.nat(1000), { minLength: 50, maxLength: 50 });
const program = (text) => readModel(text, { fileName: 'm.prism' });

describe.each(['transitions', 'rates'])('decimals of a large chain with %s', (time) => {
  it('are those of the fractions, in one class', () => {
    const questions = [
      ...['pi', 'pi[odd]', 'longRun', 'g', 'g[s3]', 'returnTime[s7]', 'MTTF', 'm[s1,s100]'],
      ...['P(T_s50 < T_s150)', 'E[T_s9]', 'Var[T_s9]', 'E[T_s50 | T_s50 < T_s150]'],
      ...['1 - pi[up]', 'S=? [ "odd" ]', 'R=? [ S ]', 'R=? [ F !"up" ]', 'S>0.4 [ "odd" ]'],
    ];
    fc.assert(
      fc.property(draws, fc.constantFrom(10, 35), (seeds, digits) => {
        const model = modelOf(time, [[SIZE, true]], seeds);
        expectAlike(model, questions, { initial: 's0', digits });
      }),
      { numRuns: 1, endOnFailure: true },
    );
  });

  it('are those of the fractions, with transient states and several classes', () => {
    const blocks = [SIZE, SIZE, 3, 1].map((length, k) => [length, k > 0]);
    const [model] = fc.sample(draws, 1).map((seeds) => modelOf(time, blocks, seeds));
    const last = `s${2 * SIZE + 3}`;
    expectAlike(model, ['pi[odd]', 'g', `hitting[s0,${last}]`, 'absorptionTime', `E[T_${last}]`]);
    expectAlike(model, ['pi', 'S[s1,odd]', `absorption[s2,s${SIZE}]`], { initial: 's5' });
    expectAlike(model, ['v'], time === 'rates' ? { discountRate: '1/10' } : { discount: '9/10' });
    expectAlike(model, ['v'], { reach: `s${SIZE + 5}` });
    expectAlike(model, ['P_s0(T_s300 < T_s100 | T_s100 > 2)']);
  });
});

describe.each(['transitions', 'rates'])('a table of a large chain with %s', (time) => {
  it('has the values of each time alone', () => {
    const [model] = fc.sample(draws, 1).map((seeds) => modelOf(time, [[SIZE, true]], seeds));
    const x = time === 'rates' ? 't' : 'n';
    const questions = [`P(X_${x} in odd, T_s9 > 80)`, `R(${x})`];
    const [options, times] = [{ decimal: true, initial: 's0' }, [2, 80, 1500, 2000]];
    const alone = times.map((at) => answers(model, questions, { ...options, at }));
    expect(answers(model, questions, { ...options, at: times })).toEqual(
      questions.map((_, k) => alone.map((values) => values[k])),
    );
  });
});

describe('decimals of a linear system', () => {
  const walk = (up, down, size) =>
    program(`ctmc module m x : [0..${size}] init ${size / 2};
      [] x < ${size} -> ${up} : (x' = x + 1); [] x > 0 -> ${down} : (x' = x - 1); endmodule
      label "down" = x = ${size}; label "empty" = x = 0;`);

  it('prove a tiny probability, and the time to a very rare failure', async () => {
    const [share, time] = expectAlike(await walk(1, 3, 300), ['pi[down]', 'MTTF']);
    expect([share, time]).toEqual([
      expect.stringMatching(/e-144$/),
      expect.stringMatching(/e143$/),
    ]);
  });

  it('turn to the fraction for a tie, a threshold that is met exactly, and a 0', async () => {
    const model = await walk(1, 1, 400);
    const fair = 'P(T_down < T_empty)';
    const questions = [`${fair}/2`, `${fair} - 1/2`, 'P>=0.5 [ !"empty" U "down" ]'];
    expect(answers(model, questions, { decimal: true, digits: 1 })).toEqual(['0.3', '0', true]);
  });

  it('turn to the fraction where a value is too small for floats', async () => {
    expectAlike(await walk(1, 1000, 600), ['pi[down]', 'MTTF'], {}, true);
  });

  it('are offered where the fractions are refused, and are then given', () => {
    const [model] = fc.sample(draws, 1).map((seeds) => modelOf('rates', [[SIZE, true]], seeds));
    const tight = { ...model, limits: { ...DEFAULT_LIMITS, answerDigits: 5000 } };
    for (const question of ['pi[odd]', 'E_s0[T_s9]', 'm[s0,s9]', 'S=? [ "odd" ]']) {
      const options = { initial: 's0' };
      expect(() => answers(tight, [question], options)).toThrow(/past the limit.*decimal: true/);
      expect(answers(tight, [question], { ...options, decimal: true })).toEqual(
        answers(model, [question], options),
      );
    }
  });
});
