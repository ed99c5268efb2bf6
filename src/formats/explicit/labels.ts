/** A `.lab` file. PRISM's numbers its labels; Storm's declares them by name. */
import { quoted, suggestion } from '../../base/words.js';
import { faultIn, type Line } from '../lines.js';
import { stateNumber, wordsOf } from './process.js';

/** How the lines below refer to each label, and where those lines start. */
function declarations(lines: readonly Line[]): { names: Map<string, string>; start: number } {
  const [{ text, number }] = lines;
  if (/^#DECLARATION$/i.test(text)) {
    const end = lines.findIndex((line) => /^#END$/i.test(line.text));
    if (end < 0) throw faultIn(number, '#DECLARATION has no #END. Add it after the names.');
    const words = lines.slice(1, end).flatMap(wordsOf);
    return { names: new Map(words.map((word) => [word, word])), start: end + 1 };
  }
  const declaration = /(?<!\d)(\d+)\s*=\s*"([^"]+)"/g;
  if (text.replace(declaration, '').trim() !== '')
    throw faultIn(number, `expected labels such as 0="init", but found ${quoted(text)}.`);
  return {
    names: new Map([...text.matchAll(declaration)].map(([, k, name]) => [k, name])),
    start: 1,
  };
}

export function readLabels(lines: readonly Line[], stateCount: number): Map<string, number[]> {
  const labels = new Map<string, number[]>();
  if (lines.length === 0) return labels;
  const { names, start } = declarations(lines);
  for (const name of names.values()) labels.set(name, []);
  for (const { text, number } of lines.slice(start)) {
    const [first, ...words] = text.split(/[\s:]+/).filter((word) => word !== '');
    const state = stateNumber(first, stateCount, number);
    for (const word of words) {
      const members = labels.get(names.get(word) ?? '');
      if (!members) {
        const hint = suggestion(word, [...names.keys()]);
        throw faultIn(number, `no label ${quoted(word)} is declared. ${hint}`, 'UNKNOWN_NAME');
      }
      members.push(state);
    }
  }
  return labels;
}
