import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { EXAMPLES, exampleSpec } from '../../src/model/examples.js';
import { askSheet } from '../../src/questions/sheet.js';
import { blankSheet } from '../../web/editor/changes.js';
import { trackOf } from '../../web/editor/slider.js';
import { failureText } from '../../web/messages.js';
import { textOf } from '../../web/model-text.js';
import { JOBS } from '../../web/worker/jobs.js';
import { UNITS } from '../support/units.js';

const toymaker = { model: exampleSpec('toymaker-chain') };
const units = { text: UNITS, set: { N: '3', lambda: '0.001', mu: '0.1' } };
const asking = (setting, line, definitions = []) => ({ setting, line, definitions });
const answer = (...given) => JOBS.answer({ ...asking(...given), steps: false });

describe('a line', () => {
  it.each([
    ['P(X_2 = 1 | X_0 = 2)', 'question'],
    ['pi =', 'question'],
    ['pi = ?', 'question'],
    ['P=? [ F<=2 true ]', 'question'],
    ['P(X_2 = 1 | X_0 = 2) = 0.44', 'claim'],
    ['pi[1] ≈ 0.44', 'claim'],
    ['Is $x = 1$ likely? :: pi[1]', 'question'],
    ['How often? :: pi[1] = 4/9', 'claim'],
    ['P=? [ F<=2 true ] = 1', 'claim'],
  ])('%s is a %s', async (line, kind) => {
    expect((await JOBS.reading(asking(toymaker, line))).kind).toBe(kind);
  });

  it('is judged if it has an answer, and has the working of its question', async () => {
    const verdicts = ['4/9', '0.44', '1/2'].map((value) => answer(toymaker, `pi[1] = ${value}`));
    expect((await Promise.all(verdicts)).map(({ verdict }) => verdict)).toEqual([
      'exact',
      'rounded',
      'wrong',
    ]);
    const working = (line) => JOBS.answer({ ...asking(toymaker, line), steps: true });
    expect(await working('pi[1] = 1/2')).toEqual(await working('pi[1]'));
  });

  it.each(['pi[7]', 'pi[7] = 1'])('%s is refused with a caret', async (line) => {
    expect(await answer(toymaker, line).catch(failureText)).toMatch(/no state "7".*\n.*\n +\^$/);
  });

  it('keeps the sign = before a decimal that is exact', async () => {
    const setting = { ...toymaker, digits: 3 };
    expect((await answer(setting, 'P_2(X_2 = 1)')).latex).toMatch(/= 0\.44\b/);
    expect((await answer(setting, 'P^2')).latex).not.toContain('approx');
    expect((await answer(setting, 'P_2(X_4 = 1)')).latex).toMatch(/approx 0\.444\b/);
  });

  it('may use what another line defines', async () => {
    const { latex } = await answer(units, 'S=? [ "all" ] + S=? [ k<3 ]', ['label "all" = k=3;']);
    expect(latex).toMatch(/= 1\b/);
  });

  it('heeds the start and the chosen reward, and asks for a reward by its menu', async () => {
    expect((await answer({ ...units, start: 'k=2' }, 'MTTF')).latex).toMatch(/51500\}\{3/);
    expect((await answer({ ...units, rewards: ['one'] }, 'g')).latex).toMatch(/g &?= 1\b/);
    expect(await answer(units, 'g').catch(failureText)).toMatch(
      /^The model has several.*menu Reward/,
    );
  });

  it.each(EXAMPLES.map(({ name }) => name))('can be any suggestion for %s', async (name) => {
    const { sheet } = JOBS.example(name);
    const setting = { model: exampleSpec(name) };
    for (const { question } of (await JOBS.inspectSheet({ sheet })).outline.suggestions)
      expect((await JOBS.reading(asking(setting, question))).kind).toBe('question');
  });
});

describe('a chart', () => {
  it('has the numbers of its range, each at its place', async () => {
    const line = 'P_1(X_n = 2)';
    const drawn = await JOBS.chart({ ...asking(toymaker, line), against: 'n', horizon: '2' });
    expect(drawn.rows.map((row) => row.map(Number))).toEqual([
      [0, 0],
      [1, 0.5],
      [2, 0.55],
    ]);
    expect(drawn.places).toEqual([0, 0.5, 1]);
    expect(drawn.csv.split('\n')[3]).toMatch(/^2,0\.550*$/);
  });

  it('frees the parameter that it is drawn against', async () => {
    const axes = { against: 'mu', range: ['0.1', '10'], log: 'xy' };
    const { rows, places } = await JOBS.chart({ ...asking(units, 'MTTF'), ...axes });
    for (const [mu, mttf] of rows) expect(mttf / ((0.005 + Number(mu)) / 6e-6)).toBeCloseTo(1, 8);
    expect(places[rows.findIndex(([mu]) => Number(mu) === 1)]).toBeCloseTo(0.5);
  });
});

describe('a worksheet', () => {
  it('holds the text, its values and the questions, and no claimed answer', async () => {
    const lines = ['label "all" = k=3;', 'MTTF = 12345', 'g', 'P=? [ F "all" ]'];
    const setting = { ...units, rewards: ['one'] };
    const markdown = await JOBS.worksheet({ setting, lines, definitions: [lines[0]] });
    expect(markdown).toContain(UNITS);
    expect(markdown).not.toContain('12345');
    const { results } = (await askSheet(markdown)).data;
    expect(results.map(({ value }) => `${value}`)).toEqual(['17500', '1', '1']);
  });

  it("puts a question in its author's words, and draws the charts in the solutions", async () => {
    const lines = ['How long does it last? :: MTTF = 12345', 'When? :: R(t)'];
    const charts = [
      { question: lines[1], against: 't', horizon: '500' },
      { question: 'MTTF', against: 'mu', range: ['0.01', '1'], log: 'x' },
    ];
    const sheet = (answers) =>
      JOBS.worksheet({
        setting: units,
        lines,
        definitions: [],
        charts,
        typeset: { kind: 'tex', answers },
      });
    const [problems, solutions] = [await sheet(false), await sheet(true)];
    expect(problems).toContain('How long does it last?');
    expect(problems).not.toMatch(/12345|17500|begin\{tikzpicture/);
    expect(solutions.match(/17500|begin\{tikzpicture/g).slice(-3)).toEqual([
      '17500',
      'begin{tikzpicture',
      'begin{tikzpicture',
    ]);
  });
});

describe('a text', () => {
  it.each([
    ['states: [a, b]\ntransitions:\n  - [1, 0]\n  - [0.5, 0.6]\n', 4],
    ['transitions: [[1]]\ndiscount: 7\n', 2],
    ['transitions: [[1]]\n\nfoo: 7\n', 3],
    [UNITS.replace("k'=k+1", "j'=k+1"), 8],
  ])('has its fault at its line', async (text, line) => {
    const set = text.includes('module') ? units.set : undefined;
    expect((await JOBS.inspectText({ text, set })).line).toBe(line);
  });

  it('tells that a name is a keyword', async () => {
    const { faults } = await JOBS.inspectText({ text: UNITS.replace('units', 'system') });
    expect(faults.get('text')).toMatch(/^line 5.*"system".*keyword/);
  });

  it('is in step with the grid, right or wrong', () => {
    const entry = fc.constantFrom(
      '',
      '0',
      '1',
      '.5',
      '1/2',
      '50%',
      '5e-1',
      '1 - p',
      'p',
      'λ',
      '-1',
      '1/',
      '#',
      '[',
      '"',
      ':',
    );
    const pair = (item) => fc.tuple(item, item);
    const row = fc.oneof(pair(entry), fc.constantFrom(['.5', '50%'], ['p', '1 - p'], ['', '1']));
    return fc.assert(
      fc.asyncProperty(pair(row), fc.constantFrom('discrete', 'continuous'), async (rows, time) => {
        const sheet = { ...blankSheet(), time, parameters: 'p' };
        sheet.states.forEach(({ actions }, i) => (actions[0].moves = rows[i]));
        const text = textOf({ sheet });
        const [ofGrid, ofText] = [
          await JOBS.inspectSheet({ sheet }),
          await JOBS.inspectText({ text }),
        ];
        expect(textOf({ sheet: ofText.sheet })).toBe(text);
        expect(ofText.faults).toEqual(ofGrid.faults);
        expect(ofGrid.line !== undefined).toBe(ofGrid.faults.size > 0);
      }),
      { numRuns: 150 },
    );
  });

  it('lists the constants that it waits for', async () => {
    const { parameters, faults } = await JOBS.inspectText({ text: UNITS });
    expect(parameters.map(({ name, type }) => `${type} ${name}`)).toEqual([
      'int N',
      'double lambda',
      'double mu',
    ]);
    expect(faults.get('text')).toContain('the fields under the model');
  });

  it('holds the named rewards of a link, for which the grid has no place', async () => {
    const namedRewards = { cost: [1, '0.5'], utility: [3, 4] };
    const { text } = JOBS.sourceOfSpec({
      transitions: [
        [0, 1],
        [1, 0],
      ],
      namedRewards,
    });
    const { outline, sheet } = await JOBS.inspectText({ text });
    expect([outline.rewardNames, sheet]).toEqual([['cost', 'utility'], undefined]);
    expect((await answer({ text, rewards: ['cost'] }, 'g = 3/4')).verdict).toBe('exact');
  });
});

describe('a slider', () => {
  it.each([
    ['0.3', 'chance', ['0', '0.3', '1']],
    ['1/1000', 'chance', ['0.00001', '0.001', '0.1']],
    ['', 'rate', ['0.01', '1', '100']],
    ['-10', 'rate', ['-0.1', '-10', '-1000']],
    ['20', 'count', ['0', '20', '40']],
  ])('at "%s" as a %s runs over %j', (typed, kind, values) => {
    const { least, position, most, valueAt } = trackOf(typed, kind);
    expect([least, position, most].map((at) => valueAt(at))).toEqual(values);
  });
});
