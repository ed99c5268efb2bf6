/** Every export has a doc comment with an example, and the example compiles and prints what it shows. */
import { join } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { commentOf, examplesOf, EXPORTS } from '../../scripts/manual/exports.js';
import { temporaryFolder } from '../support/cli.js';
import { runProgram, typeErrors } from '../support/programs.js';

/** An example leaves out its imports. */
function withImports(code) {
  const imports = EXPORTS.filter(({ name }) => new RegExp(`(?<![.\\w])${name}\\b`).test(code)).map(
    ({ entry, name, symbol }) => {
      const kind = symbol.flags & ts.SymbolFlags.Value ? '' : 'type ';
      return `import ${kind}{ ${name} } from '${entry}';`;
    },
  );
  return [...imports, code].join('\n');
}

const examples = EXPORTS.flatMap(({ name, symbol }) =>
  [symbol, ...(symbol.members?.values() ?? []), ...(symbol.exports?.values() ?? [])]
    .flatMap(examplesOf)
    .map((code, k) => ({ name: `${name}-${k}`, source: withImports(code) })),
);

it.each(EXPORTS)('$name says what it is, and has an example that uses it', ({ name, symbol }) => {
  expect(commentOf(symbol)).toMatch(/\w.*\./s);
  expect(examplesOf(symbol).join('\n')).toContain(name);
});

it('has examples that pass a strict type check', () => {
  const sources = examples.map(({ name, source }) => [`test/${name}.ts`, source]);
  expect(typeErrors([], Object.fromEntries(sources))).toEqual([]);
});

it.each(examples)('the example $name prints what it shows', async ({ name, source }) => {
  const { printed, shown } = await runProgram(source, join(temporaryFolder(), `${name}.ts`));
  expect(printed).toBe(shown);
});
