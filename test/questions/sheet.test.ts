import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { parseHTML } from 'linkedom';
import { describe, expect, it } from 'vitest';
import { ask, createModel, example, HowardError, sheet, writeSheet } from '../../src/index.js';
import { TEX_COMMANDS } from '../../src/questions/sheet/tex-commands.js';
import { AWKWARD_SHEET } from '../support/awkward-sheet.js';
import { howard } from '../support/cli.js';

const r = String.raw;
const block = (opening, ...lines) => ['```' + opening, ...lines, '```', ''].join('\n');
const MACHINE = block('model', 'states: [good, worn]', 'transitions: [[0.9, 0.1], [0.6, 0.4]]');
const LETTERS = block('model', '[1-a a; b 1-b]');
const text = async (markdown, options) =>
  (await sheet(markdown, options)).toString().replace(/\s+/g, ' ');
const values = async (markdown) =>
  (await sheet(markdown)).toJSON().results.map(({ value }) => value);

describe('a worksheet', () => {
  const week = `# Week 3\n\n${MACHINE}\n${block('ask', 'pi[worn]', '# Harder:', 'When? :: E[T_worn | X_0 = good] # note')}\n${block('solution', 'A *secret*.')}`;

  it('gives the solutions, with their working', async () => {
    expect((await sheet(week)).toJSON().results).toMatchObject([
      { part: 'a', line: 9, value: '1/7' },
      { part: 'b', line: 11, value: '10' },
    ]);
    expect(await text(week)).toMatch(
      /^Week 3 — Solutions .*\(a\) Find .*balance.*\(b\) When\? Solution\..* = 10 A secret\. $/,
    );
    expect(await text(week, { steps: false })).not.toContain('balance');
  });

  it('gives nothing away on the problem sheet, in any format', async () => {
    const problems = await sheet(week, { answers: false });
    const written = [
      problems.toString(),
      problems.toLatex(),
      problems.toMarkdown(),
      JSON.stringify(problems),
      (await problems.toHtml()).split('<body')[1],
    ];
    for (const each of written) expect(each).not.toMatch(/1\/7|\{7\}|secret|Solution|Harder/);
    expect(written[0]).toContain('(b) When?');
  });

  it.each([
    ['YAML', '', 'transitions: [[1/2, 1/2], [2/5, 3/5]]'],
    ['JSON', '', '{"transitions": [[0.5, 0.5], [0.4, 0.6]]}'],
    ['CSV', '', ',1,2\n1,0.5,0.5\n2,0.4,0.6'],
    ['an edge list', '', 'from,to,probability\n1,1,.5\n1,2,.5\n2,1,.4\n2,2,.6'],
    ['LaTeX', '', r`\begin{pmatrix} .5 & .5 \\ .4 & .6 \end{pmatrix}`],
    ['counts in columns', ' transpose normalize', '1 2\n1 3'],
    [
      'PRISM',
      '',
      "dtmc\nmodule m\nx: [0..1];\n[] x=0 -> .5:true + .5:(x'=1);\n[] x=1 -> .4:(x'=0) + .6:true;\nendmodule",
    ],
    ['an export', '', '2 4\n0 0 0.5\n0 1 0.5\n1 0 0.4\n1 1 0.6'],
    ['an example', ' example=toymaker-chain', ''],
  ])('reads a model as %s', async (_, options, model) => {
    expect(
      await values(`Text.\n\n${block(`model${options}`, model)}${block('ask', 'pi')}`),
    ).toEqual([['4/9', '5/9']]);
  });

  it("gives a block's options to its questions alone, and states them", async () => {
    const markdown =
      block('model set=a=1/2', '[1-a a; b 1-b]') +
      block('ask set=b=0.25 at=2', 'pi[1]', 'P_1(X_n = 1)') +
      block('ask', 'pi[1]');
    expect(await values(markdown)).toEqual(['1/3', '3/8', '2*b/(1 + 2*b)']);
    expect(await text(markdown, { answers: false })).toMatch(
      /Take b = 0\.25\. \(a\) .* \(b\) Find P_1\(X_n = 1\) at n = 2\. \(c\)/,
    );
  });

  it('hides a model from the problem sheet only', async () => {
    const markdown = MACHINE.replace('model', 'model hidden') + block('ask', 'classes');
    expect(await text(markdown, { answers: false })).toBe('(a) Find the communicating classes. ');
    expect(await text(markdown)).toContain('P = [');
  });

  it('draws a diagram that does not tell which states are transient', async () => {
    const problems = await sheet(block('model diagram', '[1/2 1/2; 0 1]'), { answers: false });
    const pictures = [problems.toLatex(), problems.toMarkdown(), await problems.toHtml()].join();
    expect(pictures).toMatch(/tikzpicture[^]*mermaid[^]*<svg/);
    expect(pictures).not.toMatch(/transient|recurrent/i);
  });

  it('starts the parts anew at a heading, a model and a problem in a list', async () => {
    const pi = block('ask', 'pi');
    const item = `1. One\n${pi.replace(/^(?=.)/gm, '   ')}\n`;
    const { results } = await sheet(
      [MACHINE, pi, 'More.', pi, '## Next', pi, MACHINE, pi, pi, item].join('\n'),
    );
    expect(results.map(({ part }) => part).join('')).toBe('abaaba');
  });

  it('works a thing once for the parts that need it', async () => {
    const solutions = await text(
      MACHINE + block('ask', 'pi') + block('ask digits=3', '7 pi[worn]'),
    );
    expect(solutions.match(/The balance equations/g)).toHaveLength(1);
  });

  it('draws a plot in the solutions, and on the problem sheet only if it is to be shown', async () => {
    const charts = async (options, answers) => {
      const markdown = LETTERS + block(`plot set=a=1/2 against=b range=0..1 ${options}`, 'pi[1]');
      return (await sheet(markdown, { answers })).toLatex().split('begin{tikzpicture}').length - 1;
    };
    expect([await charts('', true), await charts('', false), await charts('shown', false)]).toEqual(
      [1, 0, 1],
    );
  });

  it('draws against a parameter to which the model has given a value', async () => {
    const plot = block('plot against=b range=0..1', 'pi[1]');
    const charts = ['a=1/2', 'a=1/2,b=1/3'].map(async (values) => {
      const markdown = LETTERS.replace('```model', `\`\`\`model set=${values}`) + plot;
      return /begin\{tikzpicture.*/s.exec((await sheet(markdown)).toLatex())[0];
    });
    expect(await charts[1]).toBe(await charts[0]);
  });

  it('shows policy iteration', async () => {
    const markdown = block('model example=toymaker discount=0.9') + block('ask', 'd');
    expect(await text(markdown)).toMatch(/Iteration 1\..*Iteration 2\..*advertising/);
  });

  it.each([
    [MACHINE + block('ask', 'pi', '', 'pi[wron]'), /^w\.md, line 8: .*Did you mean "worn"/],
    [
      `\n\n${block('model', ',a,b', 'a,0.5,0.4', 'b,1,0')}`,
      /^w\.md, line 3: line 5, state "a".*with `normalize`/,
    ],
    [MACHINE + block('ask digit=3', 'pi'), /line 5: .*Did you mean "digits"/],
    [MACHINE + block('ask digits', 'pi'), /line 5: digits needs a value/],
    [MACHINE + block('ask policy="a', 'pi'), /line 5: .*quotation mark/],
    [MACHINE + block('ask at=2', 'pi'), /line 6: `at` gives values to n/],
    [LETTERS + block('ask set=c=1', 'pi'), /line 4: .*"c"/],
    [MACHINE + block('ask'), /line 5: the block holds no question/],
    [block('ask', 'pi'), /line 1: these questions have no model/],
    ['```model\n[1]\n' + block('ask', 'pi'), /line 1: the block runs into the next/],
    ['One\ntwo $x^$', /line 2, in the formula "x\^"/],
    ['| a |\n| - |\n| $\\foo$ |', /line 3, in the formula/],
    ['\n![a](b.png)', /line 2: a worksheet takes in no image/],
    ['<!-- only a note -->', /^w\.md is empty/],
  ])('names the line of a fault in %j', async (markdown, message) => {
    await expect(sheet(markdown, { fileName: 'w.md', answers: false })).rejects.toThrow(message);
  });

  it('has examples whose answers are those found by hand', async () => {
    const answers = (name) => values(readFileSync(`examples/${name}.md`, 'utf8'));
    expect((await answers('homework')).filter((value) => typeof value === 'string')).toEqual([
      '3/16',
      '1/3',
      '5',
      '1/2',
      '110',
    ]);
    expect(await answers('reliability')).toContain('(5*lambda + mu)/(6*lambda^2)');
    expect((await answers('decisions')).slice(0, 4)).toEqual([
      '1/5',
      '22/5',
      ['service', 'repair'],
      '7',
    ]);
  });
});

describe("an author's prose", () => {
  it('keeps its form in each format', async () => {
    const result = await sheet(AWKWARD_SHEET, { answers: false });
    const { document } = parseHTML(await result.toHtml());
    const all = (selector) =>
      [...document.querySelectorAll(selector)].map(({ textContent }) => textContent);
    expect([all('strong'), all('b, a, script'), all('th')]).toEqual([
      ['two', '2'],
      [],
      ['left', 'right'],
    ]);
    expect(all('pre')[0]).toContain('x_1 < 2');
    expect(result.toLatex()).toContain(r`It costs \$5 or \$6, \textless{}b\textgreater{}not`);
    expect(result.toLatex()).toContain(r`\begin{aligned} a &= b \\ c &= d \end{aligned}`);
    expect(result.toMarkdown()).toContain('- two\n\n  1. nested');
    expect(result.toString()).toContain('λ ≤ côté < 1 + 1/2 + (a + b)/c');
    expect(result.toString()).not.toContain('myself');
  });

  it.each([
    r`\input{notes}`,
    r`\write18{ls}`,
    r`\def\a{b}`,
    r`\csname input\endcsname`,
    r`^^5cinput`,
    r`\href{page.html}{a}`,
    r`\end{document}`,
    r`a} {b`,
    r`a % b`,
    r`\text{$a$}`,
    r`a \\ b`,
  ])('cannot hold the formula %s', async (formula) => {
    await expect(sheet(`\\(${formula}\\)`)).rejects.toThrow(/^Line 1, in the formula/);
  });

  it('never becomes a command of TeX or an element of HTML that is not ours', async () => {
    const pieces = fc.constantFrom(
      ...r`$ $$ \( \) \input \text \text{ \alpha \ { } ^ ^^ % * _ <i> </i> < [ ]( ) | & # x é`.split(
        ' ',
      ),
      ' ',
      '`',
      '\n',
      '\n\n',
      '- ',
      '```\n',
    );
    const ours =
      /^(text[a-z]+|begingroup|endgroup|emergencystretch|linewidth|par|emph|char|section|subsection|subsubsection|bfseries|nopagebreak|item|leftmargin|label(width|sep)|(par)?topsep|ensuremath|bullet|ttfamily|small|mbox|noindent|rule|leavevmode|newline|allowbreak)$/;
    await fc.assert(
      fc.asyncProperty(fc.array(pieces, { minLength: 1, maxLength: 9 }), async (parts) => {
        const result = await sheet(parts.join(''), { answers: false }).catch((error) => {
          expect(error).toBeInstanceOf(HowardError);
        });
        if (!result) return;
        const latex = result.toLatex({ standalone: false });
        const commands = [...latex.matchAll(/\\(?:([A-Za-z]+)|.)/g)].flatMap(
          ([, name]) => name ?? [],
        );
        expect(commands.filter((name) => !TEX_COMMANDS.has(name) && !ours.test(name))).toEqual([]);
        expect(latex).not.toContain('^^');
        expect((await result.toHtml()).split('<body')[1]).not.toMatch(/<\/?(i|a)[ >]/);
      }),
      { numRuns: 300 },
    );
  });
});

describe('writeSheet', () => {
  it('writes a sheet that gives what ask gives, whatever the names', async () => {
    const name = fc
      .string({ unit: fc.constantFrom(...'ab`"$#*: <\\'), minLength: 1, maxLength: 5 })
      .map((middle) => `x${middle}y`);
    await fc.assert(
      fc.asyncProperty(name, name, async (title, action) => {
        const actions = [
          { state: 1, name: action, transitions: [0.25, 0.75], rewards: 3 },
          { state: 1, name: 'other', transitions: [1, 0], rewards: 1 },
          { state: 2, name: 'back', transitions: [1, 0], rewards: 0 },
        ];
        const model = createModel({ name: title, states: [1, 2], actions });
        const options = {
          policy: [action, 'back'],
          discount: 0.9,
          at: [1, 2],
          initial: { 1: '1/3', 2: '2/3' },
        };
        const questions = ['v', 'P(X_n = 1)'];
        const markdown = writeSheet(model, questions, options);
        expect(await values(markdown)).toEqual(
          ask(model, questions, options)
            .toJSON()
            .results.map(({ value }) => value),
        );
        expect((await sheet(markdown, { answers: false })).toString().split('\n')[0]).toBe(title);
      }),
      { numRuns: 15 },
    );
  });

  it('refuses a question of several lines', () => {
    expect(() => writeSheet(example('periodic'), 'pi\n```')).toThrow('one line');
  });
});

describe('howard sheet', () => {
  const files = { 'w.md': MACHINE + block('ask', 'pi') };

  it('writes a document, and on request a fragment that says what it is', async () => {
    const latex = async (...args) => (await howard([...args, '-f', 'latex'], { files })).stdout;
    expect(await latex('sheet', 'w.md')).toMatch(/^\\documentclass[^]*Solution/);
    expect(await latex('sheet', 'w.md', '--no-answers', '--no-standalone')).toMatch(
      /^% A fragment(?![^]*Solution)/,
    );
    expect(await latex('ask', 'periodic', 'pi', '--standalone')).toMatch(/^\\documentclass/);
  });
});

describe('front matter', () => {
  const front =
    '---\ntitle: "Sheet 4: $\\\\pi$"\nauthor: [A, B]\ndate: 3 March\noutput: pdf\n---\n';

  it.each(['\n', '\r\n'])(
    'gives the title and the byline, and lines keep their numbers',
    async (end) => {
      const notes = [];
      const markdown = (front + MACHINE + block('ask', 'pi')).replaceAll('\n', end);
      const result = await sheet(markdown, { onNote: (note) => notes.push(note) });
      expect(`${result}`).toMatch(/^Sheet 4: π — Solutions\n=+\n\nA and B, 3 March\n/);
      expect(result.results[0].line).toBe(12);
      expect(notes).toEqual(['Line 1: left out "output" of the front matter.']);
    },
  );

  it('is not prose between two rules', async () =>
    expect(await text(`---\n\nNote: be brief.\n\n---\n${MACHINE}`)).toContain('Note: be brief.'));
});

it('says so if a file is no worksheet', async () =>
  expect((await howard(['sheet', '-'], { stdin: 'rates: [[0]]' })).stderr).toContain(
    'no "model" block',
  ));

it('says what d and v are, for the student', async () =>
  expect(
    await text(block('model example=toymaker discount=0.9') + block('ask', 'd', 'v'), {
      answers: false,
    }),
  ).toContain('(a) Find d, the optimal policy. (b) Find v, the present values.'));
