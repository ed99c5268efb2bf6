/** Brings in a model: from a link, a pasted text, or files. */
import { HowardError } from '../../src/base/errors.js';
import { checkLimit, DEFAULT_LIMITS } from '../../src/base/limits.js';
import { listed } from '../../src/base/words.js';
import type { Content } from '../../src/formats/context.js';
import { detectFormat } from '../../src/formats/detect.js';
import type { StoredOptions } from '../../src/formats/opening.js';
import { readModel, type ReadOptions } from '../../src/formats/read.js';
import { draftOfSpec } from '../../src/model/read-spec.js';
import type { ModelSpec } from '../../src/model/spec.js';
import { specOf } from '../../src/model/to-spec.js';
import { FOR_PAGE } from '../messages.js';
import { textOfSpec } from '../model-text.js';
import type { Source, Subject, Values } from '../session.js';
import { languageOf } from './inspect-text.js';
import type { Compute } from './memory.js';
import { fitsGrid, sheetOfDraft, sheetOfModel, valuesIn } from './to-sheet.js';

export function sourceOfSpec(spec: ModelSpec): Source {
  const draft = draftOfSpec({ spec }, DEFAULT_LIMITS);
  return fitsGrid(draft) ? { sheet: sheetOfDraft(draft) } : { text: textOfSpec(spec) };
}

export interface Given {
  /** A pasted text, or a model's file together with its files of labels and rewards. */
  readonly content: string | readonly File[];
  readonly options: StoredOptions;
  readonly set?: Values;
}

/** With those of the values and rewards given that are not part of the source itself. */
export interface Opened extends Pick<Subject, 'set' | 'rewards'> {
  readonly source: Source;
  readonly notes?: readonly string[];
}

const REWARD_FILE = /\.(srew|trew|rew)$/i;
const SIDE_FILE = /\.(srew|trew|rew|lab|sta)$/i;

async function bytesOf(file: File): Promise<Uint8Array> {
  checkLimit(file.size, DEFAULT_LIMITS.fileBytes, `The number of bytes in ${file.name}`);
  return new Uint8Array(await file.arrayBuffer());
}

async function contentOf(
  files: readonly File[],
  chosen: readonly string[] = [],
): Promise<[Uint8Array, ReadOptions]> {
  const names = files.map(({ name }) => name);
  const models = files.filter(
    ({ name }) => !SIDE_FILE.test(name.replace(/\.gz$/, '')) && !chosen.includes(name),
  );
  if (models.length !== 1) {
    throw new HowardError(
      'FILE',
      `There ${models.length === 0 ? 'is no model' : 'are several models'} in ${listed(names)}. ` +
        'Open one model, together with its files of labels and rewards.',
    );
  }
  const beside = (name: string): Promise<Uint8Array> | undefined =>
    names.includes(name) ? bytesOf(files[names.indexOf(name)]) : undefined;
  const rewards = chosen.length > 0 ? chosen : names.filter((name) => REWARD_FILE.test(name));
  return [
    await bytesOf(models[0]),
    { fileName: models[0].name, files: beside, rewards: rewards.length > 0 ? rewards : undefined },
  ];
}

/** Nothing if it is packed, or in another encoding than UTF-8. */
function plainText(content: Content): string | undefined {
  if (typeof content === 'string') return content;
  const text = new TextDecoder().decode(content);
  return /[\0\uFFFD]/.test(text) ? undefined : text;
}

export async function readSource(given: Given, compute?: Compute): Promise<Opened> {
  const { content, set } = given;
  const { rewards, ...options } = given.options;
  const [bytes, ofFiles] =
    typeof content === 'string' ? [content] : await contentOf(content, rewards);
  const text = plainText(bytes);
  const standsAlone =
    text !== undefined &&
    (typeof content === 'string' || content.length === 1) &&
    !Object.values(options).some(Boolean) &&
    detectFormat(text) === detectFormat(text, ofFiles?.fileName);
  // What was written by hand stays as it is, mistakes included, to be corrected in the text view.
  if (standsAlone && languageOf(text)) return { source: { text }, set, rewards };

  const notes: string[] = [];
  const reading = { ...options, rewards, ...ofFiles, onNote: (note: string) => notes.push(note) };
  // Parameters stay letters, so that their values can be changed. A program may need its constants.
  const keepsLetters = text !== undefined && languageOf(text, ofFiles?.fileName) !== 'prism';
  const model = await readModel(
    bytes,
    { ...reading, set: keepsLetters ? undefined : set },
    compute,
    FOR_PAGE,
  );
  const sheet = sheetOfModel(model, text ?? '');
  if (sheet) return { source: { sheet }, notes, set: valuesIn(sheet, set) };
  if (standsAlone) return { source: { text }, set, rewards };
  const source = { text: textOfSpec(specOf(model)) };
  return { source, notes, set: keepsLetters ? set : undefined };
}
