/** Builds the command, the library and its types into dist. `--only cli` builds just the command. */
import { execFileSync } from 'node:child_process';
import { chmodSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';
import { buildWorkbench } from './build-workbench.js';

const { values } = parseArgs({
  options: { out: { type: 'string', default: 'dist' }, only: { type: 'string' } },
});

/** Bundling spares Node some hundred module look-ups at each start. Packages stay outside. */
async function bundle(entryPoints: Record<string, string>, chunks: string): Promise<void> {
  await build({
    entryPoints,
    outdir: values.out,
    chunkNames: `${chunks}/[name]-[hash]`,
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    packages: 'external',
  });
}

if (values.out === 'dist') rmSync('dist', { recursive: true, force: true });
await bundle({ howard: 'src/cli/main.ts' }, 'command');
chmodSync(`${values.out}/howard.js`, 0o755);

if (values.only !== 'cli') {
  writeFileSync(`${values.out}/workbench.html`, await buildWorkbench());
  await bundle({ index: 'src/index.ts', nerdamer: 'src/nerdamer.ts' }, 'library');
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(
    process.execPath,
    [tsc, '-p', 'tsconfig.build.json', '--outDir', `${values.out}/types`],
    { stdio: 'inherit' },
  );
}
