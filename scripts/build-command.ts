/** Builds the command as src/cli/bundle.ts loads it. */
import assert from 'node:assert/strict';
import { chmodSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { CODE_FILE, loadBundle, SCRIPT_FILE, URL_VARIABLE } from '../src/cli/bundle.js';

const FOR_NODE = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  packages: 'external',
} as const;

/** V8 compiles a function when it is first called, so these decide what the saved code covers. */
const USUAL_QUESTIONS = [
  'solve toymaker',
  'transient -',
  'transient - --format json',
  'analyze -',
  'rewards toymaker-chain',
];

const SIZE = 14;
const DENSE_CHAIN = JSON.stringify({
  transitions: Array.from({ length: SIZE }, (_, i) => {
    const weights = Array.from(
      { length: SIZE },
      (_, j) => 1 + ((i * i + 3 * i * j + j * j * j) % 17),
    );
    return weights.map((weight) => `${weight}/${weights.reduce((a, b) => a + b)}`);
  }),
});

async function saveCompiledCode(folder: string): Promise<void> {
  rmSync(join(folder, CODE_FILE), { force: true });
  const { script, command } = loadBundle(pathToFileURL(`${folder}/`));
  for (const question of USUAL_QUESTIONS) {
    const exitCode = await command.runProgram(question.split(' '), {
      cwd: folder,
      stdin: () => Readable.from([Buffer.from(DENSE_CHAIN)]),
      out: () => undefined,
      err: (text) => process.stderr.write(text),
      columns: () => undefined,
      errIsTerminal: () => false,
    });
    assert.equal(exitCode, 0, `howard ${question}`);
  }
  writeFileSync(join(folder, CODE_FILE), script.createCachedData());
}

export async function buildCommand(folder: string): Promise<void> {
  await build({
    ...FOR_NODE,
    entryPoints: ['src/cli/terminal.ts'],
    outfile: join(folder, SCRIPT_FILE),
    format: 'cjs',
    define: { 'import.meta.url': URL_VARIABLE },
    // Saved code cannot call import(), so a package that loads late is required.
    supported: { 'dynamic-import': false },
    // With no comment left the text is ASCII, which Node reads several times faster.
    minifyWhitespace: true,
    lineLimit: 200,
  });
  const launcher = join(folder, 'howard.js');
  await build({ ...FOR_NODE, entryPoints: ['src/cli/main.ts'], outfile: launcher, format: 'esm' });
  chmodSync(launcher, 0o755);
  await saveCompiledCode(folder);
}
