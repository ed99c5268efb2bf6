/** A model file in YAML or JSON, with one row or action to a line. */
import type { Model } from '../../model/model.js';
import type { ModelSpec } from '../../model/spec.js';
import { specOf } from '../../model/to-spec.js';

/** In double quotes, with escapes for the characters that YAML or an editor would take for layout. */
function quotedText(text: string): string {
  return JSON.stringify(text).replace(
    /[\u007f-\u009f\u2028\u2029\ufffe\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Quotes whatever another program's YAML reader would take for something else. */
export function yamlText(text: string): string {
  const isInteger = /^-?(?:0|[1-9]\d*)$/.test(text);
  const isPlain = /^-?[\p{L}\d(][\p{L}\d _'()*/^+-]*$/u.test(text) && /[\p{L}/]/u.test(text);
  const isTyped = /^(?:null|true|false|yes|no|on|off|y|n|-?0[box].*|-?[\d_]+e[+-]?\d+)$/i.test(
    text,
  );
  return isInteger || (isPlain && !isTyped) ? text : quotedText(text);
}

/** A value on one line. */
export function flow(value: unknown, scalar = quotedText): string {
  if (typeof value === 'string') return scalar(value);
  if (Array.isArray(value)) return `[${value.map((item) => flow(item, scalar)).join(', ')}]`;
  if (typeof value !== 'object' || value === null) return 'null';
  const pairs = Object.entries(value).map(([key, item]) => `${scalar(key)}: ${flow(item, scalar)}`);
  return pairs.length === 0 ? '{}' : `{ ${pairs.join(', ')} }`;
}

function hasRows(value: unknown): value is unknown[] {
  return Array.isArray(value) && value.some((item) => typeof item === 'object');
}

/** Whether the value is a map that has a line for each of its keys. */
function isTall(key: string, value: unknown): value is object {
  return key === 'namedRewards' && typeof value === 'object';
}

export function specInYaml(spec: ModelSpec, scalar = yamlText): string {
  const lines = Object.entries(spec).flatMap(([key, value]) => {
    if (hasRows(value)) return [`${key}:`, ...value.map((row) => `  - ${flow(row, scalar)}`)];
    if (!isTall(key, value)) return [`${key}: ${flow(value, scalar)}`];
    const items = Object.entries(value);
    return [`${key}:`, ...items.map(([name, item]) => `  ${scalar(name)}: ${flow(item, scalar)}`)];
  });
  return `${lines.join('\n')}\n`;
}

export function writeYaml<T>(model: Model<T>): string {
  return specInYaml(specOf(model));
}

export function writeJson<T>(model: Model<T>): string {
  const block = (items: string[]): string =>
    `\n${items.map((item) => `    ${item}`).join(',\n')}\n  `;
  const members = Object.entries(specOf(model)).map(([key, value]) => {
    if (hasRows(value)) return `  "${key}": [${block(value.map((row) => flow(row)))}]`;
    if (!isTall(key, value)) return `  "${key}": ${flow(value)}`;
    const items = Object.entries(value);
    return `  "${key}": {${block(items.map(([name, item]) => `${flow(name)}: ${flow(item)}`))}}`;
  });
  return `{\n${members.join(',\n')}\n}\n`;
}
