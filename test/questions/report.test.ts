import { ComputeEngine } from '@cortex-js/compute-engine';
import katex from 'katex';
import { describe, expect, it } from 'vitest';
import { buildModel } from '../../src/model/build.js';
import { exampleSpec } from '../../src/model/examples.js';
import { askReport } from '../../src/questions/report.js';
import { writeLatex } from '../../src/report/write/latex.js';
import { writeMarkdown } from '../../src/report/write/markdown.js';
import { writeText } from '../../src/report/write/text.js';
import { AWKWARD_MODELS, dense } from '../support/awkward.js';
import { howard, howardJson } from '../support/cli.js';

const WHOLE = 'model,solve,sensitivity,chain,analyze,transient,rewards';
const specOf = (name) => AWKWARD_MODELS[name] ?? exampleSpec(name);
const report = (name, options = {}) =>
  askReport(buildModel(specOf(name)), { sections: WHOLE, ...options }).document(true);
const titles = (document) => document.filter(({ level }) => level === 2).map(({ text }) => text[0]);
const inOneLine = (document) => writeText(document).replace(/\s+/g, ' ');

/** State 1 earns 1 now, or else 2 a step later, so the two are level at β = 1/2. */
function nowOrLater(size) {
  const states = Array.from({ length: size }, (_, i) => `${i + 1}`);
  const move = (state, name, to, rewards) => ({ state, name, transitions: { [to]: 1 }, rewards });
  const rest = states.slice(2).map((state) => move(state, 'idle', state, 0));
  return {
    states,
    actions: [move(1, 'now', 3, 1), move(1, 'later', 2, 0), move(2, 'collect', 3, 2), ...rest],
  };
}

const CHAIN = ['Structure and the long run', 'State probabilities'];
const REWARDS = 'Expected rewards';
const DECISIONS = ['Policy iteration', 'The best policy at each discount'];

describe('the sections of a report', () => {
  it.each([
    ['toymaker-chain', {}, [...CHAIN, REWARDS]],
    ['two-state', {}, CHAIN],
    ['foreman', {}, [...DECISIONS, 'The chain under the optimal policy', ...CHAIN, REWARDS]],
    [
      'toymaker',
      { policy: '1,2' },
      [...DECISIONS, 'The chain under the given policy', ...CHAIN, REWARDS],
    ],
    ['toymaker', { horizon: 3 }, ['Value iteration']],
    ['two-classes', { reach: '1' }, [...CHAIN, REWARDS, 'Values']],
    ['semi-markov', {}, ['Policy iteration', 'The chain under the optimal policy', ...CHAIN]],
  ])('suit %s with %o', (name, options, expected) => {
    expect(titles(report(name, options))).toEqual(['The model', ...expected]);
  });

  it('follow the optimum at the discount that is given', () => {
    const [low, high] = ['0.1', '0.9'].map((discount) =>
      inOneLine(report('taxicab', { discount })),
    );
    expect(low).toContain(
      'fixed: "cruise" in state A, "cruise" in state B and "cruise" in state C',
    );
    expect(high).toContain('fixed: "stand" in state A, "stand" in state B and "stand" in state C');
    expect(high).toContain('discounted at β = 9/10');
  });

  it("set aside the file's discount where the criterion does", () => {
    const model = buildModel({ ...exampleSpec('toymaker'), discount: '1/2' });
    const { data } = askReport(model, { criterion: 'average' });
    expect(data.rewards.gain.map(String)).toEqual(['2', '2']);
  });

  it('show a matrix or a determinant once', () => {
    const text = inOneLine(report('toymaker-chain'));
    for (const once of ['det(I - z*P)', ' I - z*P = [', ' q = [', 'A Markov chain'])
      expect(text.split(once), once).toHaveLength(2);
    expect(text).not.toMatch(/`show`|show:|A chain in/);
  });

  it('say what is left out of a large model, and which command gives it', () => {
    const text = inOneLine(report('cycle-60'));
    for (const command of ['plot()', 'transient()', 'rewards()'])
      expect(text).toContain(`see \`${command}\``);
  });

  it('give the discount regions of a process too large for the working', () => {
    const text = inOneLine(
      askReport(buildModel(nowOrLater(13)), { sections: 'all' }).document(true),
    );
    expect(text).toContain('leaves out the working');
    expect(text).toContain('β = 1/2 = 0.5');
  });

  it('say where a formula holds, with no advice on flags', () => {
    const text = inOneLine(report('repairable'));
    expect(text).toContain('This holds where λ and μ are positive');
    expect(text).not.toContain('`set`');
  });

  it('give decimals for comparing the test quantities', () => {
    expect(inOneLine(report('taxicab'))).toContain(
      'A cruise 2517/238 ≈ 10.5756 stand 1448/119 ≈ 12.1681 ←',
    );
  });

  it('quote a name as it is typed', () => {
    const name = `a "b" \\ ${'c'.repeat(60)}`;
    const actions = [name, 'other'].map((each) => ({
      state: 1,
      name: each,
      transitions: [1],
      rewards: 1,
    }));
    const text = inOneLine(askReport(buildModel({ states: ['s'], actions })).document(true));
    expect(text).toContain(`The policy is "${name}" in state s.`);
  });

  it('say what a decision process with parameters needs', () => {
    const spec = { ...exampleSpec('toymaker'), parameters: ['b'], discount: 'b' };
    expect(inOneLine(askReport(buildModel(spec)).document(true))).toContain('{ set: { b: … } }');
    expect(askReport(buildModel(spec), { policy: '2,2' }).data.rewards.values).toHaveLength(2);
  });
});

describe('a short report', () => {
  const short = (name, options = {}) => report(name, { sections: undefined, ...options });

  it('leads with reliability where there is a label up, and says what it leaves out', () => {
    const document = askReport(buildModel(exampleSpec('parallel-units'))).document(false);
    expect(titles(document)).toEqual(['Main results', 'The model']);
    expect(inOneLine(document)).toMatch(
      /MTTF = \(3\*λ \+ μ\)\/\(2\*λ\^2\).*R\(t\) = .*A\(t\) = .*π\[up\] = /,
    );
    expect(writeMarkdown(document)).toMatch(
      /Left out of this report: structure and the long run; state probabilities; expected rewards\.\n$/,
    );
  });

  it('tabulates the reliability of a model whose closed form is too long', () => {
    const rates = Array.from({ length: 10 }, (_, i) => (i < 9 ? { [i + 2]: 1 } : {}));
    const text = inOneLine(
      askReport(buildModel({ rates, initial: 1, labels: { down: [10] } })).document(false),
    );
    // Nine stages at rate 1: R(5) is the chance of at most 8 Poisson events of mean 5.
    expect(text).toMatch(
      /MTTF = 9 .* 5 0\.931906 .*leaves out the exact form of R\(t\) and A\(t\)/,
    );
  });

  it('gives a decision process its policy iteration', () => {
    expect(titles(short('toymaker'))).toEqual(['Main results', 'The model', 'Policy iteration']);
  });

  it('keeps the data of the sections that it leaves out', () => {
    const { data } = askReport(buildModel(exampleSpec('toymaker')));
    expect(Object.keys(data)).toEqual([
      'states',
      'solve',
      'sensitivity',
      'analyze',
      'transient',
      'rewards',
    ]);
    expect(data.rewards.gain.map(String)).toEqual(['2', '2']);
  });

  it('takes a choice of sections and of questions', async () => {
    const args = ['report', 'toymaker-chain', 'pi[1]', '--sections', 'rewards,sensitivity'];
    const data = await howardJson(args);
    expect(Object.keys(data)).toEqual(['states', 'answers', 'rewards']);
    expect(data.answers.results[0].value).toBe('4/9');
    expect((await howard(args)).stdout).toContain('"sensitivity" does not apply');
    expect(() => short('toymaker', { sections: 'reward' })).toThrow('Did you mean "rewards"?');
  });
});

describe('the formulas of a report', () => {
  it.each(['taxicab', 'parallel-units', 'names-process', 'dense-4', 'complex-rates', 'impulses'])(
    'are all accepted by KaTeX, for %s',
    (name) => {
      const found = [...writeMarkdown(report(name)).matchAll(/```math\n([^]*?)```|\$`(.*?)`\$/g)];
      expect(found.length).toBeGreaterThan(10);
      for (const [, display, inline] of found)
        katex.renderToString(display ?? inline, { displayMode: !inline, strict: 'ignore' });
    },
  );

  it.each([
    ['toymaker-chain', exampleSpec('toymaker-chain')],
    ['complex roots', AWKWARD_MODELS['cycle-3']],
    ['a cycle', AWKWARD_MODELS['cycle-5']],
    ['surds', dense(3, 5)],
  ])('give v(n) its values in an independent reader, for %s', (_, spec) => {
    const model = buildModel({ ...spec, states: undefined });
    const latex = writeLatex(askReport(model, { sections: 'rewards' }).document(true), {
      standalone: true,
    });
    const [, formula] = /v_\{1\}\(n\) &= ([^]*?)(?:v_\{2\}|\\end)/.exec(latex);
    const plain = formula.replace(/&|\\\\\*?\n|\\qquad|\{\}|\\bigg?[lr]/g, ' ');
    const read = new ComputeEngine();
    read.declare('n', 'integer');
    const float = ({ num, den }) => Number(num) / Number(den);
    let values = model.states.map(() => 0);
    for (let n = 0; n < 6; n++) {
      expect(read.parse(plain).subs({ n }).N().re, plain).toBeCloseTo(values[0], 8);
      values = model.actions.map(([{ reward, row }]) =>
        row.columns.reduce((sum, j, k) => sum + float(row.values[k]) * values[j], float(reward)),
      );
    }
  });
});

describe('howard report', () => {
  it('writes a complete LaTeX document with a diagram', async () => {
    const { stdout } = await howard(['report', 'toymaker-chain', '--format', 'latex']);
    expect(stdout).toMatch(/^\\documentclass[^]*\\begin\{tikzpicture\}[^]*\\end\{document\}\n$/);
  });

  it('takes values for the parameters', async () => {
    const { stdout } = await howard(['report', 'parallel-units', '--set', 'lambda=1,mu=1']);
    expect(stdout).toContain('MTTF = 2\n');
  });

  it('writes a page with the pictures', async () => {
    const { stdout } = await howard(['report', 'taxicab', '--sections', 'all', '--format', 'html']);
    expect(stdout.match(/<figure><svg/g)).toHaveLength(5);
  });

  it('gives in JSON what the other commands give', async () => {
    const { solve, transient } = await howardJson(['report', 'toymaker']);
    expect(solve).toEqual(await howardJson(['solve', 'toymaker']));
    expect(transient).toEqual(await howardJson(['transient', 'toymaker', '--policy', '2,2']));
  });

  it('refuses a question that has no meaning, and does not just leave it out', async () => {
    const { code, stderr } = await howard(['report', 'foreman', '--horizon', '3']);
    expect([code, stderr]).toEqual([2, expect.stringContaining('continuous time')]);
  });
});
