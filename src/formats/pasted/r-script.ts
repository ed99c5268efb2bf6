/** A matrix as an R script makes it. The script is read, never run. */
import { HowardError } from '../../base/errors.js';
import { quoted } from '../../base/words.js';
import { type Draft, matrixDraft } from '../../model/draft.js';
import { cleanName, invalid } from '../../model/loose.js';
import { StateIndex } from '../../model/state-index.js';
import { splitOutside } from './cells.js';

function atCommas(list: string): string[] {
  return splitOutside(list, (character) => character === ',').map((item) => item.trim());
}

/** The arguments of `text`, if it is a call of the function `name`. */
function argumentsOf(name: string, text = ''): string[] | undefined {
  const isCall = text.startsWith(`${name}(`) && text.endsWith(')');
  return isCall ? atCommas(text.slice(name.length + 1, -1)) : undefined;
}

const MATRIX_ARGUMENTS = ['data', 'nrow', 'ncol', 'byrow', 'dimnames'];

/** As in R, arguments without a name fill the places that the named ones leave. */
function matched(items: readonly string[]): Map<string | undefined, string> {
  const parts = items.map((item) => /^(?:(\w+)\s*=\s*)?(.*)$/s.exec(item) ?? []);
  const free = MATRIX_ARGUMENTS.filter((key) => !parts.some(([, name]) => name === key));
  return new Map(parts.map(([, name, value = '']) => [name ?? free.shift(), value]));
}

/** What a script has assigned to each name. */
type Variables = ReadonlyMap<string, string>;
/** The names of the rows and of the columns, as far as they have any. */
type Dimnames = readonly (readonly string[] | undefined)[];

interface RMatrix {
  readonly rows: readonly (readonly string[])[];
  readonly dimnames: Dimnames;
}

function resolved(text: string | undefined, variables: Variables): string {
  return variables.get(text ?? '') ?? text ?? '';
}

/** The items of `c(...)` or of a range such as `1:3`, or of a variable that holds one. */
function itemsOf(text: string | undefined, variables: Variables): string[] | undefined {
  const value = resolved(text, variables);
  const [, first, last] = /^(\d{1,4}) *: *(\d{1,4})$/.exec(value)?.map(Number) ?? [];
  if (last >= first) return Array.from({ length: last - first + 1 }, (_, k) => String(first + k));
  return argumentsOf('c', value);
}

/** A vector or a matrix, and the divisor behind it. */
function divided(text: string): [whole: string, divide: (item: string) => string] {
  const [, whole = text, divisor] = /^(.*\)) *\/ *([\d.]+)$/s.exec(text) ?? [];
  return [whole, (item) => (divisor ? `(${item})/${divisor}` : item)];
}

function numbersOf(text: string | undefined, variables: Variables): string[] {
  const [vector, divide] = divided(resolved(text, variables));
  return itemsOf(vector, variables)?.map(divide) ?? [];
}

function namesOf(text: string | undefined, variables: Variables): string[] | undefined {
  return itemsOf(text, variables)?.map((name) => cleanName(name.replace(/^(["'])(.*)\1$/, '$2')));
}

/** The two vectors of `list(from = c("a", "b"), to = states)`. Nothing if one is not understood. */
function dimnamesOf(text: string, variables: Variables): Dimnames | undefined {
  const sides = argumentsOf('list', resolved(text, variables))?.map((side) =>
    side.replace(/^\w+\s*=\s*/, ''),
  );
  const names = sides?.map((side) => namesOf(side, variables));
  return sides?.every((side, k) => side === 'NULL' || names?.[k]) ? names : undefined;
}

function turned(rows: readonly (readonly string[])[]): string[][] {
  return rows.map((_, i) => rows.map((row) => row[i]));
}

/** Without `byrow`, R fills column by column. */
function matrixCall(items: readonly string[], variables: Variables): RMatrix | undefined {
  const given = matched(items);
  const values = numbersOf(given.get('data'), variables);
  const size = Math.round(Math.sqrt(values.length));
  const byrow = given.get('byrow') ?? 'F';
  const dimnames = dimnamesOf(given.get('dimnames') ?? 'list(NULL)', variables);
  const isUnderstood =
    [...given.keys()].every((key) => MATRIX_ARGUMENTS.includes(key ?? '')) &&
    ['nrow', 'ncol'].every(
      (key) => !given.has(key) || Number(resolved(given.get(key), variables)) === size,
    ) &&
    /^(?:TRUE|FALSE|T|F)$/.test(byrow);
  if (!isUnderstood || !dimnames || size === 0 || size ** 2 !== values.length) return undefined;
  const rows = Array.from({ length: size }, (_, i) => values.slice(i * size, (i + 1) * size));
  return { rows: byrow.startsWith('T') ? rows : turned(rows), dimnames };
}

function bindCall(
  items: readonly string[],
  byRow: boolean,
  variables: Variables,
): RMatrix | undefined {
  const parts = items.map((item) => /^(?:["']?([^=()"']+?)["']?\s*=\s*)?(.*)$/s.exec(item) ?? []);
  const rows = parts.map(([, , vector]) => numbersOf(vector, variables));
  if (rows.some((row) => row.length !== rows.length)) return undefined;
  const names = parts.every(([, name]) => name) ? parts.map(([, name]) => name) : undefined;
  return { rows: byRow ? rows : turned(rows), dimnames: byRow ? [names] : [undefined, names] };
}

function notUnderstood(statement: string): Error {
  const wanted = 'Give a square matrix(c(...), nrow = N, byrow = TRUE), or paste its print.';
  return new HowardError('SYNTAX', `${quoted(statement)} is not understood. ${wanted}`);
}

/** A script may make one matrix and name its states. Anything else might change it, and is refused. */
class Script {
  matrix?: RMatrix;
  private own?: string;
  private readonly variables = new Map<string, string>();

  read(statement: string): void {
    const targets = splitOutside(
      statement.replaceAll('<-', '='),
      (character) => character === '=',
    ).map((part) => part.trim());
    const value = targets.pop() ?? '';
    const chain = argumentsOf('new', value);
    if (chain) return this.readChain(chain, statement);
    const [whole, divide] = divided(value);
    const [, name, call] = /^(matrix|[rc]bind)\((.*)\)$/s.exec(whole) ?? [];
    if (name && !this.matrix) {
      const items = atCommas(call);
      const made =
        name === 'matrix'
          ? matrixCall(items, this.variables)
          : bindCall(items, name === 'rbind', this.variables);
      if (!made) throw notUnderstood(statement);
      this.matrix = { ...made, rows: made.rows.map((row) => row.map(divide)) };
      this.own = targets[0];
      return;
    }
    const isHarmless = targets.length > 0 || /^(?:(?:library|print)\(\w+\)|[\w.]*)$/.test(value);
    if (name || !isHarmless || !targets.every((target) => this.assign(target, value)))
      throw notUnderstood(statement);
  }

  /** `new("markovchain", states = ..., transitionMatrix = ...)`, of the package of that name. */
  private readChain([kind, ...items]: readonly string[], statement: string): void {
    const given = matched(items);
    const matrix = given.get('transitionMatrix');
    if (!/^["']markovchain["']$/.test(kind) || !matrix) throw notUnderstood(statement);
    if (matrix !== this.own) this.read(matrix);
    if (!this.matrix) throw notUnderstood(statement);
    const { rows, dimnames } = this.matrix;
    const isByColumn = given.get('byrow')?.startsWith('F');
    const [first, second] = dimnames.some(Boolean)
      ? dimnames
      : [namesOf(given.get('states'), this.variables)];
    this.matrix = isByColumn
      ? { rows: turned(rows), dimnames: [second, first] }
      : { rows, dimnames: [first, second] };
  }

  private assign(target: string, value: string): boolean {
    const { matrix, variables, own } = this;
    if (matrix && target.endsWith(`names(${own})`)) {
      const side = ['row', 'col'].indexOf(target.slice(0, 3));
      const names = namesOf(value, variables);
      const dimnames =
        side < 0
          ? dimnamesOf(value, variables)
          : names && [0, 1].map((k) => (k === side ? names : matrix.dimnames[k]));
      if (dimnames) this.matrix = { ...matrix, dimnames };
      return dimnames !== undefined;
    }
    variables.set(target, resolved(value, variables));
    // What is computed from the matrix, such as its transpose, may be the one that is meant.
    return /^[\w.]+$/.test(target) && ![target, ...value.split(/[^\w."']+/)].includes(own ?? ' ');
  }
}

/** `matrix(c(...), nrow = 2, byrow = TRUE)`, `rbind(c(...), c(...))` or `cbind`, with its names. */
export function readRScript(source: string): Draft {
  const text = source.replace(/("[^"\n]*")|#.*|^[>+] /gm, '$1').replace(/(<-|=)\s*\n/g, '$1');
  const script = new Script();
  for (const statement of splitOutside(text, (character) => '\n;'.includes(character)))
    script.read(statement.trim());
  if (!script.matrix) throw notUnderstood(text.trim());
  const { rows, dimnames } = script.matrix;
  const states = dimnames[0] ?? dimnames[1];
  const order = states?.map((name) => (dimnames[1] ?? states).indexOf(name)) ?? [...rows.keys()];
  if (order.length !== rows.length || order.includes(-1))
    throw invalid('the rows and the columns have other names. Give both the name of each state.');
  return matrixDraft(
    rows.map((row) => order.map((k) => row[k])),
    { states: states && new StateIndex(states).names },
  );
}
