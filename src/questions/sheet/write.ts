/** The Markdown of a worksheet, from a model and questions. */
import { HowardError } from '../../base/errors.js';
import { quoted } from '../../base/words.js';
import { scalarText } from '../../expression/number.js';
import { writeYaml } from '../../formats/write/model-file.js';
import type { BuildOptions } from '../../model/build.js';
import type { Model } from '../../model/model.js';
import { heading, paragraph } from '../../report/document.js';
import { modelTitle } from '../../report/results/model.js';
import { backticksFor, writeMarkdown } from '../../report/write/markdown.js';
import type { AskOptions } from '../ask.js';
import { spelt } from './fence.js';

/**
 * The options of `writeSheet`. Those of `ask` go with the questions.
 * @example
 * const options: WriteSheetOptions = { title: 'Week 3', diagram: true, digits: 4 };
 */
export interface WriteSheetOptions extends Omit<AskOptions, 'set'> {
  /** By default the name of the model. */
  readonly title?: string;
  /** Plain text to stand before the model. */
  readonly introduction?: string;
  /** Draw the model too. */
  readonly diagram?: boolean;
}

/** A list has commas between its items, and a map has `name=value`. */
function optionText(value: unknown): string {
  if (Array.isArray(value)) return value.map(optionText).join();
  if (Object.getPrototypeOf(value) !== Object.prototype) return scalarText(value) ?? String(value);
  return Object.entries(value as object)
    .map(([name, item]) => `${name}=${optionText(item)}`)
    .join();
}

export function fenced(name: string, options: object, content: string): string {
  const settings = Object.entries(options).flatMap(([key, value]) =>
    value === undefined || value === false ? [] : spelt(key, value === true || optionText(value)),
  );
  const fence = backticksFor(content, 3);
  return `${fence}${[name, ...settings].join(' ')}\n${content.trimEnd()}\n${fence}\n`;
}

/** A model as its author wrote it, with the options that it is read with. */
interface WrittenModel extends Pick<BuildOptions, 'set' | 'rewards'> {
  readonly text: string;
}

export function writeSheet(
  model: Model<unknown>,
  questions: readonly string[],
  { title = modelTitle(model), introduction = '', diagram, ...asking }: WriteSheetOptions = {},
  { text, ...reading }: WrittenModel = { text: writeYaml(model) },
): string {
  const broken = questions.find((question) => /[\r\n]/.test(question));
  if (broken !== undefined)
    throw new HowardError('SYNTAX', `The question ${quoted(broken)} must be on one line.`);
  return [
    writeMarkdown([heading(1, title), paragraph(introduction)]),
    fenced('model', { ...reading, diagram }, text),
    ...(questions.length > 0 ? [fenced('ask', asking, questions.join('\n'))] : []),
  ].join('\n');
}
