/** Reads data of unknown shape: a parsed file, whose maps are `Map`s, or a caller's objects. */
import { HowardError } from '../base/errors.js';
import { quoted, suggestion } from '../base/words.js';
import { scalarText } from '../expression/number.js';

export function invalid(message: string): HowardError {
  return new HowardError('INVALID_MODEL', message);
}

/** The items of an array or a typed array. */
export function asList(value: unknown): readonly unknown[] | undefined {
  if (Array.isArray(value)) return value;
  return ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : undefined;
}

/** The entries of a map or a plain object. */
export function asEntries(value: unknown): readonly (readonly [unknown, unknown])[] | undefined {
  if (value instanceof Map) return [...value];
  if (typeof value !== 'object' || value === null || asList(value)) return undefined;
  return isScalar(value) ? undefined : Object.entries(value);
}

/** Whether it is a number or a text. A plain object is a map, whatever its keys. */
export function isScalar(value: unknown): boolean {
  if (typeof value === 'string') return true;
  if (scalarText(value) === undefined) return false;
  return ![Object.prototype, null].includes(Object.getPrototypeOf(value));
}

export function wrongShape(wanted: string, value: unknown): HowardError {
  let found = value === null || value === undefined || value === '' ? 'nothing' : undefined;
  if (asList(value)) found = 'a list';
  else if (asEntries(value)) found = 'a map';
  found ??= quoted(scalarText(value) ?? String(value));
  return invalid(`expected ${wanted}, but found ${found}.`);
}

/** A name on one line, without stray spaces, and with one spelling for each accent. */
export function cleanName(value: unknown): string {
  const text = typeof value === 'boolean' ? String(value) : scalarText(value);
  if (text !== undefined && /^[!-~]+$/.test(text)) return text;
  const name = text
    ?.replace(/[\p{Cc}\u00a0\u2028\u2029]+/gu, ' ')
    .replace(/[\u200b\ufeff]/g, '')
    .trim();
  if (!name) throw wrongShape('a name', name ?? value);
  return name.normalize();
}

/** A key or a heading without its letter case, spaces, hyphens and underscores. */
export function folded(key: string): string {
  return key.toLowerCase().replace(/[\s_-]/g, '');
}

/**
 * A reader of maps with these keys. It refuses any other key, and skips keys with no value.
 * `otherWords` has, for a key, the words that people try in its place.
 */
export function fieldReader<Key extends string>(
  keys: readonly Key[],
  wanted: string,
  otherWords: Readonly<Record<string, string>> = {},
): (value: unknown) => Partial<Record<Key, unknown>> {
  const known = new Map(keys.flatMap((key) => [key, folded(key)].map((form) => [form, key])));
  return (value) => {
    const entries = asEntries(value);
    if (!entries) throw wrongShape(wanted, value);
    const fields: Partial<Record<Key, unknown>> = {};
    for (const [written, item] of entries) {
      const typed = String(written);
      const key = known.get(typed) ?? known.get(folded(typed));
      if (key === undefined) {
        const meant = keys.find((one) => otherWords[one]?.split(' ').includes(folded(typed)));
        const hint = meant ? `Did you mean ${quoted(meant)}?` : suggestion(typed, keys);
        throw new HowardError('UNKNOWN_NAME', `there is no key ${quoted(typed)}. ${hint}`);
      }
      if (key in fields) throw invalid(`the key ${quoted(key)} is given twice. Keep one.`);
      fields[key] = item === null || item === '' ? undefined : item;
    }
    return fields;
  };
}
