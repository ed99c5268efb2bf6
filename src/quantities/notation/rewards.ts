/** The name of a quantity that is about rewards: v, v*, or with one of the model's rewards v{cost}. */
import { quoted, suggestion } from '../../base/words.js';
import * as ex from '../../expression/build.js';
import { notation, userName } from '../../expression/notation.js';
import type { Expression } from '../../expression/tree.js';
import { isChain } from '../../model/model.js';
import { rewardNames } from '../../model/rewards.js';
import { readName } from '../../model/set-reader.js';
import type { Study } from '../study.js';
import type { Context } from '../term.js';
import type { QuestionReader } from './question-reader.js';

/** A bare star is one of multiplication if a factor follows it. */
const STAR = /\^(?:\*|\{\s*(?:\*|\\ast|\\star)\s*\}|\\ast|\\star)|\*(?=[[_]|\s*(?:[=≈]|$))/y;

export interface RewardName {
  readonly shown: Expression;
  /** Another letter, marked with the same reward. */
  marked(letter: string): Expression;
  /** The study of the rewards that it names. */
  studyOf(study: Study): Study;
  /** The same in a question, which then says what is optimised. */
  studyIn(context: Context): Study;
}

/** One of `names`, as it is, between quotes or set in LaTeX. */
export function readOneOf<R>(
  reader: QuestionReader,
  what: string,
  names: readonly string[],
  find: (name: string) => R | undefined,
): R {
  const longest = names.reduce((most, { length }) => Math.max(most, length), 9);
  const found = readName(reader, longest, find);
  if (found !== undefined) return found;
  const name = /^"([^"]*)"/.exec(reader.source.slice(reader.skip()))?.[1] ?? reader.upcoming();
  const hint = names.length > 0 ? suggestion(name, names) : 'The model names none.';
  throw reader.fault(`there is no ${what} ${quoted(name)}. ${hint}`, 'UNKNOWN_NAME');
}

export function readRewardName(reader: QuestionReader, letter: string): RewardName {
  reader.takeHere(STAR);
  const names = rewardNames(reader.model);
  const isChosen = /^\\?\{[^}]/.test(reader.source.slice(reader.at, reader.at + 3));
  const read = (): string =>
    readOneOf(reader, 'reward', names, (name) => names.find((other) => other === name));
  const name = isChosen ? reader.bracketed(read) : undefined;
  if (name === undefined)
    return {
      shown: ex.symbol(letter),
      marked: ex.symbol,
      studyOf: (study) => study,
      studyIn: ({ study }) => study,
    };
  const marked = (other: string): Expression => notation`${ex.symbol(other)}{${userName(name)}}`;
  return {
    shown: marked(letter),
    marked,
    studyOf: (study) => study.earning(name),
    studyIn({ study, remark }) {
      if (!isChain(study.model)) remark('Each named reward has its own optimal policy here.');
      return study.earning(name);
    },
  };
}
