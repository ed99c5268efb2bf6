/** Reads a model in any format. Each reader, with its library, is loaded only when needed. */
import { HowardError, within, withPlace } from '../base/errors.js';
import { checkLimit, raisedLimits } from '../base/limits.js';
import { buildDraft } from '../model/build.js';
import type { Draft } from '../model/draft.js';
import type { Model } from '../model/model.js';
import { draftOfSpec } from '../model/read-spec.js';
import type { Content, Context, ReadOptions } from './context.js';
import { decodeText, startsWith } from './decode.js';
import { detectFormat, extensionOf, type TextFormat } from './detect.js';
import { parseJson } from './json.js';

export type { ReadOptions } from './context.js';

async function draftOfText(text: string, format: TextFormat, context: Context): Promise<Draft> {
  const { limits } = context;
  switch (format) {
    case 'json':
      return draftOfSpec(parseJson(text, limits), limits);
    default:
      return draftOfSpec((await import('./yaml.js')).parseYaml(text, limits), limits);
  }
}

export async function readModel(
  content: Content,
  options: ReadOptions = {},
): Promise<Model<unknown>> {
  const limits = raisedLimits(options.raiseLimits);
  const context: Context = {
    options,
    limits,
    note: (text) => options.onNote?.(text),
    textOf: async () => undefined,
  };
  const text = decodeText(content, context.note, options.encoding);
  return buildDraft(
    await draftOfText(text, detectFormat(text, options.fileName), context),
    options,
  );
}
