/** The API reference, from the declarations and their doc comments. */
import ts from 'typescript';
import { commentOf, examplesOf, type Export, EXPORTS } from './exports.js';
import { code, table } from './markdown.js';
import {
  choicesOf,
  declarationOf,
  homeOf,
  memberRow,
  membersOf,
  parametersOf,
  typeText,
  unexportedRows,
  wordsOf,
} from './members.js';

const INTRODUCTION = `# API reference

Every export of the three entries. [The library](library.md) is the guide to them. An option has the
meaning of the [flag](commands.md#every-flag) of its name, and \`T\` is
[the type of a result's numbers](library.md#types). The examples leave out their imports.
\`npm run docs\` writes this page from the doc comments.`;

const isValue = ({ symbol }: Export): boolean => (symbol.flags & ts.SymbolFlags.Value) !== 0;

/** A type whose name is a function's, but for its case, has the second heading of that name. */
function link(exported: Export): string {
  const anchor = exported.name.toLowerCase();
  const isSecond = !isValue(exported) && EXPORTS.some(({ name }) => name === anchor);
  return `[${code(exported.name)}](#${anchor}${isSecond ? '-1' : ''})`;
}

/** The generic signatures serve inference and are hard to read, so only their exported types are named. */
function usage({ name, symbol }: Export): string {
  const widest = declarationOf(symbol) as ts.FunctionDeclaration;
  const linksIn = (nodes: readonly (ts.Node | undefined)[]): string[] =>
    [...new Set(nodes.flatMap(wordsOf))]
      .flatMap((word) => EXPORTS.filter((other) => other.name === word))
      .map(link);
  const takes = linksIn([
    ...(widest.typeParameters ?? []).map((t) => t.constraint),
    ...widest.parameters.map(({ type }) => type),
  ]);
  const gives = linksIn([widest.type]).slice(0, 2);
  const wait = wordsOf(widest.type)[0] === 'Promise' ? 'await ' : '';
  return [
    code(`${wait}${name}(${parametersOf(widest)})`),
    ...(takes.length > 0 ? [`takes ${takes.join(', ')}`] : []),
    `gives ${gives.join(' of ') || code(widest.type?.getText() ?? 'void')}`,
  ].join(' · ');
}

/** The members of a class or an object type, or else what a type stands for. */
function contents(exported: Export): string[] {
  const { name, symbol } = exported;
  const members = membersOf(symbol).map((member) => ({ member, home: homeOf(member) }));
  if (members.length === 0) {
    const alias = symbol.declarations?.find(ts.isTypeAliasDeclaration)?.type;
    const type = choicesOf(symbol) ?? (alias && ts.isUnionTypeNode(alias) && alias.getText());
    return type ? [code(typeText(type))] : [];
  }
  const from = (type: Export): ts.Symbol[] =>
    members.filter(({ home }) => home === type).map(({ member }) => member);
  const rows = from(exported).map((member) => memberRow(member, name));
  const shared = [...new Set(members.map(({ home }) => home))]
    .filter((home) => home !== exported)
    .map(
      (home) =>
        `As in ${link(home)}: ${from(home)
          .map((member) => code(member.name))
          .join(', ')}.`,
    );
  return [...(rows.length > 0 ? [table(['Member', 'Type', 'Meaning'], rows)] : []), ...shared];
}

function section(exported: Export): string[] {
  const { name, symbol } = exported;
  const isFunction = (symbol.flags & ts.SymbolFlags.Function) !== 0;
  // A type's example mostly just names it.
  const examples = examplesOf(symbol).filter((text) => isValue(exported) || text.includes('→'));
  return [
    `### ${code(name)}`,
    ...(isFunction
      ? [usage(exported), commentOf(symbol)]
      : [commentOf(symbol), ...contents(exported)]),
    ...examples.map((text) => `\`\`\`typescript\n${text}\n\`\`\``),
  ];
}

export function apiReference(): string {
  const entries = [...new Set(EXPORTS.map(({ entry }) => entry))];
  const groups = entries
    .flatMap((entry) => {
      const own = EXPORTS.filter((exported) => exported.entry === entry);
      return [
        { title: code(entry), members: own.filter(isValue) },
        { title: `Types of ${code(entry)}`, members: own.filter((e) => !isValue(e)) },
      ];
    })
    .filter(({ members }) => members.length > 0);
  return [
    INTRODUCTION,
    groups.map(({ title, members }) => `- ${title}: ${members.map(link).join(', ')}`).join('\n'),
    ...groups.flatMap(({ title, members }) => [`## ${title}`, ...members.flatMap(section)]),
    '## Types that are not exported',
    table(['Name', 'Type', 'Meaning'], unexportedRows()),
  ].join('\n\n');
}
