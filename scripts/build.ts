/** Builds the command, the workbench, the library and its types. `--only cli` stops at the first. */
import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';
import { buildCommand } from './build-command.js';
import { buildWorkbench } from './build-workbench.js';

const { out, only } = parseArgs({
  options: { out: { type: 'string', default: 'dist' }, only: { type: 'string' } },
}).values;

if (out === 'dist') rmSync(out, { recursive: true, force: true });
await buildCommand(out);

if (only !== 'cli') {
  writeFileSync(`${out}/workbench.html`, await buildWorkbench());
  await build({
    entryPoints: ['index', 'index.node', 'algebra', 'algebra.node', 'nerdamer'].map(
      (name) => `src/${name}.ts`,
    ),
    outdir: out,
    chunkNames: 'library/[name]-[hash]',
    bundle: true,
    splitting: true,
    format: 'esm',
    target: 'node20',
    packages: 'external',
  });
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '-p', 'tsconfig.build.json', '--outDir', `${out}/types`], {
    stdio: 'inherit',
  });
}
