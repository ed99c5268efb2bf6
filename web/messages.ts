/** The engine's messages, reworded for a reader who has a page and no command line. */
import { HowardError } from '../src/base/errors.js';

const FLAG = /(^|\s)--[a-z]|"howard /;

/** Advice that the page has its own way to follow. */
const ON_THE_PAGE: readonly (readonly [RegExp, string])[] = [
  [/^(parameters|--policy): /, ''],
  [/^--set (\S+): /, 'The value of $1: '],
  [/^--set /, 'The list of values '],
  [/, or (divide each row by its sum|have it worked out) with --normalize/, ''],
  [/ --literal takes decimals as written\./, ''],
  [/declare "parameters: \[(.*)\]" in a model file/, 'add $1 to the parameters'],
  [/Give values with --set .*/, 'Give each a value under Parameters.'],
  [/ with --from, or for /, ' under Start. Ask for '],
  [/ with --from\b/, ' under Start'],
  [/ with --initial\b/, ' under “Start, terminal values and labels”'],
  [/(actions|them) with --policy\b/, '$1 under Policy'],
  [/Ask with --criterion average,.*/, 'Clear the discount.'],
];

/** The same for the hints within results. */
export function hintsForPage(text: string): string {
  return text
    .replace('give the values with --set.', 'give the values under Parameters.')
    .replace('"howard transient" gives', 'the tab Closed form gives')
    .replace('"howard rewards" gives', 'the tab Rewards gives')
    .replace('; --show gives each', '; “everything”, under Show, gives each')
    .replace(
      /(For more, use|Ask with) --show [\w ,]*\./,
      'For more, choose “everything” under Show.',
    );
}

function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Whatever still speaks of flags is set apart, at the end. */
export function forPage(message: string): string {
  const reworded = ON_THE_PAGE.reduce((text, [from, to]) => text.replace(from, to), message);
  const [first, ...rest] = reworded.split(/(?<=\.) (?=[A-Z"-])/);
  const forCommand = rest.filter((sentence) => FLAG.test(sentence));
  const own = [capitalised(first), ...rest.filter((sentence) => !FLAG.test(sentence))].join(' ');
  return forCommand.length > 0 ? `${own} On the command line: ${forCommand.join(' ')}` : own;
}

export function failureText(error: unknown, reword = forPage): string {
  if (error instanceof HowardError) return capitalised(reword(error.message));
  const cause = error instanceof Error ? error.message : String(error);
  return `The engine failed: ${cause}. The model may be too large for this browser; if it is small, please report it.`;
}
