/** The licence notices of the packages in a bundle. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

function licenceOf(folder: string): { title: string; text: string } {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  const text = file ? readFileSync(join(folder, file), 'utf8').trim() : `Licence: ${license}.`;
  return { title: `${name} ${version}`, text };
}

/** `inputs` are the bundle's files, relative to `root`. Packages with one text share an entry. */
export function licenceNotices(root: string, inputs: readonly string[]): string {
  const folders = inputs.flatMap(
    (path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  );
  const titles = new Map<string, string[]>();
  for (const folder of new Set(['.', ...folders.sort()])) {
    const { title, text } = licenceOf(join(root, folder));
    titles.set(text, [...(titles.get(text) ?? []), title]);
  }
  const notices = [...titles].map(([text, names]) => `== ${names.join(', ')} ==\n\n${text}\n`);
  return notices.join('\n');
}
