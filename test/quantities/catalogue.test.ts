import { describe, expect, it } from 'vitest';
import { HowardError } from '../../src/base/errors.js';
import { ask, createModel, example } from '../../src/index.js';
import { EXAMPLES } from '../../src/model/examples.js';
import { CATALOGUE, sectionsOver } from '../../src/quantities/catalogue.js';
import { questionsOf } from '../../src/quantities/forms.js';
import { howard } from '../support/cli.js';

const states = ['a', 'b', 'c'];
const common = {
  states,
  labels: { up: ['a', 'b'] },
  namedRewards: { cost: [1, 2, 4] },
  initial: 'a',
};
const steps = (p) => [
  ['7/10', p, `3/10 - ${p}`],
  ['1/10', '4/5', '1/10'],
  ['1/10', '1/10', '4/5'],
];
const rates = (mu) => [
  [0, 1, mu],
  [2, 0, 1],
  [2, '1/10', 0],
];
const leaking = [
  ['1/2', '1/2', 0],
  ['1/4', '1/2', '1/4'],
  [0, 0, 1],
];
const choice = (state) => [
  { state, name: 'go', transitions: ['1/3', '1/3', '1/3'], rewards: 1 },
  { state, name: 'stay', transitions: { [state]: 1 }, rewards: 0 },
];
const models = [
  { ...common, transitions: steps('1/10') },
  { ...common, rates: rates(3) },
  { ...common, transitions: leaking },
  { ...common, transitions: steps('(1 + p)/10'), parameters: ['p'] },
  { ...common, rates: rates('mu'), parameters: ['mu'] },
  { states, actions: states.flatMap(choice) },
  { transitions: steps('1/10'), labels: { a: [2] }, initial: 1 },
  { rates: rates(3), initial: 1 },
].map((spec) => createModel(spec));

/** The text of the answer, or the refusal. */
function attempt(model, question, options = {}) {
  try {
    const answer = ask(model, question, options);
    const [{ value, decimal, formula }] = answer.toJSON().results;
    expect(value ?? decimal ?? formula).toBeDefined();
    return `${answer}${answer.toLatex()}`;
  } catch (error) {
    if (error instanceof HowardError) return error;
    throw error;
  }
}

it.each(CATALOGUE.flatMap(({ forms }) => forms.flatMap(questionsOf)))(
  'the form %s is answered on a model that it suits',
  (question) => {
    const refusals = [];
    const isAnswered = models.some((model) => {
      const outcome = attempt(model, question);
      return typeof outcome === 'string' || !refusals.push(outcome.message);
    });
    expect(isAnswered, refusals.join('\n')).toBe(true);
  },
);

it.each(EXAMPLES.map(({ name }) => name))('every suggestion for %s is answered', (name) => {
  const model = example(name);
  const list = ask(model, []);
  const { suggestions } = list;
  const options = /need a policy/.test(String(list).replaceAll('\n', ' '))
    ? { policy: 'uniform' }
    : {};
  expect(suggestions.length).toBeGreaterThan(2);
  for (const { question } of suggestions)
    expect(attempt(model, question, options), question).toBeTypeOf('string');
});

describe('the command line', () => {
  it('lists every section in the help of analyze, and each can be asked by its name', async () => {
    const { stdout } = await howard(['analyze', '--help']);
    for (const [name, { spellings }] of Object.entries(sectionsOver())) {
      expect(stdout).toContain(`\n  ${name} `);
      expect(spellings).toContain(name);
    }
  });

  it.each([
    ['stationary toymaker-chain', 'ask toymaker-chain pi'],
    ['mttf repairable --set mu=2', 'ask repairable --set mu=2 MTTF'],
    ['availability repairable', "ask repairable 'A(t)'"],
    ['analyze toymaker --show stationary --policy 1,2', 'ask toymaker --policy 1,2 pi'],
    ['analyze repairable --show=mttf', 'ask repairable MTTF'],
  ])('answers "%s" with a line that works', async (typed, line) => {
    const { code, stderr } = await howard(typed.split(' '));
    expect([code, /"howard (.*)"/.exec(stderr)[1]]).toEqual([2, line]);
    expect((await howard(line.replaceAll("'", '').split(' '))).code).toBe(0);
  });
});
