import { readdirSync, readFileSync } from 'node:fs';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import { HowardError } from '../../src/base/errors.js';
import {
  advice,
  command,
  FOR_PAPER,
  FOR_PROGRAMS,
  option,
  say,
  worded,
} from '../../src/base/hints.js';
import { COMMANDS } from '../../src/cli/commands.js';
import { OUTPUT_FLAGS, RAISE_LIMITS, READING_FLAGS } from '../../src/cli/flags.js';
import { flag, FOR_TERMINAL } from '../../src/cli/wording.js';
import { paragraph, prose } from '../../src/report/document.js';
import { writeMarkdown } from '../../src/report/write/markdown.js';
import { writeText } from '../../src/report/write/text.js';
import { FOR_FORM, FOR_PAGE } from '../../web/messages.js';
import { howard } from '../support/cli.js';

describe('a hint', () => {
  it.each([
    [option('discountRate'), '--discount-rate', '`discountRate`'],
    [option('normalize', true), '--normalize', '`{ normalize: true }`'],
    [option('raiseLimits', 10), '--raise-limits 10', '`{ raiseLimits: 10 }`'],
    [option('time', 'continuous'), '--time continuous', "`{ time: 'continuous' }`"],
    [option('set', 'p=VALUE'), '--set p=VALUE', '`{ set: { p: … } }`'],
    [
      option('show', ['visits', 'all']),
      '--show with visits or all',
      "`{ show: 'visits' | 'all' }`",
    ],
    [command('solve'), '"howard solve"', '`solve()`'],
    [
      command('rewards', option('at', 'T')),
      '"howard rewards --at T"',
      '`rewards(model, { at: … })`',
    ],
    [
      command('solve', option('steps', true)),
      '"howard solve --steps"',
      '`solve(model).toString({ steps: true })`',
    ],
    [
      command('solve', option('set', 'p=VALUE')),
      '"howard solve --set p=VALUE"',
      '`solve(createModel(spec, { set: { p: … } }))`',
    ],
    [command('workbench'), '"howard workbench"', '`howard workbench`'],
  ])('%# is a flag on the terminal and an option in a program', (hint, typed, written) => {
    expect([worded(hint, FOR_TERMINAL), worded(hint, FOR_PROGRAMS)]).toEqual([typed, written]);
  });

  it('takes its advice with it where it cannot be followed', () => {
    const scale = advice`, or scale them with ${option('normalize', true)}`;
    const message = say`Correct them${scale}.${advice` Or use ${option('from')}${scale}.`}`;
    expect([FOR_PAPER, FOR_PAGE, FOR_FORM].map((wording) => worded(message, wording))).toEqual([
      'Correct them.',
      'Correct them. Or use the menu Start.',
      'Correct them, or scale them with the tick at “Scale each row”.',
    ]);
  });

  it("stands in a document, as do an error's words", () => {
    const { words } = new HowardError('LIMIT', ['Too long.', advice` Try ${option('at', 2)}.`]);
    const document = [paragraph(prose`No $H$. ${words}`), paragraph(advice`Use ${option('to')}.`)];
    expect(writeText(document, { wording: FOR_TERMINAL })).toBe(
      'No H. Too long. Try --at 2.\n\nUse --to.\n',
    );
    expect(writeMarkdown(document)).toBe('No $`H`$. Too long.\n');
  });

  it('cannot be put into a plain template', () => {
    const options = { strict: true, noEmit: true, types: [], lib: ['lib.es2023.d.ts'] };
    const lines = [
      '`${option("at")}`;',
      '`${say`a`}`;',
      '"a" + advice`b`;',
      'say`${option("at")}`;',
    ];
    const source = `${lines.join('\n')}\n${readFileSync('src/base/hints.ts', 'utf8')}`;
    const host = ts.createCompilerHost(options);
    host.readFile = (name) => (name === 'use.ts' ? source : ts.sys.readFile(name));
    const program = ts.createProgram(['use.ts'], options, host);
    const faults = program.getSemanticDiagnostics(program.getSourceFile('use.ts'));
    expect(faults.map(({ file, start }) => file.getLineAndCharacterOfPosition(start).line)).toEqual(
      [0, 1, 2],
    );
  });
});

describe('the source outside the command', () => {
  const nodes = [];
  for (const folder of ['src', 'web']) {
    for (const name of readdirSync(folder, { recursive: true })) {
      const path = `${folder}/${name}`;
      if (!path.endsWith('.ts') || /^src.cli|style\.ts$|generated/.test(path)) continue;
      const visit = (node) => void (nodes.push({ path, node }), node.forEachChild(visit));
      visit(ts.createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.Latest));
    }
  }
  const isCall = (node, name) =>
    ts.isCallExpression(node) &&
    node.expression.text === name &&
    node.arguments.length > 0 &&
    ts.isStringLiteral(node.arguments[0]);

  it('spells no flag and no command line', () => {
    const spelt = nodes.filter(({ path, node }) => {
      if (!ts.isStringLiteral(node) && !ts.isTemplateLiteralToken(node)) return false;
      const isCssProperty = path.startsWith('web') && /^(var\()?--[a-z-]+\)?$/.test(node.text);
      return !isCssProperty && /(^|[\s("])--[a-z]|(?<!=)"howard( |$)/.test(node.text);
    });
    expect(spelt.map(({ path, node }) => `${path}: ${node.text}`)).toEqual([]);
  });

  it('hints only at options and commands that exist', () => {
    const shared = [...READING_FLAGS, ...OUTPUT_FLAGS, RAISE_LIMITS];
    const has = (commands, name) =>
      ['model', 'question'].includes(name) ||
      [...shared, ...commands.flatMap(({ flags }) => flags)].some(({ syntax }) =>
        syntax.split(/,? /).includes(flag(option(name))),
      );
    const calls = nodes.filter(({ node }) => isCall(node, 'option') || isCall(node, 'command'));
    const unknown = calls.filter(({ node }) => {
      const [{ text }, ...rest] = node.arguments;
      if (isCall(node, 'option')) return !has(COMMANDS, text);
      const named = COMMANDS.filter(({ name }) => name === text);
      return (
        named.length === 0 ||
        rest.some((each) => isCall(each, 'option') && !has(named, each.arguments[0].text))
      );
    });
    expect(calls.length).toBeGreaterThan(50);
    expect(unknown.map(({ path, node }) => `${path}: ${node.arguments[0].text}`)).toEqual([]);
  });
});

describe('a typeset document', () => {
  const stdin = JSON.stringify({
    transitions: Array.from({ length: 30 }, (_, i) =>
      Array.from({ length: 30 }, (_, j) => +(j === (i + 1) % 30)),
    ),
  });
  it.each([
    'analyze toymaker-chain',
    'analyze two-classes --show all',
    'transient two-state',
    'invert 1/(1-z)',
    'convert two-state --to continuous',
    'report -',
    'book',
  ])('of %s leaves out the advice that the terminal gives', async (line) => {
    const written = async (format) =>
      (await howard([...line.split(' '), '-f', format], { stdin })).stdout;
    const named = /\s--[a-z]|"howard\s+[a-z]|`\{ |\[object/;
    expect(await written('text')).toMatch(named);
    for (const format of ['latex', 'markdown', 'html']) {
      const text = (await written(format)).replace(/<style>.*?<\/style>/gs, '');
      expect(text.length).toBeGreaterThan(100);
      expect(text).not.toMatch(named);
      expect(text).not.toMatch(/howard\s+[a-z]|-\{\}-[a-z]/);
    }
  });
});
