/** Reads a model in any format. Each reader, with its library, is loaded only when needed. */
import { HowardError, within, withPlace } from '../base/errors.js';
import { advice, FOR_PROGRAMS, option, say, worded, type Wording } from '../base/hints.js';
import { checkLimit, type Limits, raisedLimits } from '../base/limits.js';
import { listed } from '../base/words.js';
import { buildDraft } from '../model/build.js';
import type { Draft } from '../model/draft.js';
import type { Model } from '../model/model.js';
import { draftOfSpec } from '../model/read-spec.js';
import type { Content, Context, ReadOptions } from './context.js';
import { decodeText, startsWith } from './decode.js';
import { detectFormat, extensionOf, type TextFormat } from './detect.js';
import { parseJson } from './json.js';

export type { ReadOptions } from './context.js';

/** For each ASCII code: 1 if it always ends an entry, and 2 for a space, which ends a word. */
const BREAKS = Array.from({ length: 128 }, (_, code) =>
  code === 32 ? 2 : Number(',;|&\t\n'.includes(String.fromCharCode(code))),
);

function checkContent(content: Content, limits: Limits): void {
  if (typeof content !== 'string' && !ArrayBuffer.isView(content))
    throw new HowardError('INVALID_OPTION', "Give a file's content as a string or a Uint8Array.");
  checkLimit(content.length, limits.fileBytes, 'The number of bytes in the file');
}

/** Each entry takes far more room in memory than in the file, so they are counted first. */
function checkEntries(text: string, limits: Limits): void {
  if (text.length <= limits.entries) return;
  let [count, previous] = [0, 0];
  for (let at = 0; at < text.length && count <= 2 * limits.entries; at++) {
    const code = text.charCodeAt(at);
    const kind = code < BREAKS.length ? BREAKS[code] : 0;
    if (kind === 1 || (kind === 2 && previous === 0)) count++;
    previous = kind;
  }
  const cheaper = 'Rows as maps, or an edge list, leave out the zeros.';
  checkLimit(count, limits.entries, 'The count of entries so far', cheaper);
}

function contextOf(options: ReadOptions, wording: Wording): Context {
  const { files = {}, encoding, onNote } = options;
  const limits = raisedLimits(options.raiseLimits);
  const textOf = async (name: string): Promise<string | undefined> => {
    const content =
      typeof files === 'function' ? await files(name) : new Map(Object.entries(files)).get(name);
    if (content === undefined) return undefined;
    return within(name, () => {
      checkContent(content, limits);
      const text = decodeText(
        content,
        (note) => onNote?.(`${name}: ${worded(note, wording)}`),
        encoding,
      );
      checkEntries(text, limits);
      return text;
    });
  };
  const prefix = options.fileName === undefined ? '' : `${options.fileName}: `;
  return { options, limits, textOf, note: (text) => onNote?.(prefix + worded(text, wording)) };
}

/** A flag that this format has no use for is a misunderstanding, and so is not ignored. */
function checkFlags(format: TextFormat | 'xlsx', { rewards, sheet }: ReadOptions): void {
  if (sheet !== undefined && format !== 'xlsx')
    throw new HowardError(
      'INVALID_OPTION',
      say`${option('sheet')} is for an xlsx workbook. Leave it out.`,
    );
  if (rewards?.length && format !== 'explicit' && format !== 'drn') {
    const cause = say`${option('rewards')} is for PRISM and Storm files. This model gives its rewards itself.`;
    throw new HowardError('INVALID_OPTION', cause);
  }
}

async function draftOfText(text: string, format: TextFormat, context: Context): Promise<Draft> {
  const { limits } = context;
  switch (format) {
    case 'json':
      return draftOfSpec(parseJson(text, limits), limits);
    case 'yaml':
      return draftOfSpec((await import('./yaml.js')).parseYaml(text, limits), limits);
    case 'table':
      return (await import('./table/delimited.js')).readDelimited(text, context);
    case 'pasted':
      return (await import('./pasted/read.js')).readPasted(text, context);
    case 'explicit':
      return (await import('./explicit/read.js')).readExplicit(text, context);
    case 'drn':
      return (await import('./explicit/drn.js')).readDrn(text, context);
    case 'cassandra':
      return (await import('./cassandra.js')).readCassandra(text, limits);
  }
}

/** Files of the model checkers that hold no transitions. */
function checkIsModel(fileName: string | undefined): void {
  const extension = extensionOf(fileName);
  if (/^(?:lab|sta|[st]?rew)$/.test(extension)) {
    const fix = say`Give the .tra file: its .lab is found beside it${advice`, and ${option('rewards')} names reward files`}.`;
    throw new HowardError('UNSUPPORTED', say`this is only a part of a model. ${fix}`);
  }
  if (/^(?:prism|pm|nm|sm|jani)$/.test(extension)) {
    const fix = 'Export the model first, as a .tra or .pexp from PRISM or a .drn from Storm.';
    throw new HowardError('UNSUPPORTED', `modelling languages are not read. ${fix}`);
  }
}

async function draftOf(content: Content, context: Context): Promise<Draft> {
  const { options, limits, note } = context;
  checkContent(content, limits);
  checkIsModel(options.fileName);
  if (typeof content !== 'string' && startsWith(content, 'PK\x03\x04')) {
    checkFlags('xlsx', options);
    return (await import('./table/workbook.js')).readXlsx(content, context);
  }
  const text = decodeText(content, note, options.encoding);
  if (!/\S/.test(text)) throw new HowardError('SYNTAX', 'it is empty. Give a matrix or a model.');
  checkEntries(text, limits);
  const format = detectFormat(text, options.fileName);
  checkFlags(format, options);
  return draftOfText(text, format, context);
}

/** The sums catch a stray letter in a bare matrix. Where they are worked out, nothing does. */
function noteLetters(
  draft: Draft,
  { field, time }: Model<unknown>,
  { options, note }: Context,
): void {
  if (draft.parameters !== undefined || field.parameters.length === 0) return;
  const mayOmitDiagonal = time === 'continuous' && (draft.time ?? options.time) !== undefined;
  if (mayOmitDiagonal || options.normalize)
    note(`letters were read as parameters: ${listed(field.parameters)}.`);
}

/** With the limits raised far, brackets can be nested deeper than the stack goes. */
function withOverflowAsLimit(error: unknown): unknown {
  if (!(error instanceof RangeError && error.message.includes('call stack'))) return error;
  return new HowardError('LIMIT', 'the nesting is too deep to read, whatever the limits.');
}

/**
 * Reads a model from the text or the bytes of a file, whatever its format. `compute` runs the
 * checking of its rows, which is synchronous and reports progress.
 */
export async function readModel(
  content: Content,
  options: ReadOptions = {},
  compute = <R>(work: () => R): R => work(),
  wording = FOR_PROGRAMS,
): Promise<Model<unknown>> {
  const context = contextOf(options, wording);
  try {
    const draft = await draftOf(content, context);
    const model = compute(() => buildDraft(draft, { ...options, onNote: context.note }, wording));
    noteLetters(draft, model, context);
    return model;
  } catch (fault) {
    const error = withOverflowAsLimit(fault);
    throw options.fileName === undefined ? error : withPlace(options.fileName, error);
  }
}
