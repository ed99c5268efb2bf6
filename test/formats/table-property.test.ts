import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Rational } from '../../src/algebra/rational.js';
import { HowardError } from '../../src/base/errors.js';
import { readModel } from '../../src/formats/read.js';
import { rowsOf } from '../support/models.js';

const pick = fc.constantFrom;
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
const turned = (rows) => rows[0].map((_, k) => rows.map((row) => row[k]));
const listOf = (item, length) => fc.array(item, { minLength: length, maxLength: length });

const LABELS = [
  ['sun', 'rain', 'snow', 'fog', 'hail'],
  ['AAA', 'AA', 'A-', 'BBB', 'D'],
  ['a', 'b', 'c', 'd', 'e'],
  ['#Up 1', 'in repair', 'x,y', 'N', 'état 5'],
  ['0', '1', '2', '3', '4'],
  ['1', '2', '3', '4', '5'],
  ['1.0', '2.0', '3.0', '4.0', '5.0'],
  ['10', '20', '50', '70', '100'],
];

/** Each kind of table holds `scale` times its numbers as whole weights. */
const KINDS = {
  probabilities: { scale: 100, options: {} },
  percentages: { scale: 1, options: {} },
  counts: { scale: 1, options: { normalize: true } },
  thousands: { scale: 1, options: { normalize: true } },
  generator: { scale: 1, options: {} },
  rates: { scale: 1, options: { time: 'continuous' } },
};

const tables = fc.integer({ min: 2, max: 5 }).chain((size) =>
  fc.record({
    kind: pick(...Object.keys(KINDS)),
    weights: listOf(listOf(pick(0, 0, 1, 1, 2, 3, 5, 8, 19), size), size),
    labels: pick(...LABELS).map((labels) => labels.slice(0, size)),
    names: pick('both', 'both', 'both', 'row', 'column', 'none'),
    corner: pick('', '', 'state', 'From/To'),
    totals: pick('none', 'none', 'both', 'row', 'column'),
    totalsName: pick('Total', 'All', 'Summe', 'Yhteenlasku', ''),
    absorbing: fc.option(fc.nat(size - 1), { freq: 2, nil: -1 }),
    unentered: fc.option(fc.nat(size - 1), { freq: 2, nil: -1 }),
    isTurned: pick(false, false, false, true),
    zero: pick('0', '0', '', '–', '.'),
    separator: pick(',', ';', '\t', '|'),
    isTitled: fc.boolean(),
    tail: pick('', '', 'separator', 'border', 'remarks'),
  }),
);

/** The numbers of the model, with the states that the table may leave out made fit for it. */
function numbersOf({ kind, weights, absorbing, unentered }) {
  const hasRates = kind === 'generator' || kind === 'rates';
  return weights.map((given, i) => {
    const last = given.findLastIndex((_, k) => k !== unentered);
    const row = given.map((weight, k) =>
      k === unentered || i === absorbing || (hasRates && k === i) ? 0 : weight,
    );
    if (hasRates) return kind === 'generator' ? row.with(i, -sum(row)) : row;
    const at = i === absorbing ? i : last;
    if (kind === 'counts') return sum(row) > 0 ? row : row.with(at, 1);
    if (kind === 'thousands') return row.with(at, row[at] + 1).map((count) => 150 * count);
    return row.with(at, row[at] + 100 - sum(row));
  });
}

/** Whether the table, as drawn, is one that somebody could write and another could read. */
function isLegible(table) {
  const { kind, names, labels, absorbing, unentered, totals, totalsName, isTurned } = table;
  if (absorbing >= 0 && absorbing === unentered) return false;
  if (names !== 'both' && (absorbing >= 0 || unentered >= 0 || isTurned)) return false;
  if (labels.length - Number(absorbing >= 0) - Number(unentered >= 0) < 2) return false;
  // The diagonal of a generator has an entry for each state, and its margins say nothing.
  if (kind === 'generator' && (unentered >= 0 || totals !== 'none')) return false;
  if (totals !== 'none' && totalsName === '' && table.tail === 'remarks') return false;
  // On one edge alone, numbers are names only where they count from 0 or 1.
  return names === 'both' || names === 'none' || !/^10$|\./.test(labels[0]);
}

function textOf(table, numbers) {
  const { kind, labels, names, totals, totalsName, separator, isTurned, tail } = table;
  const [down, across] = [table.absorbing, table.unentered].map((left) =>
    [...labels.keys()].filter((k) => k !== left),
  );
  let body = down.map((i) => across.map((k) => numbers[i][k]));
  let [side, top] = [down, across].map((states) => states.map((k) => labels[k]));
  if (isTurned) [body, side, top] = [turned(body), top, side];
  if (totals === 'both' || totals === 'column')
    [body, top] = [body.map((row) => [...row, sum(row)]), [...top, totalsName]];
  if (totals === 'both' || totals === 'row')
    [body, side] = [
      [...body, turned(body).map(sum)],
      [...side, totalsName],
    ];
  const locale = separator === ';' ? 'de' : 'en';
  let rows = body.map((row) =>
    row.map((n) => (n === 0 ? table.zero : (n / KINDS[kind].scale).toLocaleString(locale))),
  );
  if (names === 'both' || names === 'column') rows = rows.map((row, i) => [side[i], ...row]);
  if (names === 'both') rows.unshift([isTurned ? 'To\\From' : table.corner, ...top]);
  if (names === 'row') rows.unshift(top);
  const hasHeader = names === 'both' || names === 'row';
  if (tail === 'separator') rows = rows.map((row) => [...row, '']);
  if (tail === 'border') rows = rows.map((row) => ['', ...row, '']);
  if (tail === 'remarks')
    rows = rows.map((row, i) => [...row, i === 0 && hasHeader ? 'Why' : 'as seen in May']);
  if (table.isTitled) rows = [['Moves by week'], ...rows, ['Source: our survey']];
  const cell = (text) => (text.includes(separator) ? `"${text}"` : text);
  return rows.map((row) => row.map(cell).join(separator)).join('\n');
}

/** The moves of a model by the names of their ends, since a table may order its states otherwise. */
function movesOf(states, rows) {
  return rows
    .flatMap((row, i) => row.map((value, k) => `${states[i]} → ${states[k]}: ${value}`))
    .sort();
}

function expectedMoves({ kind, names, labels }, numbers) {
  const rows = numbers.map((row, i) => {
    if (kind === 'generator') return row;
    return kind === 'rates' ? row.with(i, -sum(row)) : row.map((n) => Rational.of(n, sum(row)));
  });
  return movesOf(names === 'none' ? labels.map((_, i) => i + 1) : labels, rows);
}

it('reads a table as the model that was written, or asks for an option that does', async () => {
  const outcomes = { read: 0, asked: 0 };
  const property = fc.asyncProperty(tables.filter(isLegible), async (table) => {
    const numbers = numbersOf(table);
    // A line that is blank throughout is not seen, and blanks alone are no matrix.
    const isSeen = (lines) =>
      lines.every(
        (line, k) => k === table.absorbing || k === table.unentered || line.some(Boolean),
      );
    fc.pre(isSeen(numbers) && (table.zero !== '' || isSeen(turned(numbers))));
    fc.pre(table.zero !== '' || numbers.some((row) => row.filter(Boolean).length > 1));
    const text = textOf(table, numbers);
    const options = { ...KINDS[table.kind].options, fileName: 'table.csv' };
    const read = async (choices) => {
      const model = await readModel(text, { ...options, ...choices });
      return movesOf(
        model.states,
        rowsOf(model).map((row) => row.split(' ')),
      );
    };
    const moves = await read({}).catch((error) => error);
    const expected = expectedMoves(table, numbers);
    outcomes[moves instanceof HowardError ? 'asked' : 'read']++;
    if (!(moves instanceof HowardError)) {
      expect(moves, text).toEqual(expected);
      return;
    }
    expect(moves.message, text).toMatch(/`\{ (?:names|totals|decimalMark):/);
    const { names, totals, separator } = table;
    const decimalMark = separator === ';' ? 'comma' : 'point';
    expect(await read({ names, totals, decimalMark }), text).toEqual(expected);
  });
  await fc.assert(property, { numRuns: 800 });
  expect(outcomes.read).toBeGreaterThan(2 * outcomes.asked);
}, 60_000);
