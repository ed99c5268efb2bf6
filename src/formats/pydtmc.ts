/** The chains that PyDTMC saves as txt, json or xml: a list of pairs of states with probabilities. */
import { HowardError, within } from '../base/errors.js';
import { checkLimit, type Limits } from '../base/limits.js';
import { quoted } from '../base/words.js';
import type { Draft } from '../model/draft.js';
import { asList, cleanName, fieldReader, invalid, wrongShape } from '../model/loose.js';
import { parseJson } from './json.js';
import { faultIn, lineCounter, linesOf } from './lines.js';

const KEYS = ['state_from', 'state_to', 'probability'] as const;
const itemFields = fieldReader(
  KEYS,
  'a map with the keys "state_from", "state_to" and "probability"',
);

/** A map with those keys, and where it stands. */
type Item = readonly [place: string, fields: unknown];

function hiddenModel(): HowardError {
  const cause = 'this is a hidden Markov model. Only a chain whose states are seen can be read.';
  return new HowardError('UNSUPPORTED', cause);
}

/** States come in the order in which moves first start from them. */
function chainOf(items: readonly Item[], limits: Limits): Draft {
  const moves = items.map(([place, item]) =>
    within(place, () => {
      const fields = itemFields(item);
      const missing = KEYS.find((key) => fields[key] === undefined);
      if (missing) throw invalid(`${quoted(missing)} is missing. Add it.`);
      return {
        place,
        from: cleanName(fields.state_from),
        to: cleanName(fields.state_to),
        value: fields.probability,
      };
    }),
  );
  const states = [...new Set(moves.map(({ from }) => from))];
  if (states.length === 0) throw invalid('the chain has no states. Give it at least one.');
  checkLimit(states.length, limits.states, 'The number of states');
  const numbers = new Map(states.map((name, i) => [name, i]));
  const rows = new Map(
    states.map((name) => [name, { columns: [] as number[], values: [] as unknown[] }]),
  );
  for (const { place, from, to, value } of moves) {
    const target = numbers.get(to);
    if (target === undefined)
      throw invalid(
        `${place}: no move starts from ${quoted(to)}. Add its row, or correct the name.`,
      );
    rows.get(from)?.columns.push(target);
    rows.get(from)?.values.push(value);
  }
  return {
    time: 'discrete',
    states,
    actions: [...rows.values()].map((row) => [{ name: '1', row }]),
  };
}

export function readPydtmcText(text: string, limits: Limits): Draft {
  const items = linesOf(text).map(({ number, text: line }): Item => {
    const words = line.split(/\s+/);
    if (words.length === 4 && /^[EP]$/.test(words[0])) throw hiddenModel();
    if (words.length !== 3)
      throw faultIn(number, `expected "state state probability", but found ${quoted(line)}.`);
    return [`line ${number}`, new Map(KEYS.map((key, k) => [key, words[k]]))];
  });
  return chainOf(items, limits);
}

export function readPydtmcJson(text: string, limits: Limits): Draft {
  if (/"element_from"\s*:/.test(text)) throw hiddenModel();
  const { spec } = parseJson(text, limits);
  const list = asList(spec);
  if (!list) throw wrongShape('a list of transitions', spec);
  return chainOf(
    list.map((item, k) => [`entry ${k + 1}`, item]),
    limits,
  );
}

const ENTITIES: ReadonlyMap<string, string> = new Map(
  Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }),
);

function unescaped(value: string): string {
  return value.replace(
    /&(?:([a-z]+)|#(\d{1,7}|x[\da-f]{1,6}));/gi,
    (whole, name?: string, digits?: string) => {
      const code = Number(digits?.replace(/^x/i, '0x'));
      return code <= 0x10ffff ? String.fromCodePoint(code) : (ENTITIES.get(name ?? '') ?? whole);
    },
  );
}

const ATTRIBUTE = /\s+(\w+)\s*=\s*(?:"([^"<]*)"|'([^'<]*)')/g;

export function readPydtmcXml(text: string, limits: Limits): Draft {
  if (text.includes('<HiddenMarkovModel')) throw hiddenModel();
  if (!/<MarkovChain\s*>/.test(text))
    throw new HowardError(
      'UNSUPPORTED',
      "of XML files, only PyDTMC's <MarkovChain> is read. Save the matrix as CSV.",
    );
  // The declaration, a comment, a tag without attributes, or an item.
  const piece = new RegExp(
    `<\\?[^>]*>|<!--[^]*?-->|</?MarkovChain\\s*>|</Item\\s*>|<Item((?:${ATTRIBUTE.source})*)\\s*/?>|\\s+`,
    'y',
  );
  const lineAt = lineCounter(text);
  const items: Item[] = [];
  while (piece.lastIndex < text.length) {
    const start = piece.lastIndex;
    const match = piece.exec(text);
    if (!match) {
      const found = text.slice(start, start + 60).split('\n')[0];
      throw faultIn(lineAt(start), `expected an <Item/>, but found ${quoted(found)}.`);
    }
    if (match[1] === undefined) continue;
    const attributes = [...match[1].matchAll(ATTRIBUTE)].map(
      ([, key, double, single]) => [key, unescaped(double ?? single)] as const,
    );
    items.push([`line ${lineAt(start)}`, new Map(attributes)]);
  }
  return chainOf(items, limits);
}
