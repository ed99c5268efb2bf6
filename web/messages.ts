/** The engine's messages, worded for a reader who has a page and no command line. */
import { HowardError } from '../src/base/errors.js';
import { type Message, worded, type Wording } from '../src/base/hints.js';

const CONTROLS: Readonly<Record<string, string>> = {
  set: 'the list under Parameters',
  from: 'the menu Start',
  initial: 'the table “Start, terminal values and labels”',
  policy: 'the menu Policy',
  show: '“everything” under Show',
};

const TABS: Readonly<Record<string, string>> = {
  transient: 'the tab Closed form',
  rewards: 'the tab Rewards',
};

/** These are on the form that reads a pasted or opened model. */
const FORM_CONTROLS: Readonly<Record<string, string>> = {
  set: 'the box “Constants”',
  rewards: 'the box “Reward structure”',
  normalize: 'the tick at “Scale each row”',
  transpose: 'the tick at “Columns are the starting states”',
  time: 'the tick at “The entries are rates”',
};

export const FOR_PAGE: Wording = (hint) => {
  if (hint.kind === 'command') return hint.options.length === 0 ? TABS[hint.name] : undefined;
  const { name, value } = hint;
  const isOneParameter = name === 'set' && typeof value === 'string' && !value.includes('=');
  return isOneParameter ? `the value of ${value}` : CONTROLS[name];
};

export const FOR_FORM: Wording = (hint) => FORM_CONTROLS[hint.name];

export function forPage(message: Message, wording = FOR_PAGE): string {
  const text = worded(message, wording);
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function failureText(error: unknown, wording = FOR_PAGE): string {
  if (error instanceof HowardError) return forPage(error.words, wording);
  const cause = error instanceof Error ? error.message : String(error);
  return `The engine failed: ${cause}. The model may be too large for this browser; if it is small, please report it.`;
}
