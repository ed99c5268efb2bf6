/** Builds the command as src/cli/bundle.ts loads it. */
import assert from 'node:assert/strict';
import { chmodSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { build, type Plugin } from 'esbuild';
import { CODE_FILE, loadBundle, SCRIPT_FILE, URL_VARIABLE, WRAPPER } from '../src/cli/bundle.js';
import { THREAD_FILE } from '../src/node/threads.js';
import manifest from '../package.json' with { type: 'json' };
import { licenceNotices } from './licences.js';

const FOR_NODE = { bundle: true, platform: 'node', target: 'node20' } as const;

/** Small questions need these, so they are compiled with the rest. Other packages load when needed. */
const BUNDLED = ['commander', 'big.js', 'js-yaml'];

/** Commander loads it for subcommands that are programs of their own. We have none. */
const WITHOUT_CHILD_PROCESS: Plugin = {
  name: 'without child_process',
  setup(bundler) {
    bundler.onResolve({ filter: /^node:child_process$/ }, ({ path }) => ({
      path,
      namespace: 'empty',
    }));
    bundler.onLoad({ filter: /./, namespace: 'empty' }, () => ({ contents: '' }));
  },
};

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

/** Node reads ASCII several times faster. esbuild escapes all but regular expressions and raw templates. */
function inAscii(code: string): string {
  return code.replace(
    /[^\0-\x7f]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export async function buildCommand(folder: string): Promise<void> {
  const { outputFiles, metafile } = await build({
    ...FOR_NODE,
    entryPoints: ['src/cli/terminal.ts'],
    format: 'cjs',
    external: Object.keys(manifest.dependencies).filter((name) => !BUNDLED.includes(name)),
    plugins: [WITHOUT_CHILD_PROCESS],
    define: { 'import.meta.url': URL_VARIABLE },
    // Saved code cannot call import(), so a package that loads late is required.
    supported: { 'dynamic-import': false, 'template-literal': false },
    minify: true,
    lineLimit: 200,
    legalComments: 'none',
    banner: { js: WRAPPER.start },
    footer: { js: WRAPPER.end },
    write: false,
    metafile: true,
  });
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, SCRIPT_FILE), inAscii(outputFiles[0].text));
  writeFileSync(
    join(folder, 'command.licences.txt'),
    licenceNotices('.', Object.keys(metafile.inputs)),
  );
  const launcher = join(folder, 'howard.js');
  await build({ ...FOR_NODE, entryPoints: ['src/cli/main.ts'], outfile: launcher, format: 'esm' });
  chmodSync(launcher, 0o755);
  const thread = join(folder, THREAD_FILE);
  await build({ ...FOR_NODE, entryPoints: ['src/node/thread.ts'], outfile: thread, format: 'esm' });
  await saveCompiledCode(folder);
}
