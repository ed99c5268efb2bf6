/** What the command line says of the catalogue. It is loaded only for help, or after a mistake. */
import { Help } from 'commander';
import { CATALOGUE, sectionsOver } from '../quantities/catalogue.js';

export { questionCalled } from '../quantities/forms.js';

const WIDEST_NAME = 24;

/** As the flags are listed. A long name gets a line of its own. */
function listing(title: string, rows: readonly (readonly [string, string])[]): string {
  const help = new Help();
  help.prepareContext({ helpWidth: 80 });
  const width = Math.min(WIDEST_NAME, Math.max(...rows.map(([name]) => name.length)));
  const item = (name: string, meaning: string): string =>
    name.length > width
      ? `  ${name}\n${item('', meaning)}`
      : help.formatItem(name, width, meaning, help);
  return `\n${title}\n${rows.map((row) => item(...row)).join('\n')}`;
}

export function sectionsHelp(): string {
  const rows = Object.entries(sectionsOver()).map(
    ([name, { forms }]) => [name, forms[0].meaning] as const,
  );
  return listing('Quantities of --show:', rows);
}

export function formsHelp(): string {
  const rows = CATALOGUE.flatMap(({ forms }) =>
    forms.map(({ question, meaning }) => [question, meaning] as const),
  );
  return listing('Questions, on a model with states a, b and c:', rows);
}
