/** Rewrites KaTeX's stylesheet, with its fonts inside, as a module. Run it after updating KaTeX. */
import { readFileSync, writeFileSync } from 'node:fs';

const KATEX = new URL('../node_modules/katex/dist/', import.meta.url);
const TARGET = new URL('../src/report/write/html/katex-style.ts', import.meta.url);

/** The fonts that our formulas use. */
const FONTS = /fonts\/KaTeX_(Main-(Regular|Bold|Italic)|Math-Italic|Size\d-Regular)\.woff2/;

const css = readFileSync(new URL('katex.min.css', KATEX), 'utf8').replace(
  /@font-face\{[^}]*\}/g,
  (rule) => {
    const file = FONTS.exec(rule)?.[0];
    if (!file) return '';
    const font = readFileSync(new URL(file, KATEX), 'base64');
    return rule.replace(/src:[^;}]*/, `src:url(data:font/woff2;base64,${font}) format("woff2")`);
  },
);
const notice = '/*! KaTeX, (c) Khan Academy and other contributors, MIT licence */';

writeFileSync(
  TARGET,
  `// Written by scripts/katex-style.ts.\n// prettier-ignore\nexport const KATEX_STYLE = ${JSON.stringify(notice + css.trim())};\n`,
);
