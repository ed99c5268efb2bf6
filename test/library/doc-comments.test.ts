/** Every export has a doc comment with an example, and the example compiles and prints what it shows. */
import { join } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { temporaryFolder } from '../support/cli.js';
import { compile, runProgram, typeErrors } from '../support/programs.js';

const entries = Object.entries(manifest.exports)
  .filter(([, target]) => typeof target === 'object')
  .map(([path, target]) => ({
    name: `howard-markov${path.slice(1)}`,
    file: target.default.replace('./dist', 'src').replace(/js$/, 'ts'),
  }));
const program = compile(entries.map(({ file }) => file));
const checker = program.getTypeChecker();

const exported = entries.flatMap(({ name: entry, file }) =>
  checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
    .map((alias) => ({ entry, name: alias.name, symbol: checker.getAliasedSymbol(alias) })),
);

/** An example leaves out its imports. */
function withImports(code) {
  const imports = exported
    .filter(({ name }) => new RegExp(`(?<![.\\w])${name}\\b`).test(code))
    .map(({ entry, name, symbol }) => {
      const kind = symbol.flags & ts.SymbolFlags.Value ? '' : 'type ';
      return `import ${kind}{ ${name} } from '${entry}';`;
    });
  return [...imports, code].join('\n');
}

function examplesOf(symbol) {
  return symbol
    .getJsDocTags(checker)
    .filter(({ name }) => name === 'example')
    .map(({ text }) => ts.displayPartsToString(text));
}

const examples = exported.flatMap(({ name, symbol }) =>
  [symbol, ...(symbol.members?.values() ?? []), ...(symbol.exports?.values() ?? [])]
    .flatMap(examplesOf)
    .map((code, k) => ({ name: `${name}-${k}`, source: withImports(code) })),
);

it.each(exported)('$name says what it is, and has an example that uses it', ({ name, symbol }) => {
  expect(ts.displayPartsToString(symbol.getDocumentationComment(checker))).toMatch(/\w.*\./s);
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
