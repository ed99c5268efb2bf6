import { quoted, suggestion } from '../../base/words.js';
import { advice, option } from '../../base/hints.js';
import type { QuestionReader } from './question-reader.js';

/** After a comma: the name of a free parameter, or one of `others`. */
export function readLetter(reader: QuestionReader, others: readonly string[] = []): string {
  if (!reader.take(/,/y)) throw reader.unexpected('a comma and the name of a parameter');
  return readBareLetter(reader, others);
}

export function readBareLetter(reader: QuestionReader, others: readonly string[]): string {
  const { field, given } = reader.model;
  const at = reader.skip();
  const typed = reader.upcoming();
  const e = reader.tentatively(() => reader.formula());
  const name = e?.kind === 'symbol' ? e.name : typed;
  if (given?.has(name))
    throw reader.fault(
      [
        `${name} has been given a value, so it cannot vary.`,
        advice` Leave it out of ${option('set')}.`,
      ],
      'NO_MEANING',
      at,
    );
  if (e?.kind === 'symbol' && [...field.parameters, ...others].includes(name)) return name;
  throw reader.fault(
    `there is no free parameter ${quoted(typed)}. ${suggestion(typed, field.parameters)}`,
    'UNKNOWN_NAME',
    at,
  );
}
