/** Bundles web/ into one page that needs no other file and may make no request. */
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import manifest from '../package.json' with { type: 'json' };
import { escapeXml } from '../src/report/pictures/frame.js';
import { STYLESHEET } from '../src/report/write/html/style.js';
import { licenceNotices } from './licences.js';

/** For packages that ship no licence file, or that hold the work of others. */
const KEPT_NOTICES = 'web/notices.txt';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const MOST_BYTES = 4_000_000;

async function bundle(entry: string): Promise<{ code: string; inputs: string[] }> {
  const { outputFiles, metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: [entry],
    bundle: true,
    minify: true,
    format: 'iife',
    target: ['chrome111', 'firefox121', 'safari16.4'],
    legalComments: 'none',
    // Graphviz looks for its own address, which it has no use for here.
    define: { 'import.meta.url': '""' },
    metafile: true,
    write: false,
  });
  const [{ inputs }] = Object.values(metafile.outputs);
  return { code: outputFiles[0].text, inputs: Object.keys(inputs) };
}

/** Only the page's own script runs, and nothing can be fetched or sent. */
function securityPolicy(script: string): string {
  const hash = createHash('sha256').update(script).digest('base64');
  return [
    "default-src 'none'",
    `script-src 'sha256-${hash}' 'wasm-unsafe-eval'`,
    'worker-src blob:',
    "style-src 'unsafe-inline'",
    'font-src data:',
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
}

export async function buildWorkbench(): Promise<string> {
  const [page, worker, styles] = await Promise.all(
    ['web/main.ts', 'web/worker/main.ts', 'web/styles/index.css'].map(bundle),
  );
  // Packed, the worker is a third of the size, and holds nothing that the HTML parser could misread.
  const packed = gzipSync(worker.code, { level: 9 }).toString('base64');
  const slots: Record<string, string> = {
    policy: securityPolicy(page.code),
    styles: `<style>${STYLESHEET}${styles.code}</style>`,
    scripts: `<script id="worker" type="application/gzip">${packed}</script>\n<script>${page.code}</script>`,
    version: manifest.version,
    licences: escapeXml(
      `${licenceNotices(ROOT, [...page.inputs, ...worker.inputs])}\n${readFileSync(join(ROOT, KEPT_NOTICES), 'utf8')}`,
    ),
  };
  const html = readFileSync(`${ROOT}web/index.html`, 'utf8').replace(
    /<!-- \{\{(\w+)\}\} -->|\{\{(\w+)\}\}/g,
    (_, inComment, inText) => slots[inComment ?? inText],
  );
  if (Buffer.byteLength(html) > MOST_BYTES) throw new Error('The workbench has grown past 4 MB.');
  return html;
}
