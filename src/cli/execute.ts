/** Runs one parsed command and delivers its result. */
import { extname } from 'node:path';
import { HowardError } from '../base/errors.js';
import { listed } from '../base/words.js';
import { withActionsByPosition } from '../model/names.js';
import type { Answer } from '../questions/answer.js';
import { type Format, loadWriter } from '../questions/output.js';
import type { Command, CommonFlags } from './command.js';
import { checkWritable, writeFiles } from './files.js';
import { type Io, note } from './io.js';
import { showingProgress } from './progress.js';
import { FOR_TERMINAL } from './wording.js';

const FORMAT_OF_EXTENSION: Readonly<Record<string, Format>> = {
  '.json': 'json',
  '.tex': 'latex',
  '.md': 'markdown',
  '.html': 'html',
  '.htm': 'html',
  '.py': 'sympy',
};

/** Text under one of these names would be a file that nothing opens. */
const BINARY_EXTENSION = /\.(pdf|png|jpe?g|gif|eps|docx?|odt)$/i;

function checkExtension(path: string): void {
  const extension = BINARY_EXTENSION.exec(path)?.[0];
  if (extension === undefined) return;
  throw new HowardError(
    'INVALID_OPTION',
    `-o: howard writes no ${extension} files. For a document, write a .tex file with "howard report" ` +
      'and run pdflatex on it, or print an .html file. For a picture, "howard plot" writes .svg.',
  );
}

type Flags = CommonFlags & { readonly steps?: boolean };

async function written(answer: Answer, command: Command, flags: Flags, io: Io): Promise<string> {
  const format =
    flags.format ?? FORMAT_OF_EXTENSION[extname(flags.output ?? '').toLowerCase()] ?? 'text';
  const write = await loadWriter(format, FOR_TERMINAL);
  const width = flags.output === undefined ? io.columns() : undefined;
  return showingProgress(io, () =>
    write(answer, { steps: flags.steps, standalone: command.standalone, width }),
  );
}

/** Names the actions that numbers stood for, since the 12th need not be "buy 12". */
function computed<R>(io: Io, work: () => R): R {
  const [result, actions] = withActionsByPosition(() => showingProgress(io, work));
  if (actions.length > 0)
    note(io, `an action's number is its position: ${listed(actions, 'and', Infinity)}.`);
  return result;
}

/** The exit code: 1 if something that was checked did not hold. */
export async function execute(
  command: Command,
  args: readonly string[],
  flags: Flags,
  io: Io,
): Promise<0 | 1> {
  checkExtension(flags.output ?? '');
  // Refuse before the work is done. A command with a fixed format may be given a folder.
  if (flags.output !== undefined && !command.fixedFormat)
    checkWritable(io, flags.output, flags.force);
  const result = await command.run({
    args,
    flags,
    io,
    compute: (work) => (command.readsModel ? computed : showingProgress)(io, work),
  });
  if (result === undefined) return 0;
  const text = typeof result === 'string' ? result : await written(result, command, flags, io);
  const whole = text.endsWith('\n') ? text : `${text}\n`;
  if (flags.output === undefined) io.out(whole);
  else writeFiles(io, [[flags.output, whole]], flags.force);
  if (typeof result !== 'string' && result.fault) throw result.fault;
  return typeof result !== 'string' && result.failed ? 1 : 0;
}
