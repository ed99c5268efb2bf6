import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { howard, howardJson } from '../support/cli.js';

describe('convert', () => {
  it.each(['m.yaml', 'm.json', 'm.csv', 'm.pexp', 'm.tra'])('saves %s', async (file) => {
    const { code, cwd } = await howard(['convert', 'lathe', '-o', file]);
    expect(code).toBe(0);
    expect(await howardJson(['solve', file], { cwd })).toEqual(
      await howardJson(['solve', 'lathe']),
    );
  });

  it('writes no part of a .tra if a sibling is in the way', async () => {
    const files = { 'm.lab': 'mine' };
    const { code, stderr, cwd } = await howard(['convert', 'toymaker', '-o', 'm.tra'], { files });
    expect([code, stderr]).toEqual([2, expect.stringContaining('m.lab exists')]);
    expect([readdirSync(cwd), readFileSync(join(cwd, 'm.lab'), 'utf8')]).toEqual([
      ['m.lab'],
      'mine',
    ]);
  });

  it('saves a model in another kind of time, with the same best policy', async () => {
    const { cwd } = await howard(['convert', 'foreman', '--to', 'discrete', '-o', 'steps.yaml']);
    const [steps, rates] = await Promise.all(
      ['steps.yaml', 'foreman'].map((model) => howardJson(['solve', model], { cwd })),
    );
    expect(readFileSync(join(cwd, 'steps.yaml'), 'utf8')).toContain('transitions');
    expect(steps.policy).toEqual(rates.policy);
  });

  it.each([
    [[], '--to yaml|json'],
    [['--to', 'csv', '-o', 'm.yaml'], 'would not read back'],
    [['--to', 'csv', '-o', 'm.xlsx'], 'writes no .xlsx files'],
    [['--to', 'yaml', '--format', 'latex'], 'Leave out --format'],
    [['--to', 'continuous', '-o', 'm.yaml'], 'no model file can hold it'],
  ])('refuses %j', async (flags, message) => {
    const { code, stderr } = await howard(['convert', 'toymaker-chain', ...flags]);
    expect([code, stderr]).toEqual([2, expect.stringContaining(message)]);
  });
});

describe('the model of a command', () => {
  const statesOf = async (args, options) =>
    (await howardJson(['convert', ...args, '--to', 'json'], options)).states;

  it('is a file before it is an example, or is standard input', async () => {
    expect(await statesOf(['toymaker'], { files: { toymaker: '1' } })).toEqual(['1']);
    expect(await statesOf(['-'], { stdin: 'a,b\n1,0\n0,1' })).toEqual(['a', 'b']);
  });

  it.each(readdirSync('examples').filter((name) => /\.(csv|yaml)$/.test(name)))(
    'may be examples/%s',
    async (name) => {
      const { code, stderr } = await howard(['convert', `examples/${name}`, '--to', 'json'], {
        cwd: '.',
      });
      expect([code, stderr]).toEqual([0, '']);
    },
  );

  it('takes several values in one --set', async () => {
    const args = ['convert', 'two-state', '--set', 'a=1/3, b=1', '--to', 'json'];
    expect((await howardJson(args)).transitions).toEqual([
      ['2/3', '1/3'],
      ['1', '0'],
    ]);
  });

  it.each([
    [['toymakr'], 'Did you mean "toymaker"'],
    [['modle.csv'], 'Did you mean "model.csv"'],
    [['.'], 'is a folder'],
    [['-'], 'standard input: it is empty'],
    [['two-state', '--set', 'a'], 'name=value'],
    [['two-state', '--set', 'a=1', '--set', 'a=0'], 'two values'],
    [['toymaker', '--rewards', 'x'], 'there is no reward structure "x"'],
    [['model.csv', '--sheet', '1'], 'is for an xlsx workbook'],
  ])('is refused as %j', async (args, message) => {
    const files = { 'model.csv': '1' };
    const { code, stderr } = await howard(['convert', ...args, '--to', 'json'], { files });
    expect([code, stderr]).toEqual([2, expect.stringContaining(message)]);
  });
});
