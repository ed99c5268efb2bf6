/**
 * What a table or a PRISM file has no place for travels in comments, one key to a line with its
 * value in JSON: `# howard.discount: "9/10"`. Other programs skip them. PRISM stops at a double
 * quote, so in its files every one of those is a single quote.
 */
import { within } from '../base/errors.js';
import type { Limits } from '../base/limits.js';
import { fieldReader } from '../model/loose.js';
import { parseJson } from './json.js';
import type { Line } from './lines.js';

const ANNOTATION = /^#\s*howard\.(\w+)\s*:(.*)$/s;

export function readAnnotations<Key extends string>(
  comments: readonly Line[],
  keys: readonly Key[],
  limits: Limits,
): Partial<Record<Key, unknown>> {
  const read = fieldReader(keys, 'a map');
  const found: Partial<Record<Key, unknown>> = {};
  for (const { number, text } of comments) {
    const match = ANNOTATION.exec(text);
    if (!match) continue;
    // A spreadsheet pads every line with its separator.
    const json = match[2].replace(/(?<![,;\t])[,;\t]+$/, '');
    const value = parseJson(
      json.includes('"') ? json : json.replaceAll("'", '"'),
      limits,
      number,
    ).spec;
    Object.assign(
      found,
      within(`line ${number}`, () => read(new Map([[match[1], value]]))),
    );
  }
  return found;
}
