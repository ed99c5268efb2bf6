import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { analyze, ask, example, rewards, transient } from 'howard-markov';
import { howard } from '../support/cli.js';

const cellsOf = (text, delimiter = ',') => Papa.parse(text.trimEnd(), { delimiter }).data;
const csv = async (args, options = {}) =>
  cellsOf((await howard([...args, '-f', 'csv'], options)).stdout);

describe('CSV', () => {
  it.each([
    ['transient toymaker-chain --at 2', 'from|successful|unsuccessful', 'unsuccessful|0.44|0.56'],
    ['transient foreman-chain --from 1 --to 2', 'from|broken', 'working|5/9 - 5/9*exp(-9*t)'],
    [
      'transient toymaker-chain --passage 2 --from 1 --at 0..2',
      'n|R[successful](n)|f[successful](n)',
      '2|0.25|0.25',
    ],
    ['rewards toymaker-chain --initial 1/3,2/3 --at 2 --digits 3', 'from|v(2)', 'initial|0.9'],
    ['ask toymaker-chain pi g --digits 3', 'question|value', 'g|1'],
    ['ask toymaker-chain P^2', 'from|successful|unsuccessful', 'unsuccessful|0.44|0.56'],
    ['ask toymaker d[1](n) g --at 1..2', 'n|d[successful](n)|g', '2|advertising|2'],
    ['ask two-classes E_3[T_1]', 'question|value', 'E_3[T_1]|Infinity'],
    ['solve taxicab', 'state|action|gain|value', 'C|stand|13.34453782|0'],
    [
      'analyze toymaker-chain --show limiting --digits 2',
      'from|successful|unsuccessful',
      'unsuccessful|0.44|0.56',
    ],
  ])('holds %s', async (line, header, last) => {
    const rows = (await csv(line.split(' '))).map((row) => row.join('|'));
    expect([rows[0], rows.at(-1)]).toEqual([header, last]);
  });

  it('keeps every name in its cell, as text', async () => {
    const name = fc.string({ unit: fc.constantFrom(...'=+-@",; a1/'), minLength: 1, maxLength: 5 });
    const names = fc.uniqueArray(
      name.map((text) => text.trim().replace(/ +/g, ' ')).filter(Boolean),
      { minLength: 2, maxLength: 2 },
    );
    await fc.assert(
      fc.asyncProperty(names, fc.constantFrom(',', '\t'), async (states, separator) => {
        const stdin = JSON.stringify({
          states,
          transitions: [
            [0, 1],
            [1, 0],
          ],
        });
        const format = separator === ',' ? 'csv' : 'tsv';
        const { stdout } = await howard(['transient', '-', '--at', '1', '-f', format], { stdin });
        const [[, ...header], ...rows] = cellsOf(stdout, separator);
        expect(rows).toEqual([
          [header[0], '0', '1'],
          [header[1], '1', '0'],
        ]);
        expect(header.map((cell) => cell.replace(/^'/, ''))).toEqual(states);
        for (const cell of header) expect(cell).not.toMatch(/^[=+@]|^-(?!\d+$)|^\d+[-/]\d+$/);
      }),
      { numRuns: 60 },
    );
  });

  it('puts a formula that starts with a sign in brackets', async () => {
    expect((await csv(['ask', 'repairable', '0 - lambda'])).at(-1)[1]).toBe('(-lambda)');
  });

  it('is what the library gives, and what the name of a file asks for', async () => {
    const model = example('toymaker-chain');
    for (const [result, line] of [
      [transient(model, { at: '0..30:10' }), 'transient toymaker-chain --at 0..30:10'],
      [rewards(model, { digits: 3 }), 'rewards toymaker-chain --digits 3'],
      [ask(model, 'pi', { digits: 3 }), 'ask toymaker-chain pi --digits 3'],
    ]) {
      const { cwd } = await howard([...line.split(' '), '-o', 'x.CSV']);
      expect(readFileSync(join(cwd, 'x.CSV'), 'utf8')).toBe(result.toCsv());
    }
    expect(() => analyze(model).toCsv()).toThrow('not one table');
  });

  it.each([
    ['analyze toymaker-chain', 'x.csv', 'not one table'],
    ['resolvent toymaker-chain', 'x.tsv', 'not one table'],
    ['plot toymaker-chain probabilities', 'x.csv', 'has no table'],
    ['rewards toymaker-chain', 'x.xlsx', 'Write a .csv file'],
    ['rewards toymaker-chain -f json', 'x.parquet', 'writes no .parquet files'],
    ['solve toymaker', 'x.yaml', 'cannot be written as a .yaml file'],
  ])('%s writes nothing to %s', async (line, file, message) => {
    const { code, stderr, cwd } = await howard([...line.split(' '), '-o', file]);
    expect([code, stderr, existsSync(join(cwd, file))]).toEqual([
      2,
      expect.stringContaining(message),
      false,
    ]);
  });
});

describe('SymPy', () => {
  const process = (name) =>
    JSON.stringify({
      states: [name, `-${name}`],
      actions: [
        { state: name, name, transitions: [0.5, 0.5], rewards: 1 },
        { state: name, name: 'quit', transitions: [0, 1], rewards: 0 },
        { state: `-${name}`, name, transitions: [0, 1], rewards: 1 },
      ],
    });

  it.each([
    ['solve - --criterion total', true],
    ['solve - --until 1', true],
    ['analyze - --policy 1,1 --show all', true],
    ['ask - d E[T_1] --policy 1,1', true],
    ['check - d[2]=1 E_2[T_1]=3 --policy 1,1', true],
    ['sensitivity -', false],
  ])('tells a name from a number in %s', async (line, isInfinite) => {
    const [named, plain] = await Promise.all(
      ['Infinity', 'Zed'].map((name) =>
        howard([...line.split(' '), '-f', 'sympy'], { stdin: process(name) }),
      ),
    );
    expect(named.stdout).toBe(plain.stdout.replaceAll('Zed', 'Infinity'));
    expect(plain.stdout).not.toContain('"Infinity"');
    expect(/\boo\b/.test(plain.stdout)).toBe(isInfinite);
  });
});

describe('a terminal', () => {
  const terminal = { columns: 100 };
  const huge = ['transient', 'toymaker-chain', '--from', '1', '--to', '1', '--at', '200000'];

  it.each(['text', 'json', 'latex', 'sympy'])(
    'gets a summary of one huge number in %s',
    async (format) => {
      const { code, stdout, stderr } = await howard([...huge, '-f', format], terminal);
      expect([code, stdout.length < 500]).toEqual([0, true]);
      expect(stdout).toContain('(200000) ≈ 0.444444');
      expect(stderr).toMatch(/about 400,000 characters.*-o FILE/);
    },
  );

  it('gets the ends of a long table, and the beginning of a long file', async () => {
    const table = await howard(['rewards', 'toymaker-chain', '--at', '0..600'], terminal);
    expect(table.stdout).toMatch(/\n +0 +0 +0\n[^]*…[^]*\n +600 +≈ 605.556 +≈ 595.556\n$/);
    const file = await howard(
      ['transient', 'foreman-chain', '--at', '1..99', '--digits', '700', '-f', 'csv'],
      terminal,
    );
    expect([file.stdout.length < 5000, file.stderr]).toEqual([
      true,
      expect.stringContaining('only its beginning'),
    ]);
  });

  it('is alone in that, and gets a short answer whole', async () => {
    const [piped, saved] = [await howard(huge), await howard([...huge, '-o', 'x.txt'], terminal)];
    expect(piped.stdout.length).toBeGreaterThan(400_000);
    expect(readFileSync(join(saved.cwd, 'x.txt'), 'utf8')).toBe(piped.stdout);
    const short = ['report', 'taxicab'];
    expect(await howard(short, terminal)).toMatchObject({
      stdout: (await howard(short)).stdout,
      stderr: '',
    });
  });
});
