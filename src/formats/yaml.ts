/** YAML whose scalars stay text, so that no number is rounded. Mappings become `Map`s. */
import { Composer, type Document, isAlias, isMap, isScalar, isSeq, Lexer, Parser } from 'yaml';
import type { CST, YAMLMap } from 'yaml';
import type { HowardError } from '../base/errors.js';
import { checkLimit, type Limits } from '../base/limits.js';
import { quoted } from '../base/words.js';
import { faultIn, lineAt } from './lines.js';

/** A value, and how many values it stands for once every alias in it is copied. */
interface Sized {
  readonly value: unknown;
  readonly size: number;
}

/** A long row of plain numbers, which the library would take twenty times as long to split. */
const LONG_ROW = /^( *- )\[([\d./e, -]{200,})\] *$/gm;
const ROW_TAG = '!row';

function withRowsAsText(text: string): string {
  return text.replace(LONG_ROW, (line, dash: string, row: string) =>
    /(?:^|,) *(?:,|$|-(?![\d.]))/.test(row) ? line : `${dash}${ROW_TAG} '${row}'`,
  );
}

/** The syntax tree, refused as soon as it is too deep for the recursion that follows. */
function* tokensOf(text: string, limits: Limits): Generator<CST.Token> {
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    checkLimit(parser.stack.length - 2, limits.nesting, 'The depth of nesting');
  }
  yield* parser.end();
}

function documentOf(text: string, limits: Limits): Document.Parsed {
  // The library's own check for repeated keys takes quadratic time.
  const composer = new Composer({ schema: 'failsafe', uniqueKeys: false });
  const all = [...composer.compose(tokensOf(text, limits), true, text.length)];
  const filled = all.filter(({ contents }) => contents && !(isScalar(contents) && !contents.value));
  const [document = all[0], second] = filled;
  const [error] = all.flatMap(({ errors }) => errors);
  if (error) {
    const cause = error.message.replace(/\.$/, '');
    throw faultIn(lineAt(text, error.pos[0]), `this is not valid YAML. ${cause}.`);
  }
  if (second)
    throw faultIn(lineAt(text, second.range[0]), 'a second document starts. Keep one to a file.');
  return document;
}

class Converter {
  private readonly anchors = new Map<string, Sized>();
  private copied = 0;

  constructor(
    private readonly text: string,
    private readonly limits: Limits,
  ) {}

  convert(node: unknown): Sized {
    if (isAlias(node)) {
      const target = this.anchors.get(node.source);
      if (!target) throw this.fault(node, `no anchor &${node.source} comes before this alias.`);
      this.copied += target.size;
      checkLimit(this.copied, this.limits.aliases, 'The number of values that aliases copy');
      return target;
    }
    if (!isScalar(node) && !isSeq(node) && !isMap(node)) return { value: null, size: 1 };
    let result: Sized;
    if (isScalar(node) && node.tag === ROW_TAG) {
      const row = String(node.value)
        .split(',')
        .map((entry) => entry.trim());
      result = { value: row, size: row.length };
    } else if (isScalar(node)) {
      const isNull = node.type === 'PLAIN' && /^(?:~|null|)$/.test(String(node.value));
      result = { value: isNull ? null : String(node.value), size: 1 };
    } else result = isSeq(node) ? this.list(node.items) : this.map(node);
    if (node.anchor) this.anchors.set(node.anchor, result);
    return result;
  }

  private fault(node: unknown, cause: string): HowardError {
    const offset = (isScalar(node) || isAlias(node) ? node.range?.[0] : undefined) ?? 0;
    return faultIn(lineAt(this.text, offset), cause);
  }

  private list(nodes: readonly unknown[]): Sized {
    const items = nodes.map((node) => this.convert(node));
    return {
      value: items.map(({ value }) => value),
      size: items.reduce((total, { size }) => total + size, 1),
    };
  }

  private map(node: YAMLMap): Sized {
    const entries = new Map<unknown, unknown>();
    let size = 1;
    for (const pair of node.items) {
      const key = this.convert(pair.key).value ?? (isScalar(pair.key) ? pair.key.value : '');
      if (typeof key !== 'string') throw this.fault(pair.value, 'a key must be a plain name.');
      if (entries.has(key))
        throw this.fault(pair.key, `the key ${quoted(key)} is given twice. Keep one.`);
      const item = this.convert(pair.value);
      entries.set(key, item.value);
      size += item.size;
    }
    return { value: withMerged(entries), size };
  }
}

/** YAML's merge key: `<<: *base` adds the entries of `base` that the mapping lacks. */
function withMerged(entries: Map<unknown, unknown>): Map<unknown, unknown> {
  const bases = [entries.get('<<')].flat();
  if (!bases.every((base) => base instanceof Map)) return entries;
  entries.delete('<<');
  for (const base of bases) {
    for (const [key, value] of base) if (!entries.has(key)) entries.set(key, value);
  }
  return entries;
}

export function parseYaml(source: string, limits: Limits): unknown {
  // A no-break space, as a web page leaves in copied text, is no space to YAML.
  const text = withRowsAsText(source.replaceAll('\u00a0', ' '));
  // The library needs about a hundred times the size of a text to hold its tree.
  const size = source.replace(LONG_ROW, '').length;
  checkLimit(size, limits.fileBytes / 10, 'The number of bytes of YAML', 'JSON may be far larger.');
  return new Converter(text, limits).convert(documentOf(text, limits).contents).value;
}
