/** The words of a formula: functions, Greek letters and the names of symbols. */
import { GREEK_LETTERS } from '../print-rules.js';

const GREEK_BY_LETTER = new Map([...GREEK_LETTERS].map(([name, letter]) => [letter, name]));

/** Each way to write a function, and the name that the parser knows it by. */
export const FUNCTION_WORDS: ReadonlyMap<string, string> = new Map(
  [
    'sqrt Sqrt',
    'cbrt',
    'exp Exp',
    'ln log',
    'cos Cos',
    'sin Sin',
    'tan',
    'cosh Cosh',
    'sinh Sinh',
    'tanh',
    'arccos acos',
    'arcsin asin',
    'arctan atan',
    'arcsinh asinh arsinh',
    'arccosh acosh arcosh',
    'arctanh atanh artanh',
    'binomial',
    'factorial',
    'KroneckerDelta',
    'RootSum',
    'Matrix',
  ].flatMap((line) => line.split(' ').map((word, _, [name]): [string, string] => [word, name])),
);

/** The spelt-out name of a Greek letter in any of its shapes, or else the text as it is. */
export function spelt(text: string): string {
  const plain = text.normalize('NFKC');
  const variant = plain.replace(/^var/, '');
  return GREEK_BY_LETTER.get(plain) ?? (GREEK_LETTERS.has(variant) ? variant : plain);
}

/** One spelling for each symbol: `λ₁`, `\lambda_{1}` and `lambda_1` are all `lambda_1`. */
export function canonicalName(typed: string): string {
  return typed
    .replace(/\\(?:math(?:it|rm)|text(?:it|rm)?)\b|[\\{}$\s]/g, '')
    .replace(/_?([₀-ₜᵢ-ᵥⱼ]+)/g, '_$1')
    .replace(/^(\p{Script=Greek}|µ)(?=\d)/u, '$1_')
    .split('_')
    .map(spelt)
    .join('_');
}
