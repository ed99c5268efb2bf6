/** 0.1(6) is the repeating decimal 1/6, while 0.5(9) + 0.5(3) is how an expectation is written. */

/** A bracket that is raised to a power is a factor. */
const BRACKETED = /(\d*\.(\d*))\((\d+)\)(?![\^ⁿ]|\*\*)/y;
/** How far to look on either side, which keeps the work on a long formula linear. */
const REACH = 400;
const OPERATOR_BEFORE = /(?:[+*/^·×⋅÷]|\\cdot|\\times|[\p{L}\d)\]}]\s*[-−–])\s*$|[\p{L})\]]$/u;
const OPERATOR_AFTER = /^\s*(?:[-−–+*/·×⋅÷(\p{L}]|\\[a-z])/u;
const MATRIX_WORD = /\\(?:begin\{\w+\}|end|right|approx)/g;

/** Whether the decimals that stand before brackets in `terms` sum to 1, as probabilities do. */
function isExpectation(terms: string): boolean {
  const weights = [...terms.matchAll(/(\d*)\.(\d*) *\(/g)];
  const places = Math.max(...weights.map(([, , digits]) => digits.length));
  const scaled = weights.map(([, whole, digits]) => BigInt(whole + digits.padEnd(places, '0')));
  return weights.length > 1 && scaled.reduce((a, b) => a + b) === 10n ** BigInt(places);
}

/** The repeating decimal that starts at `at`, with a `doubt` if it may as well be a product. */
export function repeatingDecimalAt(
  source: string,
  at: number,
): { text: string; doubt?: string } | undefined {
  BRACKETED.lastIndex = at;
  const [text, decimal, places, block] = BRACKETED.exec(source) ?? [];
  if (text === undefined) return undefined;
  const end = at + text.length;
  const [before, after] = [
    source.slice(Math.max(at - REACH, 0), at),
    source.slice(end, end + REACH),
  ]
    .map((side) => side.replace(MATRIX_WORD, ',').split(/[,;=&\n]|\\\\/))
    .map((items, side) => items[side === 0 ? items.length - 1 : 0]);
  if (places === '' || !(OPERATOR_BEFORE.test(before) || OPERATOR_AFTER.test(after)))
    return { text };
  if (isExpectation(before + text + after)) return undefined;
  const ways = `${decimal}\\overline{${block}} or ${decimal}*${block}`;
  return { text, doubt: `${text} may be a repeating decimal or a product. Write ${ways}.` };
}
