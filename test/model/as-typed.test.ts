import { describe, expect, it } from 'vitest';
import { createModel, example, readModel, solve } from '../../src/index.js';
import { asked } from '../support/ask.js';
import { howard, howardJson } from '../support/cli.js';
import { UNITS } from '../support/units.js';

describe('a vector in an option', () => {
  const chain = example('toymaker-chain');
  const start = (initial) => asked(chain, 'pi(0)', { initial }).value;

  it.each(['(1/4, 3/4)', '[1/4 3/4]', '0.25 0.75', '(25% 75%)', '[1/4; 3/4]', '(1/2)^2, (3/4)'])(
    'may be %s',
    (text) => expect(start(text)).toEqual(['1/4', '3/4']),
  );

  it('may be uniform, and states in round brackets are a set', () => {
    expect(start('uniform')).toEqual(['1/2', '1/2']);
    expect(start('(1,2)')).toEqual(['1/2', '1/2']);
  });

  it.each(['(2, 1)', '[2 1]', '2 1', '[advertising; no research]'])('is a policy as %s', (policy) =>
    expect(solve(example('toymaker'), { policy }).policy).toEqual(['advertising', 'no research']),
  );

  it('is not one name of two words', () =>
    expect(() => solve(example('toymaker'), { policy: 'no research' })).toThrow(/names 1 action/));

  it.each([
    ['1=5 -2', ['3', '0']],
    ['1 =5', ['5', '0']],
    ['[5 - 2; 1 + 1]', ['3', '2']],
  ])('keeps the spaces within an entry of %s', (terminal, values) =>
    expect(asked(chain, 'v(0)', { terminal }).value).toEqual(values),
  );

  it('gives terminal values', () =>
    expect(asked(chain, 'v(0)', { terminal: '(5 -2)' }).value).toEqual(['5', '-2']));
});

it.each([
  [{ P: [[1]] }, /Did you mean "transitions"/],
  [{ Q: [[0]] }, /Did you mean "rates"/],
  [{ actions: [{ state: 1, transitions: [1], cost: 2 }] }, /Did you mean "rewards"/],
  [
    {
      transitions: [
        [-2, 2],
        [3, -3],
      ],
    },
    /sums to 0, as rates do/,
  ],
  [{ transitions: { a: { b: 1 } } }, /needs a row of its own/],
  [{ actions: [{ state: 'a', transitions: { b: 1 } }] }, /needs an action of its own/],
])('a slip in the file %j is told with its fix', (spec, fix) =>
  expect(() => createModel(spec)).toThrow(fix),
);

describe('the option label', () => {
  const files = { 'units.csv': 'From,To,Rate\nOK,Worn,3a\nWorn,OK,b\nWorn,Failed,2a\n' };

  it.each([['down=Failed'], ['up=OK,Worn'], ['bad=Failed', 'up=not bad']])(
    'gives a spreadsheet its MTTF: %s',
    async (...labels) => {
      const flags = labels.flatMap((label) => ['--label', label]);
      const { results } = await howardJson(['ask', 'units.csv', 'MTTF[OK]', ...flags], { files });
      expect(results[0].value).toBe('(5*a + b)/(6*a^2)');
    },
  );

  it('is offered where it is needed', async () =>
    expect((await howard(['ask', 'units.csv', 'MTTF'], { files })).stderr).toContain(
      '--label up=',
    ));

  it('replaces a label of an example', async () => {
    const { labels } = await howardJson(['convert', 'parallel-units', '--label', 'up=1']);
    expect(labels.up).toHaveLength(1);
  });

  it('serves a program too', async () => {
    const model = await readModel(UNITS, { set: { N: 2 }, label: ['first=init'] });
    expect(asked(model, 'P(X(0) in first)').value).toBe('1');
  });

  it.each([
    ['up', /takes name=states/],
    ['up=9', /there is no state "9"/],
  ])('refuses %s', (label, message) =>
    expect(readModel('[[1]]', { label: [label] })).rejects.toThrow(message),
  );
});
