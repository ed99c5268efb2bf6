/** Runs one parsed command and delivers its result. */
import { memoized } from '../base/cache.js';
import { listed } from '../base/words.js';
import { withActionsByPosition } from '../model/names.js';
import type { Answer } from '../questions/answer.js';
import { type Format, loadWriter } from '../questions/output.js';
import { inStyle } from '../questions/style.js';
import type { Command, CommonFlags } from './command.js';
import { checkWritable, writeFiles } from './files.js';
import { type Io, note } from './io.js';
import { checkExtension, formatOf } from './output-file.js';
import { showingProgress } from './progress.js';
import type { Summary } from './screen.js';
import { FOR_TERMINAL } from './wording.js';

type Flags = CommonFlags & { readonly steps?: boolean; readonly digits?: number };

async function written(
  answer: Answer,
  format: Format,
  command: Command,
  flags: Flags,
  io: Io,
): Promise<string> {
  const write = await loadWriter(format, FOR_TERMINAL);
  const width = flags.output === undefined ? io.columns() : undefined;
  const standalone = flags.standalone ?? command.standalone;
  const options = { steps: flags.steps, standalone, width };
  return showingProgress(io, () => write(answer, options));
}

async function wholeText(
  result: Answer | string,
  command: Command,
  flags: Flags,
  io: Io,
): Promise<string> {
  const text =
    typeof result === 'string'
      ? result
      : await written(result, formatOf(flags), command, flags, io);
  return text.endsWith('\n') ? text : `${text}\n`;
}

async function forScreen(
  given: Answer | string,
  command: Command,
  flags: Flags,
  io: Io,
): Promise<Summary<string>> {
  const { openingOf, summaryOf } = await import('./screen.js');
  const result =
    typeof given === 'string'
      ? given
      : {
          ...given,
          document: memoized(given.document),
          formula: given.formula && memoized(given.formula),
        };
  if (typeof result !== 'string') {
    const summary = showingProgress(io, () =>
      summaryOf(result, formatOf(flags), flags.steps ?? false),
    );
    if (summary) {
      const short = { ...result, document: () => summary.shown };
      return { ...summary, shown: await written(short, 'text', command, flags, io) };
    }
  }
  const text = await wholeText(result, command, flags, io);
  return openingOf(text) ?? { shown: text };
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
  checkExtension(command, flags.output);
  // Refuse before the work is done. A command with a fixed format may be given a folder.
  if (flags.output !== undefined && !command.fixedFormat)
    checkWritable(io, flags.output, flags.force);
  const given = await command.run({
    args,
    flags,
    io,
    compute: (work) => (command.readsModel ? computed : showingProgress)(io, work),
  });
  if (given === undefined) return 0;
  const result = typeof given === 'string' ? given : inStyle(given, flags);
  if (flags.output !== undefined) {
    writeFiles(io, [[flags.output, await wholeText(result, command, flags, io)]], flags.force);
  } else if (io.columns() === undefined) {
    io.out(await wholeText(result, command, flags, io));
  } else {
    const screen = await forScreen(result, command, flags, io);
    io.out(screen.shown);
    if (screen.note) note(io, screen.note);
  }
  if (typeof result !== 'string' && result.fault) throw result.fault;
  return typeof result !== 'string' && result.failed ? 1 : 0;
}
