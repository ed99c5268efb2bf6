/**
 * Compiles the report of every example and of some awkward models, and the worksheets, with pdflatex:
 * as a document, and as a fragment under the packages that it names alone.
 * It fails on any error, overfull box or missing character.
 *
 *     npm run check:latex [-- [--out FOLDER] NAME...]
 */
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { buildModel } from '../src/model/build.js';
import { EXAMPLES, exampleSpec } from '../src/model/examples.js';
import { askAnalyze } from '../src/questions/analyze.js';
import { askPlot } from '../src/questions/plot/answer.js';
import { askReport } from '../src/questions/report.js';
import { askResolvent } from '../src/questions/resolvent.js';
import { askSheet } from '../src/questions/sheet.js';
import { askSolve } from '../src/questions/solve.js';
import { askTransient } from '../src/questions/transient.js';
import { writeLatex } from '../src/report/write/latex.js';
import { AWKWARD_MODELS, dense } from '../test/support/awkward.js';
import { AWKWARD_SHEET } from '../test/support/awkward-sheet.js';

const example = (name: string) => buildModel(exampleSpec(name));

const ALL = { sections: 'all' };
const SHEETS = ['homework', 'reliability', 'decisions'];

const units = (set: Record<string, string>) => buildModel(exampleSpec('parallel-units'), { set });

const PLOTS = {
  time: () => askPlot(units({ lambda: '1e-7', mu: '1' }), ['1 - A(t)', '1 - R(t)'], { log: 'x,y' }),
  narrow: () => askPlot(units({ lambda: '1e-6', mu: '1' }), ['A(t)']),
  parameter: () => askPlot(units({ lambda: '1/10' }), ['R(t)'], { at: '10,100' }),
  pole: () => askPlot(example('gamblers-ruin'), ['1/(3p - 1)', 'E_2[T_{0,4}]'], { range: '-1..1' }),
  lines: () => askPlot(example('taxicab'), ['P^n']),
  policies: () => askPlot(example('lathe-in-letters'), ['policies']),
};

const CASES = [
  ...Object.entries(PLOTS).map(([name, ask]) => ({ name: `plot-${name}`, ask })),
  ...SHEETS.flatMap((name) =>
    [false, true].map((answers) => ({
      name: `${name}-${answers ? 'solutions' : 'problems'}`,
      ask: () => askSheet(readFileSync(`examples/${name}.md`, 'utf8'), { answers }),
    })),
  ),
  { name: 'all-markdown', ask: () => askSheet(AWKWARD_SHEET) },
  ...EXAMPLES.map(({ name }) => ({ name, ask: () => askReport(example(name), ALL) })),
  ...Object.entries(AWKWARD_MODELS).map(([name, spec]) => ({
    name,
    ask: () => askReport(buildModel(spec), ALL),
  })),
  { name: 'discounted', ask: () => askReport(example('automobile'), { ...ALL, discount: '0.97' }) },
  { name: 'horizon', ask: () => askReport(example('taxicab'), { horizon: 40 }) },
  // What a report leaves out for its size, the other commands must still fit on a page.
  { name: 'large-steps', ask: () => askSolve(example('automobile')) },
  { name: 'large-transient', ask: () => askTransient(buildModel(dense(7, 97))) },
  { name: 'large-resolvent', ask: () => askResolvent(buildModel(AWKWARD_MODELS['cycle-12'])) },
  { name: 'large-analysis', ask: () => askAnalyze(buildModel(dense(26, 97)), { show: 'all' }) },
];

/** The article class has the fewest ems to a line at 12 points. */
function inArticle(fragment: string): string {
  const packages = fragment
    .split('\n')[0]
    .match(/ams\w+|tikz/g)
    ?.join();
  const preamble = `\\documentclass[12pt]{article}\n\\usepackage{${packages}}`;
  const libraries = /^%.*arrows/.test(fragment)
    ? '\\usetikzlibrary{arrows.meta, shapes.geometric}'
    : '';
  return `${preamble}${libraries}\n\\begin{document}\n${fragment}\\end{document}\n`;
}

/** What TeX complains of. One run must do, as a user may not know to make two. */
function faultsOf(folder: string, name: string, latex: string): string[] {
  writeFileSync(join(folder, `${name}.tex`), latex);
  const flags = ['-interaction=batchmode', '-halt-on-error', '-no-shell-escape'];
  const { error, status } = spawnSync('pdflatex', [...flags, `${name}.tex`], { cwd: folder });
  if (error) throw new Error(`Cannot run pdflatex. See docs/output.md. (${error.message})`);
  const log = readFileSync(join(folder, `${name}.log`), 'latin1');
  const faults = log.match(/^(!|Overfull|Missing character).*/gm) ?? [];
  return status === 0 ? faults : [...faults, `pdflatex ended with status ${status}`];
}

const { values, positionals } = parseArgs({
  options: { out: { type: 'string' } },
  allowPositionals: true,
});
const unknown = positionals.find((name) => !CASES.some((known) => known.name === name));
if (unknown) throw new Error(`There is no case "${unknown}".`);
const folder = values.out ?? mkdtempSync(join(tmpdir(), 'howard-latex-'));
mkdirSync(folder, { recursive: true });

for (const { name, ask } of CASES) {
  if (positionals.length > 0 && !positionals.includes(name)) continue;
  const document = (await ask()).document(true);
  const files = {
    [name]: writeLatex(document, { standalone: true }),
    [`${name}-fragment`]: inArticle(writeLatex(document)),
  };
  for (const [file, latex] of Object.entries(files)) {
    const faults = faultsOf(folder, file, latex);
    console.log([`${faults.length > 0 ? 'FAIL' : 'ok  '} ${file}`, ...faults].join('\n     '));
    if (faults.length > 0) process.exitCode = 1;
  }
}

if (process.exitCode || values.out) console.log(`The files are in ${folder}`);
else rmSync(folder, { recursive: true });
