/** Runs the examples of the README and the manual, so that their output stays true. */
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { howard, temporaryFolder } from './support/cli.js';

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

/** Runs a program. A comment `// → text` gives a line that it prints. */
async function runProgram(source, file) {
  const printed = [];
  const log = vi
    .spyOn(console, 'log')
    .mockImplementation((...values) => printed.push(values.map(String).join(' ')));
  writeFileSync(
    file,
    source.replace(/'howard-markov(?:\/(\w+))?'/g, (_, entry = 'index') =>
      JSON.stringify(join(process.cwd(), `src/${entry}.ts`)),
    ),
  );
  await import(file).finally(() => log.mockRestore());
  const shown = [...source.matchAll(/\/\/ → ?(.*)/g)].map(([, line]) => line);
  expectShown(printed.join('\n'), shown.join('\n'), source);
}

describe.each(PAGES)('%s', (page) => {
  it('shows what its examples print', async () => {
    const cwd = temporaryFolder();
    cpSync('examples', join(cwd, 'examples'), { recursive: true });
    for (const [index, { language, title, body }] of fencedBlocks(page).entries()) {
      if (title) writeFileSync(join(cwd, title), body);
      if (language === 'js') await runProgram(body, join(cwd, `example-${index}.js`));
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
