import type { OptionHint, Wording } from '../base/hints.js';
import { listed } from '../base/words.js';

export function flag({ name, value }: OptionHint): string {
  if (name === 'model') return String(value);
  const dashed =
    name === 'output'
      ? '-o'
      : `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
  if (typeof value === 'object') return `${dashed} with ${listed(value, 'or', Infinity)}`;
  return typeof value === 'string' ? `${dashed} ${value}` : dashed;
}

export const FOR_TERMINAL: Wording = (hint) =>
  hint.kind === 'option'
    ? flag(hint)
    : `"${['howard', hint.name, ...hint.options.map(flag)].join(' ')}"`;
