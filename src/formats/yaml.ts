/** YAML whose scalars stay text, so that no number is rounded. Mappings become `Map`s. */
import {
  type Event,
  EVENT_ID,
  getScalarValue,
  parseEvents,
  SCALAR_STYLE,
  type ScalarEvent,
  YAMLException,
} from 'js-yaml';
import type { HowardError } from '../base/errors.js';
import { checkLimit, type Limits } from '../base/limits.js';
import { quoted } from '../base/words.js';
import type { ParsedSpec } from '../model/read-spec.js';
import { faultIn, lineAt, lineCounter } from './lines.js';

const BRACKETS = /(?<![^\s[{,])(?:"(?:[^"\\]|\\.){0,999}"|'[^']{0,999}'|#.*)|[[\]{}]/g;
const DEEPEST_INDENT = 40;

/** Inside brackets, people indent as they would in JSON. YAML wants each line past its key. */
function withBracketsIndented(text: string): string {
  let [depth, padding] = [0, ''];
  const lines = text.split('\n').map((line) => {
    const isInside = depth > 0;
    if (!isInside) padding = ' '.repeat(Math.min(line.search(/[^ -]|$/), DEEPEST_INDENT) + 1);
    for (const [mark] of line.matchAll(BRACKETS)) {
      if (mark === '[' || mark === '{') depth++;
      else if (depth > 0 && (mark === ']' || mark === '}')) depth--;
    }
    return isInside ? padding + line : line;
  });
  return lines.join('\n');
}

function adviceFor(reason: string, line: string): string {
  if (/^ *\t/.test(line)) return 'Indent with spaces, not tabs.';
  if (/\\[dt]?frac/.test(line)) return "Put LaTeX in single quotes, as in '\\frac{1}{2}'.";
  if (/flow collection|deficient/.test(reason))
    return 'Check the commas and brackets, here and in the line before.';
  return 'Check the indentation, and put quotes round a text that holds ": " or starts with a sign.';
}

function eventsOf(text: string, limits: Limits, mayIndent = true): [string, Event[]] {
  try {
    return [text, parseEvents(text, { maxDepth: limits.nesting + 2 })];
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    const { reason, mark: { position = 0 } = {} } = error;
    if (mayIndent && reason === 'deficient indentation')
      return eventsOf(withBracketsIndented(text), limits, false);
    if (reason.includes('maxDepth'))
      checkLimit(limits.nesting + 1, limits.nesting, 'The depth of nesting');
    const line = lineAt(text.trimEnd(), position);
    const advice = adviceFor(reason, text.split('\n', line)[line - 1]);
    throw faultIn(line, `this is not valid YAML: ${reason.slice(0, 100)}. ${advice}`);
  }
}

/** Builds the values from the parser's events, in one pass. */
class Composer {
  private readonly lines = new Map<unknown, number>();
  private readonly lineOf: (offset: number) => number;
  /** Each value, and how many it stands for once every alias in it is copied. */
  private readonly anchors = new Map<string, { value: unknown; size: number }>();
  private at = 0;
  private offset = 0;
  private copied = 0;

  constructor(
    private readonly text: string,
    private readonly events: readonly Event[],
    private readonly limits: Limits,
  ) {
    this.lineOf = lineCounter(text);
  }

  document(): ParsedSpec {
    let spec: unknown = null;
    // Each document is an opening event, one value and a closing event.
    while (this.at++ < this.events.length) {
      const value = this.value();
      if (value !== null && spec !== null) {
        const line = this.lines.get(value) ?? this.lineOf(this.offset);
        throw faultIn(line, 'a second document starts. Keep one to a file.');
      }
      spec ??= value;
      this.at++;
    }
    return { spec, lines: this.lines };
  }

  private fault(cause: string): HowardError {
    return faultIn(lineAt(this.text, this.offset), cause);
  }

  private value(): unknown {
    const before = this.at + this.copied;
    const event = this.events[this.at++];
    if (event.type === EVENT_ID.DOCUMENT || event.type === EVENT_ID.POP) return null;
    const anchor = event.anchorStart < 0 ? '' : this.text.slice(event.anchorStart, event.anchorEnd);
    if (event.type === EVENT_ID.ALIAS) return this.alias(anchor, event.anchorStart);
    let value: unknown;
    if (event.type === EVENT_ID.SCALAR) value = this.scalar(event);
    else {
      const line = this.lineOf((this.offset = event.start));
      value = event.type === EVENT_ID.SEQUENCE ? this.list() : this.map();
      this.lines.set(value, line);
    }
    if (anchor) this.anchors.set(anchor, { value, size: this.at + this.copied - before });
    return value;
  }

  private alias(name: string, offset: number): unknown {
    this.offset = offset;
    const target = this.anchors.get(name);
    if (!target) throw this.fault(`no anchor &${name} comes before this alias.`);
    this.copied += target.size;
    checkLimit(this.copied, this.limits.aliases, 'The number of values that aliases copy');
    return target.value;
  }

  private scalar(event: ScalarEvent): string | null {
    this.offset = Math.max(this.offset, event.valueStart);
    const text = getScalarValue(this.text, event);
    const isNull = text === '' || text === '~' || text === 'null';
    return isNull && event.style === SCALAR_STYLE.PLAIN ? null : text;
  }

  /** Whether the list or the map has another item. If not, its end is passed. */
  private continues(): boolean {
    if (this.events[this.at].type !== EVENT_ID.POP) return true;
    this.at++;
    return false;
  }

  private list(): unknown[] {
    const items: unknown[] = [];
    while (this.continues()) items.push(this.value());
    return items;
  }

  private map(): Map<unknown, unknown> {
    const entries = new Map<unknown, unknown>();
    let merges = false;
    while (this.continues()) {
      const event = this.events[this.at];
      const key =
        this.value() ?? (event.type === EVENT_ID.SCALAR && getScalarValue(this.text, event));
      if (typeof key !== 'string') throw this.fault('a key must be a plain name.');
      if (entries.has(key)) throw this.fault(`the key ${quoted(key)} is given twice. Keep one.`);
      // In quotes, the merge key is a name like any other.
      merges ||=
        key === '<<' && event.type === EVENT_ID.SCALAR && event.style === SCALAR_STYLE.PLAIN;
      const item = this.value();
      if (item === null && /[^\s:]:\S/.test(key))
        throw this.fault(`${quoted(key)} has no value. In YAML, a space follows the colon.`);
      entries.set(key, item);
    }
    return merges ? withMerged(entries) : entries;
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

export function parseYaml(source: string, limits: Limits): ParsedSpec {
  // The parser's events take up to a hundred times the room of the text.
  checkLimit(
    source.length,
    limits.fileBytes / 5,
    'The number of bytes of YAML',
    'JSON may be larger.',
  );
  // A no-break space, as a web page leaves in copied text, is no space to YAML.
  const [text, events] = eventsOf(source.replaceAll('\u00a0', ' '), limits);
  return new Composer(text, events, limits).document();
}
