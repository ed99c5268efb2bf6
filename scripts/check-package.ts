/**
 * Installs the package in an empty project, and uses its command, its library and its types. It
 * installs what `npm pack` makes, or with `--git` the last commit, from the checkout's git URL.
 */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';

const PROGRAM = `
import { analyze, convert, example, type Formula, HowardError, rewards, solve, transient } from 'howard-markov';
import { Matrix } from 'howard-markov/algebra';
import { toNerdamer } from 'howard-markov/nerdamer';

const h = transient([['1/2', '1/2'], ['2/5', '3/5']]);
const limit: string = h.closedForm.modes[0].numerator[0][0][0].toFraction();
const entry: Formula = h.entries()[0][0];
const gain = solve(example('toymaker')).gain?.[0].toFraction();
console.log(limit, String(entry), gain, toNerdamer(entry).sub('n', '1').text('fractions'), HowardError.name);
const cube = Matrix.from(example('toymaker-chain')).pow(3);
console.log(cube.rows[0][0].toFraction(), entry.evaluate({ n: 3 }), cube.determinant());
// A declaration file must be able to name each of these types.
const chain = example('toymaker-chain');
export const results = [h, h.closedForm, example('repairable'), cube, cube.resolvent()] as const;
export const narrowed = [analyze(chain, { show: 'kemeny' }), solve(chain, { horizon: 1 })] as const;
export const parts = [rewards(chain, { at: 1 }), convert(chain, { to: 'continuous' })] as const;
export const table = (at: number | number[]) => transient(chain, { at });
// @ts-expect-error With parameters the numbers are Formulas.
void (() => transient(example('repairable')).closedForm.modes[0].polynomial[0].toFraction());
// @ts-expect-error The types know the options.
void (() => solve(example('toymaker'), { dicount: 1 }));
`;

const { git } = parseArgs({ options: { git: { type: 'boolean' } } }).values;
const project = mkdtempSync(join(tmpdir(), 'howard-user-'));

function run(cwd: string, command: string, ...args: string[]): string {
  try {
    return execFileSync(command, args, {
      cwd,
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'inherit'],
    });
  } catch (error) {
    console.error((error as { stdout?: string }).stdout);
    throw error;
  }
}

function install(source: string, ...flags: string[]): string {
  writeFileSync(join(project, 'package.json'), '{ "private": true, "type": "module" }');
  run(project, 'npm', 'install', '--loglevel=error', '--no-audit', ...flags, source);
  return source;
}

function installPacked(): string {
  run('.', 'npm', 'pack', '--silent', '--pack-destination', project);
  const [tarball] = readdirSync(project);
  run(project, resolve('node_modules/.bin/publint'), 'run', tarball, '--strict');
  return install(`./${tarball}`, '--prefer-offline');
}

/** npm clones and builds in its cache, and keeps the result there, so it gets one that goes with the project. */
function installFromGit(): string {
  const commit = run('.', 'git', 'rev-parse', 'HEAD').trim();
  return install(`git+${pathToFileURL(resolve())}#${commit}`, '--cache', join(project, '.npm'));
}

try {
  const source = git ? installFromGit() : installPacked();

  const howard = join(project, 'node_modules/.bin/howard');
  assert.match(run(project, howard, 'transient', 'toymaker-chain'), /4\/9 +5\/9.*\(1\/10\)\^n/);
  assert.match(
    run(project, howard, 'report', 'toymaker', '--sections', 'all', '--format', 'html'),
    /<svg/,
  );
  run(project, howard, 'workbench', '-o', 'page.html');
  assert.ok(statSync(join(project, 'page.html')).size < 4_000_000, 'the workbench is under 4 MB');

  writeFileSync(join(project, 'program.ts'), PROGRAM);
  run(
    project,
    resolve('node_modules/.bin/tsc'),
    '--strict',
    '--declaration',
    '--module',
    'nodenext',
    'program.ts',
  );
  assert.equal(
    run(project, process.execPath, 'program.js'),
    '4/9 4/9 + 5/9*(1/10)^n 2 1/2 HowardError\n89/200 89/200 1/1000\n',
  );
  console.log(`${source} installs, and its command, library and types work.`);
} finally {
  rmSync(project, { recursive: true, force: true });
}
