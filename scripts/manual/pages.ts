/** The pages of the manual that follow the source, in whole or in part. */
import { readFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { COMMANDS } from '../../src/cli/commands.js';
import { flagGroups } from '../../src/cli/program.js';
import { CATALOGUE } from '../../src/quantities/catalogue.js';
import { apiReference } from './api.js';
import { code, withTable } from './markdown.js';

/** A help text is plain, and Markdown would take its underscores and stars for emphasis. */
const plain = (text: string): string => text.replace(/[\\_*<]/g, '\\$&');

function notationRows(): string[][] {
  return CATALOGUE.flatMap(({ forms }) => forms).map(({ question, meaning }) => [
    code(question),
    meaning,
  ]);
}

/** The commands that take a flag, in few words. */
function takers(names: readonly string[]): string {
  const readers = COMMANDS.filter(({ readsModel }) => readsModel).map(({ name }) => name);
  if (String(names) === String(readers)) return 'all that read a model';
  const others = COMMANDS.map(({ name }) => name).filter((name) => !names.includes(name));
  if (others.length >= names.length) return names.join(', ');
  return others.length === 0 ? 'all' : `all but ${others.join(', ')}`;
}

/** One row for each flag and meaning, in the order of the alphabet. */
function flagRows(): string[][] {
  const rows = new Map<string, { syntax: string; effect: string; names: string[] }>();
  for (const command of COMMANDS) {
    for (const { syntax, help, choices } of flagGroups(command).flatMap(([, flags]) => flags)) {
      const effect = `${plain(help)}${choices ? ` (${choices.map(code).join(', ')})` : ''}`;
      const key = `${syntax.replace(/^-\w, /, '')} ${effect}`;
      rows.set(key, { syntax, effect, names: [...(rows.get(key)?.names ?? []), command.name] });
    }
  }
  return [...rows]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([, { syntax, effect, names }]) => [code(syntax), takers(names), effect]);
}

/** What each page should hold, given what it holds. */
const WRITERS: Readonly<Record<string, (page: string) => string>> = {
  'docs/api.md': apiReference,
  'docs/commands.md': (page) => withTable(page, ['Flag', 'Commands', 'Effect'], flagRows()),
  'docs/questions.md': (page) => withTable(page, ['Form', 'Meaning'], notationRows()),
};

export const GENERATED_PAGES = Object.keys(WRITERS);

export async function currentText(filepath: string): Promise<string> {
  const text = WRITERS[filepath](readFileSync(filepath, 'utf8'));
  return format(text, { ...(await resolveConfig(filepath)), filepath });
}
