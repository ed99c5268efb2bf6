/** What each entry of the package exports, as the compiler sees it. */
import assert from 'node:assert/strict';
import ts from 'typescript';
import manifest from '../../package.json' with { type: 'json' };

export interface Export {
  /** Such as `howard-markov/algebra`. */
  readonly entry: string;
  readonly name: string;
  readonly symbol: ts.Symbol;
}

const entries = Object.entries(manifest.exports).flatMap(([path, target]) =>
  typeof target === 'object'
    ? {
        entry: `${manifest.name}${path.slice(1)}`,
        file: target.default.replace('./dist', 'src').replace(/js$/, 'ts'),
      }
    : [],
);

const program = ts.createProgram(
  entries.map(({ file }) => file),
  { strict: true, target: ts.ScriptTarget.ES2023, module: ts.ModuleKind.NodeNext, types: [] },
);

export const checker = program.getTypeChecker();

function moduleOf(file: string): ts.Symbol {
  const source = program.getSourceFile(file);
  const symbol = source && checker.getSymbolAtLocation(source);
  assert(symbol, `${file} is no module`);
  return symbol;
}

export const EXPORTS: readonly Export[] = entries.flatMap(({ entry, file }) =>
  checker
    .getExportsOfModule(moduleOf(file))
    .map((alias) => ({ entry, name: alias.name, symbol: checker.getAliasedSymbol(alias) }))
    .sort((a, b) => a.name.localeCompare(b.name, 'en')),
);

export function commentOf(symbol: ts.Symbol): string {
  return ts.displayPartsToString(symbol.getDocumentationComment(checker));
}

export function examplesOf(symbol: ts.Symbol): string[] {
  return symbol
    .getJsDocTags(checker)
    .filter(({ name }) => name === 'example')
    .map(({ text }) => ts.displayPartsToString(text));
}
