/** A model file in YAML or JSON, with one row or action to a line. */
import type { Model } from '../../model/model.js';
import { specOf } from '../../model/to-spec.js';

/** In double quotes, with escapes for the characters that YAML or an editor would take for layout. */
function quotedText(text: string): string {
  return JSON.stringify(text).replace(
    /[\u007f-\u009f\u2028\u2029\ufffe\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Quotes whatever another program's YAML reader would take for something else. */
function yamlText(text: string): string {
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

export function writeYaml<T>(model: Model<T>): string {
  const lines = Object.entries(specOf(model)).flatMap(([key, value]) =>
    hasRows(value)
      ? [`${key}:`, ...value.map((row) => `  - ${flow(row, yamlText)}`)]
      : [`${key}: ${flow(value, yamlText)}`],
  );
  return `${lines.join('\n')}\n`;
}

export function writeJson<T>(model: Model<T>): string {
  const members = Object.entries(specOf(model)).map(([key, value]) => {
    if (!hasRows(value)) return `  "${key}": ${flow(value)}`;
    return `  "${key}": [\n${value.map((row) => `    ${flow(row)}`).join(',\n')}\n  ]`;
  });
  return `{\n${members.join(',\n')}\n}\n`;
}
