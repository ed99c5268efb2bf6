/** The engine's messages, worded for a reader who has a page and no command line. */
import { HowardError } from '../src/base/errors.js';
import { type Message, worded, type Wording } from '../src/base/hints.js';
import { listed } from '../src/base/words.js';
import type { TableOptions } from '../src/formats/context.js';

const CONTROLS: Readonly<Record<string, string>> = {
  set: 'the fields under the model',
  from: 'the menu Start',
  initial: 'the menu Start',
  policy: 'the menu Policy',
  rewards: 'the menu Reward',
  label: 'the grid’s “Start, terminal values and labels”',
  show: '“everything” under Show',
  decimal: 'Decimals',
  digits: 'the field Digits',
};

const TABS: Readonly<Record<string, string>> = {
  ask: 'the tab Ask',
  transient: 'the tab Closed form',
  rewards: 'the tab Rewards',
};

const CHART_CONTROLS: Readonly<Record<string, string>> = {
  against: 'the menu Against',
  range: 'the range',
};

/** These are on the form that reads a pasted or opened model. */
const FORM_CONTROLS: Readonly<Record<string, string>> = {
  normalize: 'the tick at “Scale each row”',
  transpose: 'the tick at “Columns are the starting states”',
  time: 'the tick at “The entries are rates”',
  literal: 'the tick at “Take decimals as written”',
  encoding: 'the field “Encoding”',
  sheet: 'the field “Sheet”',
};

const EDGES = {
  both: 'a row and a column',
  row: 'a row',
  column: 'a column',
  none: 'none',
};

/** The menus of that form, for a table that can be read in several ways. */
export const TABLE_MENUS: {
  readonly [Name in keyof TableOptions]-?: readonly [
    label: string,
    choices: Record<NonNullable<TableOptions[Name]>, string>,
  ];
} = {
  names: ['Names', EDGES],
  totals: ['Totals', EDGES],
  decimalMark: ['Decimal mark', { point: 'point', comma: 'comma' }],
  rowsAre: ['Moves go', { from: 'from the rows', to: 'to the rows' }],
};

export const FOR_PAGE: Wording = (hint) => {
  if (hint.kind === 'command') return hint.options.length === 0 ? TABS[hint.name] : undefined;
  const { name, value } = hint;
  const isOneParameter = name === 'set' && typeof value === 'string' && !value.includes('=');
  return isOneParameter ? `the value of ${value}` : CONTROLS[name];
};

/** Its reader is on that tab already. */
export const FOR_ASK: Wording = (hint) => (hint.name === 'ask' ? undefined : FOR_PAGE(hint));

export const FOR_CHART: Wording = (hint) => CHART_CONTROLS[hint.name] ?? FOR_ASK(hint);

export const FOR_FORM: Wording = (hint) => {
  if (hint.kind === 'command') return undefined;
  const menus: Record<string, readonly [string, Record<string, string>] | undefined> = TABLE_MENUS;
  const [label, choices] = menus[hint.name] ?? [];
  const choice = choices?.[String(hint.value)];
  return choice ? `“${label}: ${choice}”` : label ? `the menu ${label}` : FORM_CONTROLS[hint.name];
};

export function forPage(message: Message, wording = FOR_PAGE): string {
  // A letter or a formula that starts the message keeps its case. A later sentence may start with a control.
  return worded(message, wording).replace(/^(?:a|[a-z]{2,})(?=[ :,])|(?<=\. )the /g, (word) =>
    word.replace(/./, (letter) => letter.toUpperCase()),
  );
}

export function failureText(error: unknown, wording = FOR_PAGE): string {
  if (error instanceof HowardError) return forPage(error.words, wording);
  const cause = error instanceof Error ? error.message : String(error);
  return `The engine failed: ${cause}. The model may be too large for this browser; if it is small, please report it.`;
}

export function noSuchParameters(names: readonly string[]): string {
  return `There is no parameter ${listed(names, 'or')} yet.`;
}
