/** The two formats that a browser shows: Markdown and HTML. */
import { readFileSync } from 'node:fs';
import katex from 'katex';
import { parseHTML } from 'linkedom';
import { describe, expect, it } from 'vitest';
import * as ex from '../../../src/expression/build.js';
import { equation, heading, paragraph, table } from '../../../src/report/document.js';
import { writeHtml } from '../../../src/report/write/html.js';
import { KATEX_STYLE } from '../../../src/report/write/html/katex-style.js';
import { writeMarkdown } from '../../../src/report/write/markdown.js';
import { AWKWARD_NAMES } from '../../support/awkward.js';

const everywhere = (name) => [
  heading(1, name),
  paragraph(name),
  table([name], [[ex.text(name)]]),
  equation(ex.indexed('v', name), ex.ONE),
];

describe('writeHtml', () => {
  it.each([...AWKWARD_NAMES, '</title><script>alert(1)</script>'])(
    'shows %s as typed',
    async (name) => {
      const { document } = parseHTML(await writeHtml(everywhere(name), { standalone: true }));
      for (const selector of ['h1', 'p', 'th', 'td'])
        expect(document.querySelector(selector).textContent).toBe(name);
      const typeset = document.querySelector('.equation msub').lastChild.textContent;
      // As in TeX, single quotes inside a formula are curled.
      const curled = name.replaceAll('`', '‘').replaceAll("'", '’');
      expect(typeset.replaceAll('\u00a0', ' ')).toBe(curled);
      expect(document.querySelector('script, b')).toBeNull();
    },
  );

  it('makes a page that asks for nothing from the network', async () => {
    const page = await writeHtml(everywhere('a'), { standalone: true });
    expect(page).toContain('@font-face');
    expect(page).not.toMatch(/url\((?!data:)|\b(src|href)=|@import/);
    expect(await writeHtml(everywhere('a'))).not.toContain('<style');
  });

  it('holds the styles of the KaTeX that is installed (if not, run scripts/katex-style.ts)', () => {
    const rules = (css) => css.replace(/@font-face\{[^}]*\}|\/\*.*?\*\//g, '').trim();
    const installed = readFileSync('node_modules/katex/dist/katex.min.css', 'utf8');
    expect(rules(KATEX_STYLE)).toBe(rules(installed));
  });
});

describe('writeMarkdown', () => {
  it.each(AWKWARD_NAMES)('escapes %s, and KaTeX takes it in a formula', (name) => {
    const [title, text, grid, math] = writeMarkdown(everywhere(name)).split('\n\n');
    expect(text.replace(/\\(.)/g, '$1')).toBe(name);
    expect(text.replace(/\\./g, '')).not.toMatch(/[\\`*_[\]<>|~$&#]/);
    expect([title, grid]).toEqual([`# ${text}`, `| ${text} |\n| :-- |\n| ${text} |`]);
    const formula = math.split('\n').slice(1, -2).join('\n');
    expect(formula).not.toMatch(/[`|<>]/);
    katex.renderToString(formula, { strict: 'ignore' });
  });

  it('starts no list by accident', () => {
    expect(writeMarkdown([paragraph('1. a'), paragraph('- b')])).toBe('1\\. a\n\n\\- b\n');
  });

  it('draws a diagram with Mermaid, with names as text', () => {
    const figure = {
      kind: 'diagram',
      states: [{ name: 'a"]' }, { name: 'end', action: 'wait' }],
      classes: [
        { states: [0], recurrent: false },
        { states: [1], recurrent: true },
      ],
      edges: [{ from: 0, to: 1, label: ex.symbol('lambda') }],
    };
    expect(writeMarkdown([{ kind: 'figure', figure, caption: 'States.' }]).split('\n')).toEqual([
      '```mermaid',
      'flowchart LR',
      '  s0(["a#34;#93;"])',
      '  subgraph c1 [recurrent]',
      '    s1(["end<br>(wait)"])',
      '  end',
      '  s0 -->|"λ"| s1',
      '```',
      '',
      'States.',
      '',
    ]);
  });
});
