/** Type-checks and runs programs that import the package by its name, as a user's do. */
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { format } from 'node:util';
import ts from 'typescript';
import { vi } from 'vitest';

const OPTIONS = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  resolveJsonModule: true,
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.NodeNext,
  moduleDetection: ts.ModuleDetectionKind.Force,
  types: ['node'],
  paths: {
    'howard-markov': [resolve('src/index.ts')],
    'howard-markov/*': [resolve('src/*.ts')],
  },
};

/** A strict compilation of these files, and of `sources`, which are texts by their file names. */
function compile(files, sources = {}) {
  const texts = new Map(Object.entries(sources).map(([name, text]) => [resolve(name), text]));
  const host = ts.createCompilerHost(OPTIONS);
  const { readFile } = host;
  host.readFile = (name) => texts.get(resolve(name)) ?? readFile(name);
  return ts.createProgram([...files, ...texts.keys()], OPTIONS, host);
}

/** What the compiler finds wrong in these files and sources, each with its line. */
export function typeErrors(files, sources = {}) {
  const program = compile(files, sources);
  return program.getRootFileNames().flatMap((name) => {
    const file = program.getSourceFile(name);
    const found = [
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file),
    ];
    return found.map(({ start, messageText }) => {
      const line = file.text.split('\n')[file.getLineAndCharacterOfPosition(start).line];
      return `${name}: ${line.trim()}\n${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
    });
  });
}

/** Runs a program as `file`. It gives what was printed, and what its comments `// → text` show. */
export async function runProgram(source, file) {
  const printed = [];
  const log = vi
    .spyOn(console, 'log')
    .mockImplementation((...values) => printed.push(format(...values)));
  writeFileSync(
    file,
    source.replace(/'howard-markov(?:\/(\w+))?'/g, (_, entry = 'index') =>
      JSON.stringify(resolve(`src/${entry}.ts`)),
    ),
  );
  await import(file).finally(() => log.mockRestore());
  const shown = [...source.matchAll(/\/\/ → ?(.*)/g)].map(([, line]) => line);
  return { printed: printed.join('\n'), shown: shown.join('\n') };
}
