/** What stands round a pasted matrix. A factor is applied; anything else that matters is refused. */
import { HowardError } from '../../base/errors.js';
import { option, say } from '../../base/hints.js';
import { quoted } from '../../base/words.js';
import type { Draft } from '../../model/draft.js';

const LONGEST_FACTOR = 200;

function refusal(text: string, side: string): HowardError {
  const isTransposed = /^(?:\.?'|\.T|\^\{?(?:T|\\top|\\mathsf|\\intercal))/.test(text);
  return new HowardError('AMBIGUOUS', [
    `${quoted(text)} ${side} the matrix is not understood. `,
    isTransposed ? say`Remove it, and add ${option('transpose', true)}.` : 'Give one matrix alone.',
  ]);
}

/** `before` and `after` are what is left once names, wrappers and punctuation are taken away. */
export function withFactor(draft: Draft, before: string, after: string): Draft {
  if (before === '' && after === '') return draft;
  if (before.length > LONGEST_FACTOR) throw refusal(before, 'before');
  const factor = before.replace(/(?:\.?\*|\\cdot|\\times)$/, '').trim();
  const isSum = /[+-]/.test(factor.replace(/^-|\(.*\)|\{.*\}|\de-/gi, '')) || factor === '-';
  // Without a sign of multiplication, a word or a capital is more likely the matrix's name.
  const isProse = factor === before && /(?<![\\a-z])[a-z]{3}|(?<!\\)[A-Z]/.test(factor);
  if (isSum || isProse || /[[\]]/.test(factor)) throw refusal(before, 'before');
  const divisor = /^\.?\/ *([\w.]{1,200}|\([^()]{1,200}\))$/.exec(after)?.[1];
  if (after !== '' && divisor === undefined) throw refusal(after, 'after');
  const scaled = (value: unknown): string => `(${factor || 1})*(${value})/(${divisor ?? 1})`;
  return {
    ...draft,
    actions: draft.actions.map(([action]) => [
      { ...action, row: { values: action.row.values.map(scaled) } },
    ]),
  };
}
