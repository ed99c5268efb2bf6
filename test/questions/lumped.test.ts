import { expect, it } from 'vitest';
import { howard, howardJson, temporaryFolder } from '../support/cli.js';

const FILES = {
  'pair.prism': `ctmc
    const double l; const double m;
    module a x:[0..1] init 1; [f] x=1 -> l:(x'=0); [] x=0 -> m:(x'=1); endmodule
    module b = a[x=y, f=g] endmodule
    label "up" = x+y>0;
    rewards "units" true: x+y; endrewards
    rewards "failures" [f] true: 1; [g] true: 1; endrewards`,
  'stays.yaml': `
    states: [x, y, w, u]
    parameters: [p, d]
    initial: [0, 1/4, 1/2, 1/4]
    actions:
      - {state: x, name: go, transitions: [0, p, 1-p, 0], rewards: [0, 4, 2, 0], duration: 1}
      - {state: y, name: go, transitions: [1/2, 0, 0, 1/2], rewards: [1, 0, 0, 3], duration: 2}
      - {state: w, name: hop, transitions: [1/2, 0, 0, 1/2], rewards: [3, 0, 0, 1], duration: 2}
      - {state: u, name: go, transitions: [1, 0, 0, 0], rewards: 5, duration: d}`,
  'spread.yaml': `
    states: [both, A, B, none]
    parameters: [a, b, c]
    rates: [[-2*a, a, a, 0], [b, -a-b, 0, a], [b, 0, -a-b, a], [0, b, b, -2*b]]
    rewards: [c, 1, 1, 0]
    initial: [1/4, 1/4, 1/2, 0]
    labels: {up: [both, A, B]}`,
};

it.each([
  ['pair.prism', ['MTTF', 'R{"units"}=? [ S ]', 'R{"failures"}=? [ S ]']],
  ['stays.yaml', ['g']],
  ['spread.yaml', ['MTTF', 'g', 'pi[up]']],
])('%s, lumped and written, gives the same answers', async (file, questions) => {
  const cwd = temporaryFolder(FILES);
  await howard(['convert', file, '--to', 'lumped', '-o', 'small.yaml'], { cwd });
  const whole = await howardJson(['ask', file, ...questions], { cwd });
  const small = await howardJson(['ask', 'small.yaml', ...questions], { cwd });
  const values = ({ results }) => results.map(({ value }) => value);
  expect([whole.stateCount, small.stateCount]).toEqual([4, 3]);
  expect(values(small)).toEqual(values(whole).map((value) => value ?? 'no value'));
});

it('says which named rewards are lost to the sets that are kept', async () => {
  const files = { 'a.prism': `${FILES['pair.prism']} rewards "first" true: x; endrewards` };
  const lumped = async (...flags) =>
    (await howard(['convert', 'a.prism', '--to', 'lumped', ...flags], { files })).stdout;
  expect(await lumped()).toMatch(/leaves\s+each\s+state\s+alone/);
  const text = await lumped('--keep', 'up');
  expect(text).toMatch(/lacks\s+the\s+rewards\s+first\./);
  expect(text).toMatch(/block 2 +x=0 & y=1 and x=1 & y=0/);
});

it.each([[[]], [['--to', 'lumped']]])(
  'tells that a model file takes rewards for moves as those of states, with %j',
  async (flags) => {
    const notes = async (...more) =>
      (await howard(['convert', 'pair.prism', '-o', 'a.yaml', ...flags, ...more], { files: FILES }))
        .stderr;
    expect(await notes()).toContain('I=t');
    expect(await notes('--rewards', 'failures')).toContain('I=t');
    expect(await notes('--rewards', 'units')).toBe('');
  },
);
