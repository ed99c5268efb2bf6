import { existsSync, readFileSync } from 'node:fs';
import { HowardError } from '../../base/errors.js';
import type { Command } from '../command.js';
import { writeFiles } from '../files.js';
import { note } from '../io.js';

function builtPage(): string {
  const page = new URL('workbench.html', import.meta.url);
  if (existsSync(page)) return readFileSync(page, 'utf8');
  throw new HowardError(
    'FILE',
    'The page has not been built. Run "npm run build", and use dist/howard.js.',
  );
}

export const workbench: Command = {
  name: 'workbench',
  summary: 'write the web page, which works from disk with no network',
  operands: [],
  fixedFormat: true,
  flags: [],
  examples: ['howard workbench -o page.html'],
  async run({ flags: { output, force }, io }) {
    if (output === undefined && io.columns() !== undefined)
      throw new HowardError('INVALID_OPTION', 'Name the file to write, as in -o page.html.');
    if (output === undefined) return builtPage();
    writeFiles(io, [[output, builtPage()]], force);
    note(io, `wrote ${output}. Open it in a browser.`);
    return undefined;
  },
};
