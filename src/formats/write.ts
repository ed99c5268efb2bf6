/** Writes a model in a format that reads back as the same model. */
import { invalidOption } from '../base/errors.js';
import { listed } from '../base/words.js';
import type { Model } from '../model/model.js';
import { writeCsv } from './write/csv.js';
import { writeJson, writeYaml } from './write/model-file.js';
import { writePrism } from './write/prism.js';

const MODEL_FORMATS = ['yaml', 'json', 'csv', 'prism'] as const;

/**
 * A format of `writeModel`.
 * @example
 * const format: ModelFormat = 'yaml';
 */
export type ModelFormat = (typeof MODEL_FORMATS)[number];

export interface WriteOptions {
  /** Is told of anything that the format has no place for. */
  onNote?(note: string): void;
}

/** One text. For `prism` it is a `.pexp`, which has every section in one file. */
export function writeModel<T>(
  model: Model<T>,
  format: ModelFormat,
  { onNote = () => undefined }: WriteOptions = {},
): string {
  switch (format) {
    case 'yaml':
      return writeYaml(model);
    case 'json':
      return writeJson(model);
    case 'csv':
      return writeCsv(model, onNote);
    case 'prism':
      return [...writePrism(model, onNote, false).values()].join('\n');
    default:
      invalidOption(`A model is written as ${listed(MODEL_FORMATS, 'or')}.`);
  }
}
