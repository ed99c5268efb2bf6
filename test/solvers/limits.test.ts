import { describe, expect, it } from 'vitest';
import { withProgress } from '../../src/base/progress.js';
import { buildModel } from '../../src/model/build.js';
import { askAnalyze } from '../../src/questions/analyze.js';
import { askQuestions } from '../../src/questions/ask.js';
import { howard } from '../support/cli.js';
import { refusalOf } from '../support/models.js';

/** A chain whose state i moves as `moves` says, beside the absorbing states "goal" and "bad". */
function chain(size, moves) {
  const rows = Array.from({ length: size }, (_, i) => [`s${i}`, moves(i)]);
  const transitions = Object.fromEntries([...rows, ['goal', { goal: 1 }], ['bad', { bad: 1 }]]);
  return buildModel({ states: Object.keys(transitions), transitions, initial: 's0' });
}

const limited = (model, answerDigits) => ({ ...model, limits: { ...model.limits, answerDigits } });
const hitting = (model) => askAnalyze(model, { show: 'hitting', to: 'goal' }).data.hitting;
const chance = (model) => askQuestions(model, ['P(T_goal < T_bad)']).data.results[0].value;

const LIMIT = 1_000_000;
const SIZE = 2000;
const next = (i, by) => (i + by < SIZE ? `s${i + by}` : by === 1 ? 'goal' : 'bad');

describe('a system whose estimate is past the limit', () => {
  const alike = (i) => ({ [`s${(i + 1) % SIZE}`]: '7/20', goal: '3/5', bad: '1/20' });
  const layered = (i) => ({ [next(i, 100)]: '7/20', goal: '3/5', [`s${i}`]: '1/20' });

  it.each([
    ['one component', alike],
    ['many components', layered],
  ])('is solved if its answer is short: %s', (_, moves) => {
    const model = chain(SIZE, moves);
    expect(hitting(limited(model, LIMIT))).toEqual(hitting(model));
    expect(chance(limited(model, LIMIT))).toEqual(hitting(model)[0][0]);
  });

  const walk = (i) => ({ [next(i, 1)]: '1/3', [i === 0 ? 'bad' : `s${i - 1}`]: '2/3' });
  const deep = (i) => ({ [next(i, 1)]: '1/3', [next(i, 2)]: '1/2', [`s${i}`]: '1/6' });
  const tangled = (i) =>
    Object.fromEntries([
      [`s${((i * 7 + 3) % 750) * 2}`, '1/3'],
      [`s${((i * 331 + 17) % 750) * 2 + 1}`, '1/2'],
      [i % 7 ? 'goal' : 'bad', '1/6'],
    ]);

  it.each([
    ['a walk', SIZE, walk],
    ['a long way down', SIZE, deep],
    ['a tangle', 1500, tangled],
  ])('is refused if it is long, with a factor that is enough: %s', async (_, size, moves) => {
    const model = chain(size, moves);
    for (const question of [hitting, chance]) {
      const refusal = await refusalOf(() => question(limited(model, LIMIT / 10)));
      const [, factor] = /^LIMIT.*raiseLimits: (\d+) \}` allows it\./.exec(refusal);
      expect(question(limited(model, (factor * LIMIT) / 10))).toBeDefined();
    }
  });

  it('is refused as soon as its first values foretell the rest', async () => {
    let solved = 0;
    const listener = ({ task, done }) => task === 'unknowns' && (solved = done);
    await refusalOf(() =>
      withProgress(listener, () => hitting(limited(chain(SIZE, deep), 200_000))),
    );
    // The values reach 200,000 digits in all only after some 400 states.
    expect(solved).toBeGreaterThan(0);
    expect(solved).toBeLessThan(300);
  });
});

it('advises a factor that counts the one that was given', async () => {
  const run = (...flags) => howard(['analyze', '-', ...flags], { stdin: '[1 0e999999; 0 1]' });
  expect((await run()).stderr).toContain('--raise-limits 100 allows');
  expect((await run('--raise-limits', '10')).stderr).toContain('--raise-limits 100 allows');
});
