/** Builds the command and the page apart from dist, and has the command write the page. */
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { buildWorkbench } from '../../scripts/build-workbench.js';

export default async function writePage({ provide }) {
  // The built command finds its packages only from within the project.
  mkdirSync('.scratch', { recursive: true });
  const folder = mkdtempSync(resolve('.scratch/browser-'));
  const node = (...args) => execFileSync(process.execPath, args, { stdio: 'pipe' });
  node('--import', 'tsx', 'scripts/build.ts', '--out', folder, '--only', 'cli');
  writeFileSync(join(folder, 'workbench.html'), await buildWorkbench());
  node(join(folder, 'howard.js'), 'workbench', '-o', join(folder, 'page.html'));
  provide('page', join(folder, 'page.html'));
  return () => rmSync(folder, { recursive: true, force: true });
}
