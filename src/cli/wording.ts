import type { OptionHint, Wording } from '../base/hints.js';

function flag({ name, value }: OptionHint): string {
  const dashed = `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
  return value === undefined ? dashed : `${dashed} ${value}`;
}

export const FOR_TERMINAL: Wording = (hint) =>
  hint.kind === 'option'
    ? flag(hint)
    : `"${['howard', hint.name, ...hint.options.map(flag)].join(' ')}"`;
