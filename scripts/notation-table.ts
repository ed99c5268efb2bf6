/** Writes the catalogue's forms into the manual. */
import { readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { CATALOGUE } from '../src/quantities/catalogue.js';

const PAGE = 'docs/questions.md';

const cell = (text: string): string => text.replaceAll('|', '\\|');
const rows = CATALOGUE.flatMap(({ forms }) => forms).map(
  ({ question, meaning }) => `| \`${cell(question)}\` | ${cell(meaning)} |\n`,
);
const page = readFileSync(PAGE, 'utf8').replace(/(?<=^\| Form .*\n.*\n)(?:\|.*\n)*/m, () =>
  rows.join(''),
);
writeFileSync(PAGE, await format(page, { ...(await resolveConfig(PAGE)), filepath: PAGE }));
