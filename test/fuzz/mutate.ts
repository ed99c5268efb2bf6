/** Seeded mutation fuzzing: a few hundred cases in `npm test`, and far more in `npm run fuzz`. */
import fc from 'fast-check';
import { HowardError } from '../../src/base/errors.js';

const RUNS = import.meta.env.MODE === 'long' ? 50_000 : 400;

const FRAGMENTS = [
  ...'0 1 2 -1 0.5 1/0 1e999999 99999999999 0,5 a λ n * - + / ^ % . ... , ; : = # & | ! @ $ _ \\'.split(
    ' ',
  ),
  ...'( ) [ ] { } " \' [] {} null __proto__ constructor \\\\ \\frac *a &a ? ~ <<'.split(' '),
  ...[' ', '\n', '\t', '\r', '\0', '\u00a0', '\ud800', '½', '漢', '['.repeat(300), '('.repeat(300)],
];

const edits = fc.array(
  fc.record({
    kind: fc.nat(6),
    at: fc.noBias(fc.nat()),
    from: fc.noBias(fc.nat()),
    length: fc.nat(12),
    fragment: fc.constantFrom(...FRAGMENTS),
  }),
  { minLength: 1, maxLength: 4 },
);

function edited(text, { kind, at, from, length, fragment }) {
  const spliced = (parts, change) => parts.toSpliced(at % parts.length, ...change(parts));
  const letters = ['', ...text];
  const lines = text.split(/(?<=\n)/);
  const words = text.split(/([\w.]+)/);
  const other = (parts, count) => parts.slice(from % parts.length, (from % parts.length) + count);
  const changes = [
    () => spliced(letters, () => [length % 2, fragment]),
    () => spliced(letters, () => [length + 1]),
    () => spliced(letters, () => [0, ...other(letters, length)]),
    () => spliced(letters, () => [Infinity]),
    () => spliced(lines, () => [length % 2, ...other(lines, length % 3)]),
    () => spliced(words, () => [1, fragment]),
    () => spliced(words, () => [1, ...other(words, 1)]),
  ];
  return changes[kind]().join('');
}

/** `parse` must accept each sample, and must accept each mutant or refuse it with a HowardError. */
export async function fuzz(samples, parse) {
  for (const sample of samples) await parse(sample);
  const mutants = fc
    .tuple(fc.constantFrom(...samples), edits)
    .map(([sample, list]) => list.reduce(edited, sample));
  await fc.assert(
    fc.asyncProperty(mutants, async (text) => {
      try {
        await parse(text);
      } catch (error) {
        if (!(error instanceof HowardError)) throw error;
      }
    }),
    { numRuns: RUNS },
  );
}
