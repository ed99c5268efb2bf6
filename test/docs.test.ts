/** Runs the examples of the README and the manual, so that their output stays true. */
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { CATALOGUE } from '../src/quantities/catalogue.js';
import { howard, temporaryFolder } from './support/cli.js';
import { runProgram, typeErrors } from './support/programs.js';

const PAGES = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

function fencedBlocks(page) {
  const fences = readFileSync(page, 'utf8').matchAll(
    /^(`{3,})(\w*)(?: title="([^"]+)")?\n([\s\S]*?)^\1$/gm,
  );
  return [...fences].map(([, , language, title, body]) => ({ language, title, body }));
}

function words(line) {
  return [...line.matchAll(/"([^"]*)"|'([^']*)'|(\S+)/g)].map(([, a, b, c]) => a ?? b ?? c);
}

/** Compares output with what a page shows of it, where a line `...` stands for any lines. */
function expectShown(output, shown, label) {
  const tidy = (text) => `${text.replace(/ +$/gm, '').trimEnd()}\n`;
  const pattern = tidy(shown)
    .split(/^ *\.\.\.\n/m)
    .map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'))
    .join('(?:.*\\n)*?');
  if (!new RegExp(`^${pattern}$`).test(tidy(output))) expect(tidy(output), label).toBe(tidy(shown));
}

/** Runs `howard ...`, `echo "..." | howard ...` or `howard ... > file`. */
async function runLine(line, cwd) {
  const [, piped, command, redirected] =
    /^(?:echo (".*"|'.*') \| )?howard\b(.*?)(?: > (\S+))?$/.exec(line);
  const { stdout, stderr } = await howard(words(command), { cwd, stdin: piped?.slice(1, -1) });
  if (redirected) writeFileSync(join(cwd, redirected), stdout);
  return redirected ? stderr : stderr + stdout;
}

const isProgram = ({ language }) => language === 'js' || language === 'ts';

it('has programs that pass a strict type check', () => {
  const programs = PAGES.flatMap((page) =>
    fencedBlocks(page)
      .filter(isProgram)
      .map(({ body }, index) => [`${page}.${index}.ts`, body]),
  );
  expect(programs.length).toBeGreaterThan(5);
  expect(typeErrors([], Object.fromEntries(programs))).toEqual([]);
});

describe.each(PAGES)('%s', (page) => {
  it('shows what its examples print', async () => {
    const cwd = temporaryFolder();
    cpSync('examples', join(cwd, 'examples'), { recursive: true });
    for (const [index, { language, title, body }] of fencedBlocks(page).entries()) {
      if (title) writeFileSync(join(cwd, title), body);
      if (isProgram({ language })) {
        const { printed, shown } = await runProgram(
          body,
          join(cwd, `example-${index}.${language}`),
        );
        expectShown(printed, shown, body);
      }
      if (language !== 'console') continue;
      for (const [, line, shown] of body.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
        expectShown(await runLine(line, cwd), shown, line);
      }
    }
  });

  it('links only to files that exist', () => {
    const prose = readFileSync(page, 'utf8').replace(/^```[\s\S]*?^```$|`[^`\n]*`/gm, '');
    for (const [, target] of prose.matchAll(/\]\((?!https?:|#)([^)#]+)/g)) {
      expect(() => readFileSync(join(page, '..', target)), target).not.toThrow();
    }
  });
});

it('lists every form of the catalogue. `npx tsx scripts/notation-table.ts` writes them', () => {
  const page = readFileSync('docs/questions.md', 'utf8').replaceAll('\\|', '|');
  for (const { question } of CATALOGUE.flatMap(({ forms }) => forms))
    expect(page).toContain(`| \`${question}\` `);
});
