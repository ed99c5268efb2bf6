/** Reads a worked solution as a marker would: from its printed text, one equation after another. */
import { expect } from 'vitest';
import { memoized } from '../../src/base/cache.js';
import { HowardError } from '../../src/base/errors.js';
import { FOR_PAPER } from '../../src/base/hints.js';
import { toText } from '../../src/expression/print-text.js';
import { holdsKind } from '../../src/expression/tree.js';
import { buildModel } from '../../src/model/build.js';
import { askQuestions } from '../../src/questions/ask.js';
import { plainText } from '../../src/report/write/phrase.js';
import { writeText } from '../../src/report/write/text.js';

/** The names that the working itself brings in, such as h'[2], V or F[a](z). */
const LOCAL =
  /(?<![\p{L}\d_[,])(?:x_[12]|[hfuwyxφψ]|m(?!\[[^\]]*,)|[VDJMKLBCQUFG])(?:'\d+|'*)(?:\[[^\]]*\])?(?:\([zs]\))?(?![\p{L}_'[])/gu;

const printed = (e) =>
  toText(e, {
    matrix: (rows) =>
      `[${rows.map((row) => row.map((x) => `(${printed(x)})`).join(', ')).join('; ')}]`,
  });

const isLocal = (text) => text.match(LOCAL)?.[0] === text;

function numbersOf(model, text, at, given) {
  const timed = new RegExp(`(?<!\\p{L})${model.time === 'discrete' ? 'n' : 't'}(?!\\p{L})`, 'u');
  const options = { ...given, digits: 12, ...(timed.test(text) ? { at } : {}) };
  const [{ decimal }] = askQuestions(model, [text], options).data.results;
  return [decimal].flat(3).flatMap((entry) => {
    const [, re, sign = '+', im = 0] = /^(\S+?)(?: ([+-]) (\S+)i)?$/.exec(entry);
    return [Number(re), Number(sign + im)];
  });
}

const near = (a, b) => a === b || Math.abs(a - b) <= 1e-9 * Math.max(1e-3, Math.abs(a));
const HOLDS = {
  '=': (a, b) => a.length === b.length && a.every((x, k) => near(x, b[k])),
  '≈': (a, b) => a.every((x, k) => Math.abs(x - b[k]) < 1e-4 * (1 + Math.abs(x))),
  '≠': (a, b) => !HOLDS['='](a, b),
  '<': ([a], [b]) => a < b,
  '≥': ([a], [b]) => a >= b,
};

/**
 * Evaluates both sides of every relation in `document`, with `set` for the parameters, and gives
 * how many there were. A local name has the value that the working ends up giving it.
 */
export function markWorking(spec, document, { set, at = 7, options } = {}) {
  const model = buildModel(spec, { set });
  const relations = [];
  for (const block of document) {
    if (block.kind !== 'equations') continue;
    for (const { sides, relation = '=', bound } of block.equations) {
      const texts = sides.map(printed);
      if (sides.some((side) => holdsKind(side, 'rootSum')) || /^[fNd](_\d)?\(x\)$/.test(texts[0]))
        continue;
      texts.slice(1).forEach((right, k) => relations.push([texts[k], relation, right, texts[0]]));
      if (bound) relations.push([texts.at(-1), bound.relation, toText(bound.expression)]);
    }
  }
  const values = new Map();
  for (const [, relation, right, name] of relations)
    if (relation === '=' && name && isLocal(name) && !right.match(LOCAL)) values.set(name, right);

  // "Let m[i] = E_i[T]" is a claim about every m[i] too.
  const survivals = new Map();
  for (const block of document) {
    const words = block.kind === 'paragraph' ? plainText(block.text, FOR_PAPER) : '';
    const [, r, tail] = /^Let (r\S*)\[i\]\(n\) = P_i\((.*) > n\)/.exec(words) ?? [];
    if (r) survivals.set(r, tail);
    const [, letter, meaning] = /^Let (\S+)\[i\] = (.*), for a start/.exec(words) ?? [];
    for (const name of values.keys())
      if (name.startsWith(`${letter}[`))
        relations.push([
          name,
          '=',
          meaning.replace('_i', `_{${name.slice(letter.length + 1, -1)}}`),
        ]);
  }

  // I has the size of the matrix beside it.
  const identity = (text) => {
    const other = text.match(LOCAL)?.find((name) => /^[QUMKLBC]/.test(name) && values.has(name));
    const rows = other ? values.get(other).split(';') : model.states;
    return `[${rows.map((_, i) => rows.map((_, j) => Number(i === j))).join('; ')}]`;
  };
  const closed = (text, start) =>
    text
      .replace(/\bpi\b/g, 'arccos(-1)')
      .replace(/\bI\b/g, () => identity(text))
      .replace(
        /(r(?:'\d+|'*))\[([^\]]*)\]\(([^)]*)\)/g,
        (_, r, i, n) => `P_{${i}}(${survivals.get(r)} > ${n})`,
      )
      .replace(LOCAL, (name) => (values.has(name) ? `(${values.get(name)})` : name))
      .replace(/([PE])_i(?=[([])/g, `$1_{${start}}`)
      .replace(/(?<!\p{L})z(?!\p{L})/gu, '(1/7)')
      .replace(/(?<!\p{L})s(?!\p{L})/gu, '(2/7)')
      .replace(set?.lambda ? /(?<!\p{L})x(?![\p{L}[_])/gu : /λ/g, '(5/7)');
  const evaluated = memoized((text) => numbersOf(model, text, at, options));
  for (const [given, relation, value] of relations) {
    // An inverse that holds surds is checked by multiplying out.
    const [, v] = /^(V[\d']*)\^\(-1\)$/.exec(given) ?? [];
    const [left, right] = v ? [`${v}*${value}*${v}`, v] : [given, value];
    for (const start of /[PE]_i[([]/.test(left) ? model.states : [undefined]) {
      const line = `${left} ${relation} ${right}`;
      try {
        // An imaginary part that cancels has no digits to prove, so both sides are moved off the axis.
        const row = model.states.map(() => '7 + 3i').join(', ');
        const isWhole = /^P(\^n|\(t\))$/.test(left);
        const shift = isWhole ? `[${model.states.map(() => row).join('; ')}]` : '7 + 3i';
        const moved = (side) =>
          /\*i\b/.test(right) && /exp|\^n/.test(right) ? `${side} + (${shift})` : side;
        const [a, b] = [left, right].map((side) => evaluated(closed(moved(side), start)));
        if (!HOLDS[relation](a, b)) expect.fail(`${a} against ${b}`);
      } catch (error) {
        // A line about every i or every n holds where its condition can happen.
        const isGeneral = start !== undefined || /\bn\b/.test(left);
        if (isGeneral && error instanceof HowardError && /probability 0/.test(error.message))
          continue;
        expect.fail(`${line}\n${error.message}\n\n${writeText(document)}`);
      }
    }
  }
  return relations.length;
}

/** The worked solution of some questions. */
export function worked(spec, questions, options = {}) {
  return askQuestions(buildModel(spec), [questions].flat(), options).document(true);
}
