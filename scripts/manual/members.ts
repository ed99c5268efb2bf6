/** The members of the exported classes and types, and the unexported types that they name. */
import assert from 'node:assert/strict';
import ts from 'typescript';
import { checker, commentOf, type Export, EXPORTS } from './exports.js';
import { code } from './markdown.js';

export const wordsOf = (node?: ts.Node): string[] => node?.getText().match(/\w+/g) ?? [];

const isOurs = (node: ts.Node): boolean => !node.getSourceFile().fileName.includes('node_modules');

/** A type as it is written, on one line and without comments. */
export function typeText(text: string): string {
  return text
    .replace(/\/\*.*?\*\/|^\||readonly /gs, '')
    .replace(/\s+/g, ' ')
    .replace(/\(([\w<>]+\[\])\)/g, '$1')
    .trim();
}

export function parametersOf({ parameters }: ts.SignatureDeclaration): string {
  return parameters
    .map(({ name, questionToken, initializer }) => {
      const word = ts.isIdentifier(name) ? name.text : 'options';
      return (questionToken ?? initializer) ? `${word}?` : word;
    })
    .join(', ');
}

function isPublic(symbol: ts.Symbol): boolean {
  const declaration = symbol.declarations?.[0];
  return (
    declaration !== undefined &&
    isOurs(declaration) &&
    !symbol.getJsDocTags().some(({ name }) => name === 'internal') &&
    !symbol.name.startsWith('__') &&
    !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier)
  );
}

/** Of overloads it is the last, which takes all that the others do. */
export function declarationOf({ name, declarations }: ts.Symbol): ts.Declaration {
  const last = declarations?.at(-1);
  assert(last, `${name} has no declaration`);
  return last;
}

const typeNodeOf = (member: ts.Symbol): ts.TypeNode | undefined =>
  (declarationOf(member) as ts.PropertySignature).type;

export function membersOf(symbol: ts.Symbol): ts.Symbol[] {
  const declared = checker.getDeclaredTypeOfSymbol(symbol);
  const members = declared.isUnion() ? [] : declared.getProperties();
  return [...(symbol.exports?.values() ?? []), ...members].filter(isPublic);
}

const DECLARED = EXPORTS.map(({ symbol }) => new Set(membersOf(symbol).map(declarationOf)));

/** Where a shared member is described: in the first type that has it and is built on no other such. */
export function homeOf(member: ts.Symbol): Export {
  const holders = EXPORTS.filter((_, k) => DECLARED[k].has(declarationOf(member)));
  const isBuiltOn = (holder: Export, base: Export): boolean =>
    base !== holder && wordsOf(declarationOf(holder.symbol)).includes(base.name);
  return holders.find((holder) => !holders.some((base) => isBuiltOn(holder, base))) ?? holders[0];
}

/** A union of strings, sorted, since the compiler's order shifts with changes elsewhere. */
function choicesIn(type: ts.Type): string | undefined {
  if (!type.isUnion() || !type.types.every((part) => part.isStringLiteral())) return undefined;
  return type.types
    .map(({ value }) => `'${value}'`)
    .sort()
    .join(' | ');
}

export function choicesOf(symbol: ts.Symbol): string | undefined {
  return choicesIn(checker.getDeclaredTypeOfSymbol(symbol));
}

/** Its name, its type and its meaning. A method has the type that it returns. */
export function memberRow(member: ts.Symbol, owner: string): string[] {
  const declaration = declarationOf(member);
  const isMethod = ts.isMethodDeclaration(declaration) || ts.isMethodSignature(declaration);
  const isStatic = ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Static;
  const name = [
    isStatic ? `${owner}.` : '',
    member.name,
    member.flags & ts.SymbolFlags.Optional ? '?' : '',
    isMethod ? `(${parametersOf(declaration)})` : '',
  ].join('');
  const written = typeNodeOf(member)?.getText();
  const resolved = checker.getNonNullableType(checker.getTypeOfSymbol(member));
  // A type that is looked up in another says nothing as it is written.
  const type =
    written && !/\['|typeof /.test(written)
      ? written
      : (choicesIn(resolved) ?? checker.typeToString(resolved));
  return [code(name), code(typeText(type)), commentOf(member)];
}

/** A row for each type that a member names and no entry exports. */
export function unexportedRows(): string[][] {
  const seen = new Set(EXPORTS.map(({ symbol }) => symbol));
  const rows: string[][] = [];
  function visit(node: ts.Node | undefined): void {
    if (!node) return;
    ts.forEachChild(node, visit);
    const found = ts.isTypeReferenceNode(node) && checker.getSymbolAtLocation(node.typeName);
    if (!found || ts.isIndexedAccessTypeNode(node.parent)) return;
    const symbol = found.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(found) : found;
    const declaration = declarationOf(symbol);
    const isAlias = ts.isTypeAliasDeclaration(declaration);
    if (!isAlias && !ts.isInterfaceDeclaration(declaration)) return;
    if (seen.has(symbol) || !isOurs(declaration)) return;
    seen.add(symbol);
    const letters = declaration.typeParameters?.map(({ name }) => name.text).join(', ');
    const keys = membersOf(symbol).map(({ name }) => name);
    const type = isAlias ? declaration.type.getText() : `{ ${keys.join(', ')} }`;
    rows.push([
      code(letters ? `${symbol.name}<${letters}>` : symbol.name),
      code(choicesOf(symbol) ?? typeText(type)),
      commentOf(symbol),
    ]);
    if (isAlias) visit(declaration.type);
  }
  for (const member of EXPORTS.flatMap(({ symbol }) => membersOf(symbol)))
    visit(typeNodeOf(member));
  return rows.sort(([a], [b]) => a.localeCompare(b, 'en'));
}
