/** The command as it is shipped: one script with its compiled code, on a process's own streams. */
import { spawn, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as pause } from 'node:timers/promises';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { howard } from '../support/cli.js';

// Inside the repository, so that the script finds the packages that it loads late.
mkdirSync('.scratch', { recursive: true });
const folder = resolve(mkdtempSync('.scratch/built-'));
const built = join(folder, 'howard.js');

beforeAll(() => {
  const build = ['--import', 'tsx', 'scripts/build.ts', '--only', 'cli', '--out', folder];
  expect(spawnSync(process.execPath, build).status).toBe(0);
});
afterAll(() => rmSync(folder, { recursive: true }));

const fromSource = async (words) => (await howard(words, { cwd: '.' })).stdout;

const LONG = ['transient', 'toymaker-chain', '--at', '0..900', '--format', 'json'];

it.each([
  [['solve', 'toymaker', '--steps']],
  [['ask', 'repairable', 'π', '--format', 'latex']],
  [['check', 'toymaker-chain', 'pi[1] ≈ 0.444', 'P_1(X_n = 2) = 5/9 − 5/9 × 0.1^n']],
  [['transient', 'examples/weather.csv', '--format', 'html']],
])('writes what the source does for %j', async (words) => {
  const { stdout } = spawnSync(process.execPath, [built, ...words], { encoding: 'utf8' });
  expect(stdout).not.toBe('');
  expect(stdout).toBe(await fromSource(words));
});

it('names the licences of the packages in it', () => {
  expect(readFileSync(join(folder, 'command.licences.txt'), 'utf8')).toMatch(/== commander /);
});

it('writes all of a long answer to a slow reader, also through a pipe that will not wait', async () => {
  // Setting up `process.stdout` takes a socket out of its blocking mode.
  for (const before of [[], ['--import', 'data:text/javascript,process.stdout']]) {
    const { stdout } = spawn(process.execPath, [...before, built, ...LONG]);
    await new Promise((done) => stdout.once('readable', done));
    await pause(100);
    expect(await text(stdout)).toBe(await fromSource(LONG));
  }
});

it('ends quietly when its reader has seen enough', async () => {
  const child = spawn(process.execPath, [built, ...LONG]);
  child.stdout.once('data', () => child.stdout.destroy());
  const ending = new Promise((done) => child.on('close', done));
  expect([await text(child.stderr), await ending]).toEqual(['', 0]);
});

it('exits with 1 for a wrong claim, though nobody reads why', async () => {
  const child = spawn(process.execPath, [built, 'check', 'toymaker-chain', 'pi[1] = 1/9']);
  child.stdout.destroy();
  const ending = new Promise((done) => child.on('close', done));
  expect([await text(child.stderr), await ending]).toEqual(['', 1]);
});
