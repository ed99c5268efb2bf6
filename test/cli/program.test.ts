import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { reportProgress } from '../../src/base/progress.js';
import { COMMANDS } from '../../src/cli/commands.js';
import { showingProgress } from '../../src/cli/progress.js';
import { FORMATS } from '../../src/questions/output.js';
import { howard } from '../support/cli.js';

describe('help', () => {
  it('lists every command, also when nothing is asked', async () => {
    const { code, stdout } = await howard([]);
    expect(code).toBe(0);
    for (const { name } of COMMANDS) expect(stdout).toMatch(new RegExp(`^  ${name} `, 'm'));
  });

  it.each(COMMANDS.map(({ name }) => name))('shows examples of %s', async (name) => {
    expect((await howard([name, '--help'])).stdout).toMatch(
      new RegExp(`Examples:\\n[^]*howard ${name}`),
    );
  });
});

describe('a mistake on the command line', () => {
  it.each([
    [['transiant', 'periodic'], /Did you mean transient/],
    [['transient', 'periodic', '--stepz'], /Did you mean --steps/],
    [['toymaker'], /is a model, not a command.*howard ask toymaker/],
    [['ask', 'toymaker', 'v(n)', '--at', '0:5'], /a range as 0..5/],
    [['ask', 'repairable', '--set', 'mu=1,2'], /one value.*--against mu/],
    [['ask', 'repairable', 'pi', '--lambda', '1'], /write --set lambda=VALUE/],
    [['ask', 'two-state', 'pi', '--a=1/2'], /write --set a=VALUE/],
    [['ask', 'pi', 'periodic'], /Put the model first.*howard ask periodic/],
    [['check', 'pi[1] = 1/2', 'periodic'], /Put the model first/],
    [['transient'], /missing required argument/],
    [['transient', 'periodic', '--digits', 'many'], /Give a number/],
    [['transient', 'periodic', '--digits', '0'], /--digits is 0/],
    [['transient', 'periodic', '--format', 'pdf'], /latex/],
    [['transient', 'periodic', '--raise-limits', '0.5'], /1 or more/],
  ])('%j gets exit 2 and the fix', async (args, message) => {
    expect(await howard(args)).toMatchObject({
      code: 2,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
  });
});

describe.each([
  ['transient', 'two-classes'],
  ['resolvent', 'foreman-chain'],
  ['rewards', 'toymaker-chain'],
  ['analyze', 'two-classes'],
  ['solve', 'taxicab'],
  ['sensitivity', 'taxicab'],
  ['check', 'toymaker-chain', 'g = 1'],
  ['invert', '-1/(s + 1)'],
  ['transform', '-n'],
  ['convert', 'foreman', '--to', 'discrete'],
  ['book'],
])('%s', (...args) => {
  it.each(FORMATS.filter((format) => !/^[ct]sv$/.test(format)))('writes %s', async (format) => {
    const result = await howard([...args, '--format', format]);
    expect(result).toMatchObject({ code: 0, stderr: '' });
    expect(result.stdout).toMatch(/\S\n$/);
    expect(result.stdout).not.toMatch(/undefined|\[object /);
  });
});

describe('-o', () => {
  const args = ['transient', 'periodic', '-o'];

  it('takes the format from the extension, and leaves nothing else behind', async () => {
    const { stdout, cwd } = await howard([...args, 'h.json']);
    expect(stdout).toBe('');
    expect(readdirSync(cwd)).toEqual(['h.json']);
    expect(JSON.parse(readFileSync(join(cwd, 'h.json'), 'utf8')).states).toEqual(['1', '2']);
  });

  it.each([
    [['report', 'toymaker', '-o', 'sheet.pdf'], 'pdflatex'],
    [['plot', 'toymaker', 'diagram', '-o', 'states.PNG'], '.svg'],
  ])('puts no text under the name of a binary file: %j', async (words, advice) => {
    const { code, stderr, cwd } = await howard(words);
    expect([code, stderr, readdirSync(cwd)]).toEqual([2, expect.stringContaining(advice), []]);
  });

  it('replaces a file only with --force', async () => {
    const { code, stderr, cwd } = await howard([...args, 'h.txt'], { files: { 'h.txt': 'mine' } });
    expect([code, readFileSync(join(cwd, 'h.txt'), 'utf8')]).toEqual([2, 'mine']);
    expect(stderr).toContain('--force');
    await howard([...args, 'h.txt', '--force'], { cwd });
    expect(readFileSync(join(cwd, 'h.txt'), 'utf8')).toContain('(-1)^n');
  });

  it('keeps the old file when the question is refused', async () => {
    const { code, cwd } = await howard([...args, 'h.txt', '--force', '--from', '9'], {
      files: { 'h.txt': 'mine' },
    });
    expect([code, readFileSync(join(cwd, 'h.txt'), 'utf8')]).toEqual([2, 'mine']);
  });

  it('names a folder that is missing', async () => {
    expect((await howard([...args, 'none/h.txt'])).stderr).toMatch(
      /none\/h.txt: its folder does not exist/,
    );
  });
});

describe('progress', () => {
  function shown(milliseconds, isTerminal) {
    const written = [];
    vi.useFakeTimers();
    showingProgress({ err: (text) => written.push(text), errIsTerminal: () => isTerminal }, () => {
      vi.advanceTimersByTime(milliseconds);
      reportProgress('lifting', 3, 8);
    });
    vi.useRealTimers();
    return written;
  }

  it('appears after a second, on a terminal only, and is wiped at the end', () => {
    expect(shown(2500, true)).toEqual(['\r\x1b[Klifting: 3 of 8 (2 s)', '\r\x1b[K']);
    expect(shown(900, true)).toEqual([]);
    expect(shown(2500, false)).toEqual([]);
  });

  it('leaves no blank between long reading and work that is slow to report', () => {
    const written = [];
    const io = { err: (text) => written.push(text), errIsTerminal: () => true };
    vi.useFakeTimers();
    showingProgress(io, () => vi.advanceTimersByTime(1500));
    showingProgress(io, () => expect(written).toEqual(['\r\x1b[Kworking (1 s)']));
    vi.useRealTimers();
    expect(written.at(-1)).toBe('\r\x1b[K');
  });
});

it('refuses a flag that is given two values', async () => {
  const twice = await howard(['solve', 'toymaker', '--discount', '0.9', '--discount', '0.5']);
  expect(twice).toMatchObject({
    code: 2,
    stderr: 'error: --discount is given twice, as "0.9" and "0.5". Keep one.\n',
  });
  expect((await howard(['solve', 'toymaker', '-f', 'json', '--format', 'text'])).code).toBe(2);
  expect((await howard(['solve', 'toymaker', '--horizon', '2', '--horizon', '2'])).code).toBe(0);
});
