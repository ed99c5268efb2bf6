/** Runs the examples of the README and the manual, so that their output stays true. */
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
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

const proseOf = (page) => readFileSync(page, 'utf8').replace(/^(`{3,})[\s\S]*?^\1$/gm, '');

/** The names that GitHub gives a page's headings. */
function anchorsOf(page) {
  const names = [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
  return names.map((name, k) => {
    const earlier = names.slice(0, k).filter((other) => other === name).length;
    return earlier ? `${name}-${earlier}` : name;
  });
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

  it('links only to files and headings that exist', () => {
    const links = proseOf(page)
      .replace(/`[^`\n]*`/g, '')
      .matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?/g);
    for (const [link, target, anchor] of links) {
      const file = target ? join(page, '..', target) : page;
      expect(existsSync(file), link).toBe(true);
      if (anchor) expect(anchorsOf(file), link).toContain(anchor);
    }
  });
});

it('has every page in the README', () => {
  for (const page of PAGES.slice(1)) expect(proseOf('README.md')).toContain(`](${page})`);
});
