import { existsSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { HowardError, invalidOption } from '../../base/errors.js';
import { option, say } from '../../base/hints.js';
import type { Opening } from '../../formats/opening.js';
import { parameterValues } from '../../model/parameters.js';
import { READING } from '../../questions/declarations.js';
import type { Call, Command } from '../command.js';
import { checkWritable, writeFiles } from '../files.js';
import { MODEL_OPERAND } from '../flags.js';
import { note } from '../io.js';
import { loadModel, type ReadingFlags } from '../load.js';

/** The empty element of web/index.html that takes the model. */
const SLOT = '<script id="opening" type="application/gzip">';

function builtPage(): string {
  const page = new URL('workbench.html', import.meta.url);
  if (existsSync(page)) return readFileSync(page, 'utf8');
  throw new HowardError(
    'FILE',
    'The page has not been built. Run "npm run build", and use dist/howard.js.',
  );
}

/** The model is read here too, so that a fault is told at once. No folder's name goes into the page. */
async function openingOf({ args, flags, io }: Call<ReadingFlags>): Promise<Opening | undefined> {
  const [source, ...questions] = args;
  const given = Object.entries(flags).filter(([name]) => name in READING);
  if (flags.raiseLimits !== undefined)
    invalidOption(say`The page cannot raise its limits. Leave out ${option('raiseLimits')}.`);
  if (source === undefined) {
    if (given.length === 0) return undefined;
    invalidOption(say`${option(given[0][0])} is for a model. Name one.`);
  }
  const files = new Map<string, string>();
  await loadModel(source, flags, io, (path, content) =>
    files.set(basename(path), Buffer.from(content).toString('base64')),
  );
  const rewards = flags.rewards?.map((name) => (files.has(basename(name)) ? basename(name) : name));
  return {
    files: [...files].map(([name, base64]) => ({ name, base64 })),
    options: { ...Object.fromEntries(given.filter(([name]) => name !== 'set')), rewards },
    set: parameterValues(flags.set),
    questions: questions.join('\n'),
  };
}

async function pageFor(call: Call<ReadingFlags>): Promise<string> {
  const opening = await openingOf(call);
  if (!opening) return builtPage();
  const { gzipSync } = await import('node:zlib');
  return builtPage().replace(SLOT, SLOT + gzipSync(JSON.stringify(opening)).toString('base64'));
}

export const workbench: Command<ReadingFlags> = {
  name: 'workbench',
  summary: 'write the web page, which works from disk with no network',
  operands: [
    ['[model]', `for the page to open on: ${MODEL_OPERAND[1]}`],
    ['[question...]', 'for its list of questions'],
  ],
  readsModel: true,
  fixedFormat: true,
  flags: [],
  examples: [
    'howard workbench -o page.html',
    'howard workbench parallel-units "MTTF" "R(t)" -o units.html',
  ],
  async run(call) {
    const { output, force } = call.flags;
    const { io } = call;
    if (output === undefined && io.columns() !== undefined)
      invalidOption('Name the file to write, as in -o page.html.');
    if (output === undefined) return pageFor(call);
    checkWritable(io, output, force);
    writeFiles(io, [[output, await pageFor(call)]], force);
    note(io, `wrote ${output}. Open it in a browser.`);
    return undefined;
  },
};
