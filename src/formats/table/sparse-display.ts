/** A sparse matrix as MATLAB, Octave and SciPy show it: `(2,1)  0.4` for each entry that is not 0. */
import { checkLimit, type Limits } from '../../base/limits.js';
import { quoted } from '../../base/words.js';
import { countingNames, type Draft } from '../../model/draft.js';
import { faultIn, linesOf } from '../lines.js';
import { checkUnscaled } from './display.js';

const ENTRY = /^\((\d+), *(\d+)\)\s+(?:-> +)?([-+]?[\d.][^\s,]*)$/;

export function isSparseDisplay(lines: readonly string[]): boolean {
  // A header may name the states of a grid by their places.
  if (lines.some((line) => /\(\d+, *\d+\)\s+\(\d+, *\d+\)/.test(line))) return false;
  return lines.filter((line) => ENTRY.test(line.trim())).length > 1;
}

export function readSparseDisplay(text: string, limits: Limits): Draft {
  const lines = linesOf(text);
  const start = lines.findIndex((line) => ENTRY.test(line.text));
  lines.slice(0, start).forEach(checkUnscaled);
  const entries = lines
    .slice(start)
    .filter((line) => !line.text.startsWith('>'))
    .map((line) => {
      const [, from, to, value] = ENTRY.exec(line.text) ?? [];
      if (value !== undefined) return { from: Number(from), to: Number(to), value };
      const cause = `${quoted(line.text)} is no entry such as "(2,1) 0.4".`;
      throw faultIn(line.number, `${cause} Paste the whole display of one matrix.`);
    });
  const first = entries.some(({ from, to }) => from === 0 || to === 0) ? 0 : 1;
  const last = entries.reduce((most, { from, to }) => Math.max(most, from, to), 0);
  checkLimit(last - first + 1, limits.states, 'The number of states');
  const states = countingNames(last - first + 1, first);
  const rows = states.map(() => ({ columns: [] as number[], values: [] as string[] }));
  for (const { from, to, value } of entries) {
    rows[from - first].columns.push(to - first);
    rows[from - first].values.push(value);
  }
  return { states, actions: rows.map((row) => [{ name: '1', row }]) };
}
