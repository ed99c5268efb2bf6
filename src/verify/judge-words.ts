/** Verdicts on names, sets of names and truth values. */
import type { Words } from '../quantities/values/value.js';
import { namesIn, plainName } from './signs.js';
import type { Verdict } from './verdict.js';

const TRUTH_VALUES = [/^(?:false|no)$/i, /^(?:true|yes)$/i];

const EMPTY_SET = /^(?:∅|\\emptyset|\\varnothing|(?:\\text\{)?\\\{\s*\\\}\}?|\[\s*\])\.?$/;

/** Whether the innermost braces of the answer hold just these sets, in any order. */
function hasSets(answer: string, sets: readonly (readonly string[])[]): boolean {
  // In LaTeX a set has \{, and plain braces only group.
  const braces = answer.includes('\\{') ? /\\\{(?:(?!\\\{).)*?\\\}/gs : /\{[^{}]*\}/g;
  const keyOf = (lists: readonly (readonly string[])[]): string =>
    JSON.stringify(lists.map((names) => JSON.stringify(names.toSorted())).sort());
  const typed = answer.match(braces) ?? [answer];
  // A name may hold commas of its own, so both sides are cut alike.
  const [own, theirs] = [sets.map((names) => `{${names.join(', ')}}`), typed].map((lists) =>
    keyOf(lists.map((list) => namesIn(list, false))),
  );
  return own === theirs;
}

export function judgeWords(answer: string, right: Words): Verdict {
  const words = right.words.flat();
  const isRight = (word: string | boolean, typed: string): boolean =>
    typeof word === 'string' ? word === typed : TRUTH_VALUES[Number(word)].test(typed);
  const fits = (names: readonly string[]): boolean => {
    const [own, theirs] = right.isUnordered ? [words.toSorted(), names.toSorted()] : [words, names];
    return names.length === words.length && own.every((word, k) => isRight(word, theirs[k]));
  };
  const isExact = right.sets
    ? hasSets(/^\\text\{\\\{/.test(answer) ? plainName(answer) : answer, right.sets)
    : fits([answer]) || fits(EMPTY_SET.test(answer) ? [] : namesIn(answer, words.length > 1));
  return isExact ? 'exact' : 'wrong';
}
