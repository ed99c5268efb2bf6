import type { OptionHint, Wording } from '../base/hints.js';
import { dashed, listed } from '../base/words.js';

/** A word as a shell must be given it. */
function shellWord(word: string): string {
  return /^[\p{L}\d_.,:=/+@%-]+$/u.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

export function flag({ name, value }: OptionHint): string {
  if (name === 'model') return String(value);
  if (name === 'question') return shellWord(String(value));
  const typed = name === 'output' ? '-o' : `--${dashed(name)}`;
  if (typeof value === 'object') return `${typed} with ${listed(value, 'or', Infinity)}`;
  return typeof value === 'string' ? `${typed} ${value}` : typed;
}

export const FOR_TERMINAL: Wording = (hint) =>
  hint.kind === 'option'
    ? flag(hint)
    : `"${['howard', hint.name, ...hint.options.map(flag)].join(' ')}"`;

/** The same, but a command that asks a question is written whole, with the words that give the model. */
export function withModelWords(words: readonly string[]): Wording {
  const model = words.length > 0 ? words.map(shellWord) : ['MODEL'];
  return (hint) =>
    hint.kind === 'command' && hint.options.some(({ name }) => name === 'question')
      ? `"${['howard', hint.name, ...model, ...hint.options.map(flag)].join(' ')}"`
      : FOR_TERMINAL(hint);
}

/** A refusal counts from the limits in force, and the flag counts from the usual ones. */
export function afterRaising(factor: number, wording: Wording): Wording {
  return (hint) =>
    hint.kind === 'option' && hint.name === 'raiseLimits' && hint.value !== undefined
      ? wording({ ...hint, value: String(factor * Number(hint.value)) })
      : wording(hint);
}
