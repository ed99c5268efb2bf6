/** Reads a model in any format: unpacks and decodes the file, finds its reader, and builds. */
import { HowardError, invalidOption, withPlace } from '../base/errors.js';
import {
  advice,
  FOR_PROGRAMS,
  type Message,
  option,
  say,
  worded,
  type Wording,
} from '../base/hints.js';
import { checkLimit, type Limits, raisedLimits, withOverflowAsLimit } from '../base/limits.js';
import { listed } from '../base/words.js';
import { withLabels } from '../model/adjust.js';
import { buildDraft } from '../model/build.js';
import type { Draft } from '../model/draft.js';
import type { Model } from '../model/model.js';
import {
  type Content,
  type Context,
  extensionOf,
  type ReadOptions,
  TABLE_OPTIONS,
} from './context.js';
import { decodeText, startsWith } from './decode.js';
import { detectFormat } from './detect.js';

export type { ReadOptions } from './context.js';

/** For each ASCII code: 1 if it always ends an entry, and 2 for a space, which ends a word. */
const BREAKS = Array.from({ length: 128 }, (_, code) =>
  code === 32 ? 2 : Number(',;|&\t\n'.includes(String.fromCharCode(code))),
);

async function unpacked(content: Content, limits: Limits): Promise<Content> {
  if (typeof content !== 'string' && !ArrayBuffer.isView(content))
    invalidOption("Give a file's content as a string or a Uint8Array.");
  checkLimit(content.length, limits.fileBytes, 'The number of bytes in the file');
  if (typeof content === 'string' || !startsWith(content, '\x1f\x8b')) return content;
  return (await import('./gzip.js')).gunzip(content, limits);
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

function contextOf(options: ReadOptions, compute: Context['compute'], wording: Wording): Context {
  const { files = {}, encoding, onNote } = options;
  const limits = raisedLimits(options.raiseLimits);
  const textOf = async (name: string): Promise<string | undefined> => {
    const content =
      typeof files === 'function' ? await files(name) : new Map(Object.entries(files)).get(name);
    if (content === undefined) return undefined;
    try {
      const note = (words: Message): void => onNote?.(`${name}: ${worded(words, wording)}`);
      const text = decodeText(await unpacked(content, limits), note, encoding);
      checkEntries(text, limits);
      return text;
    } catch (error) {
      throw withPlace(name, error);
    }
  };
  const prefix = options.fileName === undefined ? '' : `${options.fileName}: `;
  return {
    options,
    limits,
    compute,
    textOf,
    note: (text) => onNote?.(prefix + worded(text, wording)),
  };
}

/** Files of the model checkers that hold no transitions. */
function checkIsModel(fileName: string | undefined): void {
  const extension = extensionOf(fileName);
  if (/^(?:lab|sta|[st]?rew)$/.test(extension)) {
    const fix = say`Give the .tra file: its .lab is found beside it${advice`, and ${option('rewards')} names reward files`}.`;
    throw new HowardError('UNSUPPORTED', say`this is only a part of a model. ${fix}`);
  }
  if (extension === 'jani') {
    const fix = 'Give the model in the PRISM language, or export it as a .drn from Storm.';
    throw new HowardError('UNSUPPORTED', `JANI is not read. ${fix}`);
  }
}

async function draftOf(given: Content, context: Context): Promise<Draft | Model<unknown>> {
  const { options, limits, note } = context;
  checkIsModel(options.fileName);
  const content = await unpacked(given, limits);
  if (typeof content !== 'string' && startsWith(content, 'PK\x03\x04'))
    return (await import('./table/workbook.js')).readXlsx(content, context);
  const text = decodeText(content, note, options.encoding);
  if (!/\S/.test(text)) throw new HowardError('SYNTAX', 'it is empty. Give a matrix or a model.');
  checkEntries(text, limits);
  if (options.sheet !== undefined) {
    const cause = say`${option('sheet')} is for an xlsx workbook. Leave it out.`;
    invalidOption(cause);
  }
  const format = detectFormat(text, options.fileName);
  const idle = TABLE_OPTIONS.find((name) => !format.isTable && options[name] !== undefined);
  if (idle) invalidOption(say`${option(idle)} is for a table. Leave it out.`);
  return format.read(text, context);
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

/** A number in place of a state goes on meaning what it does in any other such file. */
async function withVariables(model: Model<unknown>, { stateList }: Draft): Promise<Model<unknown>> {
  if (stateList === undefined && !model.states[0].includes('=')) return model;
  const { withListedVariables, withNamedVariables } = await import('./prism/tabulated.js');
  return stateList ? withListedVariables(model, stateList) : withNamedVariables(model, false);
}

/**
 * Reads a model from the text or the bytes of a file, whatever its format. `compute` runs the
 * stretches of work that are synchronous and report progress.
 */
export async function readModel(
  content: Content,
  options: ReadOptions = {},
  compute = <R>(work: () => R): R => work(),
  wording = FOR_PROGRAMS,
): Promise<Model<unknown>> {
  const context = contextOf(options, compute, wording);
  try {
    const draft = await draftOf(content, context);
    if ('field' in draft) return withLabels(draft, options.label);
    const model = compute(() => buildDraft(draft, { ...options, onNote: context.note }, wording));
    noteLetters(draft, model, context);
    const started = draft.listsEvents ? { ...model, startsAtFirst: true } : model;
    return withLabels(await withVariables(started, draft), options.label);
  } catch (fault) {
    const error = withOverflowAsLimit(fault);
    throw options.fileName === undefined ? error : withPlace(options.fileName, error);
  }
}
