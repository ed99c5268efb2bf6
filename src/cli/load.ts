/** Finds the model that a command names: a file, standard input or a built-in example. */
import { createReadStream, readdirSync, readFileSync, type Stats, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { HowardError } from '../base/errors.js';
import { checkLimit, type Limits, raisedLimits } from '../base/limits.js';
import { nearestName, quoted } from '../base/words.js';
import type { Content, ReadOptions } from '../formats/context.js';
import { buildModel } from '../model/build.js';
import { EXAMPLES, exampleSpec } from '../model/examples.js';
import type { Model } from '../model/model.js';
import { parameterValues } from '../model/parameters.js';
import type { QuestionList } from '../quantities/properties/list.js';
import { type Io, note } from './io.js';
import { announce, showingProgress } from './progress.js';
import { FOR_TERMINAL } from './wording.js';

/** The flags of every command that reads a model. */
export interface ReadingFlags extends Omit<ReadOptions, 'set' | 'fileName' | 'files' | 'onNote'> {
  readonly set?: readonly string[];
}

/** Stops as soon as the limit is passed, since a stream may have no end. */
async function gather(
  chunks: AsyncIterable<Uint8Array>,
  name: string,
  limits: Limits,
): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    checkLimit(size, limits.fileBytes, `The number of bytes in ${name}`);
    parts.push(chunk);
  }
  return Buffer.concat(parts);
}

function unreadable(path: string, error: unknown): unknown {
  if (error instanceof HowardError) return error;
  const { code, message } = error as NodeJS.ErrnoException;
  const cause = code === 'EACCES' ? 'permission is denied' : message;
  return new HowardError('FILE', `Cannot read ${path}: ${cause}.`);
}

function statusOf(io: Io, path: string): Stats | undefined {
  try {
    return statSync(resolve(io.cwd, path));
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException;
    if (['ENOENT', 'ENOTDIR', 'ENAMETOOLONG'].includes(code)) return undefined;
    throw unreadable(path, error);
  }
}

/** The content of a file or a pipe; nothing if the path is free or is a folder. */
async function contentOf(io: Io, path: string, limits: Limits): Promise<Uint8Array | undefined> {
  const status = statusOf(io, path);
  if (!status || status.isDirectory()) return undefined;
  checkLimit(status.size, limits.fileBytes, `The number of bytes in ${path}`);
  const whole = resolve(io.cwd, path);
  try {
    return status.isFile()
      ? readFileSync(whole)
      : await gather(createReadStream(whole), path, limits);
  } catch (error) {
    throw unreadable(path, error);
  }
}

function filesBeside(io: Io, path: string): string[] {
  try {
    return readdirSync(resolve(io.cwd, dirname(path)));
  } catch {
    return [];
  }
}

/** Whether the word is the name of a file or of an example. */
export function isModel(word: string, io: Io): boolean {
  return EXAMPLES.some(({ name }) => name === word) || statusOf(io, word)?.isFile() === true;
}

function notFound(io: Io, path: string): HowardError {
  if (statusOf(io, path)) return new HowardError('FILE', `${path} is a folder. Name a file in it.`);
  const example = nearestName(
    path,
    EXAMPLES.map(({ name }) => name),
  );
  const file = nearestName(basename(path), filesBeside(io, path));
  const near = example ?? (file === undefined ? undefined : join(dirname(path), file));
  let hint = '"howard book" lists the examples.';
  if (near !== undefined) hint = `Did you mean ${quoted(near)}?`;
  else if (/^\s*[[{]/.test(path)) hint = 'To give a matrix, pipe it in and write - for the model.';
  return new HowardError('FILE', `There is no file or example ${quoted(path)}. ${hint}`);
}

/** The content of a file, or of standard input for `-`. */
export async function loadBytes(path: string, limits: Limits, io: Io): Promise<Uint8Array> {
  const content =
    path === '-'
      ? await gather(io.stdin(), 'standard input', limits)
      : await contentOf(io, path, limits);
  if (content) return content;
  throw new HowardError('FILE', `There is no file ${quoted(path)}. Check the path.`);
}

export async function loadText(path: string, limits: Limits, io: Io): Promise<string> {
  return new TextDecoder().decode(await loadBytes(path, limits, io));
}

const LARGE_FILE_BYTES = 5_000_000;

/** Left alone, V8 lets the heap grow to four times what is in use before it collects. */
async function collectGarbageSooner(): Promise<void> {
  const { setFlagsFromString } = await import('node:v8');
  setFlagsFromString('--heap-growing-percent=60');
}

/** A file comes before an example of the same name. `onRead` is given each file, or the example as one. */
export async function loadModel(
  argument: string,
  flags: ReadingFlags,
  io: Io,
  onRead?: (path: string, content: Content) => void,
): Promise<Model<unknown>> {
  const limits = raisedLimits(flags.raiseLimits);
  let clear = (): void => undefined;
  const options: ReadOptions = {
    ...flags,
    set: parameterValues(flags.set),
    onNote: (text) => {
      clear();
      note(io, text);
    },
    async files(path) {
      const beside = await contentOf(io, path, limits);
      if (beside) onRead?.(path, beside);
      return beside;
    },
  };
  const isPiped = argument === '-';
  const content = isPiped
    ? await gather(io.stdin(), 'standard input', limits)
    : await contentOf(io, argument, limits);
  if (!content && !EXAMPLES.some(({ name }) => name === argument)) throw notFound(io, argument);
  onRead?.(argument, content ?? JSON.stringify(exampleSpec(argument)));
  if (content && content.length > LARGE_FILE_BYTES) {
    await collectGarbageSooner();
    clear = announce(io, `reading ${Math.round(content.length / 1e6)} MB`);
  }
  if (!content && (flags.sheet ?? flags.label) === undefined)
    return buildModel(exampleSpec(argument), options, FOR_TERMINAL);
  const { readModel } = await import('../formats/read.js');
  return readModel(
    content ?? JSON.stringify(exampleSpec(argument)),
    { ...options, fileName: isPiped ? 'standard input' : argument },
    (work) => showingProgress(io, work),
    FOR_TERMINAL,
  ).finally(clear);
}

/**
 * The questions that were typed and those of the file. Their constants take their values from the
 * flag `set`, and what is left of that is for the model.
 */
export async function loadQuestions(
  typed: readonly string[],
  flags: ReadingFlags & { readonly questions?: string },
  io: Io,
): Promise<{ list: QuestionList; set: string[] }> {
  const { listOf, withConstants } = await import('../quantities/properties/list.js');
  const limits = raisedLimits(flags.raiseLimits);
  const { questions: path } = flags;
  const file =
    path === undefined
      ? undefined
      : { name: path === '-' ? 'standard input' : path, text: await loadText(path, limits, io) };
  const set: string[] = [];
  const onOtherSetting = (other: string, value: unknown): void =>
    void set.push(`${other}=${value}`);
  const settings = { set: parameterValues(flags.set), onOtherSetting };
  return { list: withConstants(listOf(typed, limits, file), settings, limits), set };
}
