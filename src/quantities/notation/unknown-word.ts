/** What to tell someone whose question holds a word that the notation does not have. */
import type { HowardError } from '../../base/errors.js';
import { advice, command } from '../../base/hints.js';
import { nearestName, quoted } from '../../base/words.js';
import { userName } from '../../expression/notation.js';
import { FUNCTION_WORDS } from '../../expression/parse/words.js';
import { toText } from '../../expression/print-text.js';
import { namedSet } from '../../model/state-sets.js';
import type { IndexReader } from './index-reader.js';
import { otherTerm } from './other-terms.js';
import type { Vocabulary, Word } from './words.js';

/** Refuses a term of other books that starts with this word, unless the model has that name. */
export function refuseOtherTerm(reader: IndexReader, { name, kind }: Word, at: number): void {
  const isPhrase = /^[a-zA-Z]{2,}[ -][a-zA-Z]{2}/.test(reader.source.slice(at, at + 40));
  if (kind === 'parameter' || kind === 'letter' || (kind === 'quantity' && !isPhrase)) return;
  const other = otherTerm(reader.source.slice(at, at + 80));
  if (!other || namedSet(reader.model, name, 'state')) return;
  const cause = `there is no quantity ${quoted(other.term)}.`;
  throw reader.fault(`${cause} ${other.advice}`, 'UNKNOWN_NAME', at);
}

const SENTENCE = /^\s*(?:is|it|are|does|do|can|will|what|when|which|how|find|give|the) +[a-z]{2}/i;

/** The fault of a text that could not be read and is plainly English, with what it may be after. */
export function sentenceFault(
  reader: IndexReader,
  spellings: readonly string[],
): HowardError | undefined {
  const { source } = reader;
  if (!SENTENCE.test(source)) return undefined;
  const [idea] = [...source.matchAll(/\b[a-z]{4,}/gi)].flatMap(
    ({ 0: word, index }) =>
      otherTerm(source.slice(index))?.advice ?? (spellings.includes(word) ? `Ask ${word}.` : []),
  );
  const list = advice` ${command('ask')} with no question lists those that suit the model.`;
  const cause = 'a sentence is not read. Write a formula or the name of a quantity.';
  return reader.fault([cause, idea ? ` ${idea}` : list], 'SYNTAX', 0);
}

/** The letters that other books let stand alone. */
const INCOMPLETE: Readonly<Record<string, string>> = {
  T: 'T needs its states, as in E[T_a]. For the mean time to absorption, ask absorptionTime.',
  N: 'N needs its states, as in E[N_a]. For the fundamental matrix of an absorbing chain, ask visits.',
};

export function unknownWord(
  reader: IndexReader,
  { parameters, spellings }: Vocabulary,
  { name, kind }: Word,
  at: number,
): HowardError {
  const { model } = reader;
  const list = advice` ${command('ask')} with no question lists those that suit the model.`;
  if (namedSet(model, name, 'state')) {
    const set = toText(userName(name));
    const ideas = `pi[${set}], E[T[${set}]] or P(X${model.time === 'discrete' ? '_1' : '(1)'} in ${set})`;
    return reader.fault(
      `${quoted(name)} names states. Ask about them, as in ${ideas}.`,
      'SYNTAX',
      at,
    );
  }
  if (kind === 'quantity')
    return reader.fault(
      INCOMPLETE[name] ?? [`${name} has no meaning here as it stands.`, list],
      'SYNTAX',
      at,
    );
  if (/^.I$/u.test(name))
    return reader.fault('the letter before I is z or s, as in det(sI - P).', 'UNKNOWN_NAME', at);
  const near = nearestName(name, [...spellings, ...parameters, ...FUNCTION_WORDS.keys()]);
  const cause = `there is no quantity ${parameters.length > 0 ? 'or parameter ' : ''}${quoted(name)}.`;
  return reader.fault([cause, near ? ` Did you mean ${near}?` : list], 'UNKNOWN_NAME', at);
}
