/** Cassandra's `.mdp` files. Indices count from 0, `*` means all, and a later entry wins. */
import { HowardError } from '../base/errors.js';
import { checkLimit, type Limits } from '../base/limits.js';
import { reportProgress } from '../base/progress.js';
import { counted, quoted, suggestion } from '../base/words.js';
import { countingNames, type Draft, type DraftAction } from '../model/draft.js';
import { cleanName } from '../model/loose.js';
import type { Context } from './context.js';
import { eachLine, faultIn, linesOf } from './lines.js';

const KEYWORDS = [
  'discount',
  'values',
  'states',
  'actions',
  'observations',
  'start',
  'T',
  'R',
  'O',
];
const KEYS = new Set(
  [...KEYWORDS, 'start include', 'start exclude'].map((key) => key.toLowerCase()),
);

/** A keyword and what follows it, up to the next. */
interface Statement {
  /** In small letters. */
  readonly key: string;
  readonly line: number;
  /** The words after each of its colons. */
  readonly parts: string[][];
}

/** The values that a row has been given: one for every next state, then some exceptions. */
interface Row {
  everywhere?: string;
  readonly entries: Map<number, string>;
  readonly line: number;
}

/** Line breaks mean nothing, so a word is known for a keyword only by the colon after it. */
function statementsOf(text: string): Statement[] {
  const statements: Statement[] = [];
  const leading: string[] = [];
  let [words, line] = [leading, 1];
  const noKeyword = (word: string): HowardError =>
    faultIn(line, `there is no keyword ${quoted(word)}. ${suggestion(word, KEYWORDS)}`);
  const colon = (): void => {
    const last = statements.at(-1);
    // The one word between two colons of an entry is an action or a state, whatever its name.
    if (last?.key.length === 1 && words.length === 1) return void last.parts.push((words = []));
    const word = words
      .splice(/^start (?:in|ex)clude$/i.test(words.slice(-2).join(' ')) ? -2 : -1)
      .join(' ');
    if (!KEYS.has(word.toLowerCase()) || leading.length > 0) throw noKeyword(leading[0] ?? word);
    statements.push({ key: word.toLowerCase(), line, parts: [(words = [])] });
  };
  eachLine(linesOf(text.replace(/#.*/g, '')), ({ number, text: content }) => {
    for (const [word] of content.matchAll(/:|[^\s:]+/g)) {
      if (word === ':') colon();
      else if (/^[+-]$/.test(words.at(-1) ?? '') && /^[\d.]/.test(word))
        words[words.length - 1] += word;
      else words.push(word);
      if (word !== ':') line = number;
    }
  });
  if (leading.length > 0) throw noKeyword(leading[0]);
  return statements;
}

/** The states or the actions. A mere count makes no list until every limit has been checked. */
class Names {
  readonly size: number;
  private names?: readonly string[];
  private readonly positions: Map<string, number>;

  constructor(
    private readonly noun: string,
    statement: Statement | undefined,
    limits: Limits,
  ) {
    if (!statement)
      throw new HowardError('SYNTAX', `"${noun}s:" is missing. Give a count or names.`);
    const [words] = statement.parts;
    const isCount = words.length === 1 && /^\d+$/.test(words[0]);
    this.size = isCount ? Number(words[0]) : words.length;
    checkLimit(this.size, limits.states, `The number of ${noun}s`);
    if (!isCount) this.names = words.map(cleanName);
    this.positions = new Map(this.names?.map((name, k) => [name, k]));
    if (this.size === 0 || (!isCount && this.positions.size < this.size))
      throw faultIn(statement.line, `give at least one ${noun}, and no name twice.`);
  }

  get list(): readonly string[] {
    return (this.names ??= countingNames(this.size, 0));
  }

  find(word: string, line: number): number {
    const isIndex = /^\d+$/.test(word) && Number(word) < this.size;
    const found = this.positions.get(word.normalize()) ?? (isIndex ? Number(word) : undefined);
    if (found !== undefined) return found;
    const cause = `there is no ${this.noun} ${quoted(word)}. ${suggestion(word, this.list)}`;
    throw faultIn(line, cause, 'UNKNOWN_NAME');
  }

  matching(word: string, line: number): number[] {
    return word === '*' ? [...Array(this.size).keys()] : [this.find(word, line)];
  }
}

/** All the T entries, or all the R entries. */
class Table {
  private readonly rows = new Map<number, Row>();
  private written = 0;

  constructor(
    private readonly states: Names,
    private readonly actions: Names,
    private readonly limits: Limits,
    private readonly start?: ReadonlyMap<number, string>,
  ) {}

  row(action: number, state: number): Row | undefined {
    return this.rows.get(action * this.states.size + state);
  }

  read({ key, line, parts }: Statement): void {
    const [last, ...data] = parts[parts.length - 1];
    const indices = [...parts.slice(0, -1).flat(), last ?? ''];
    // Files that began as POMDPs keep a wildcard for the observation.
    if (key === 'r' && indices.length === 4 && indices[3] === '*') indices.pop();
    if (indices.length > 3) throw faultIn(line, 'expected at most "action : state : next state".');
    const [action, state = '*', next] = indices;
    const rowOf = this.filler(indices.length, next, data, { key, line });
    const [actions, states] = [
      this.actions.matching(action, line),
      this.states.matching(state, line),
    ];
    const { size } = this.states;
    // A row is filled if it is spelt out, or if one probability stands for every next state.
    const isSpread =
      data[0] === 'uniform' || (key === 't' && next === '*' && Number(data[0]) !== 0);
    const few = data[0] === 'reset' ? (this.start?.size ?? 1) : 1;
    this.written += actions.length * states.length * (isSpread || data.length > 1 ? size : few);
    checkLimit(this.written, this.limits.entries, 'The number of transitions');
    for (const a of actions) {
      for (const i of states) this.rows.set(a * size + i, rowOf(i, this.row(a, i)));
    }
  }

  /** How the statement changes the row of each state. */
  private filler(
    indexCount: number,
    next: string | undefined,
    data: readonly string[],
    { key, line }: Pick<Statement, 'key' | 'line'>,
  ): (state: number, old: Row | undefined) => Row {
    const { size } = this.states;
    const whole = (everywhere?: string, entries: Iterable<[number, string]> = []): Row => ({
      everywhere,
      entries: new Map(entries),
      line,
    });
    const word = key === 't' && data.length === 1 && indexCount < 3 ? data[0] : '';
    if (word === 'uniform') return () => whole(`1/${size}`);
    if (word === 'identity') return (state) => whole(undefined, [[state, '1']]);
    if (word === 'reset' && !this.start)
      throw faultIn(line, '"reset" leads back to the start, and there is none. Add "start:".');
    if (word === 'reset') return () => whole(undefined, this.start);
    const count = size ** (3 - indexCount);
    if (data.length !== count)
      throw faultIn(line, `expected ${counted(count, 'number')} here, but found ${data.length}.`);
    if (indexCount === 1)
      return (i) => whole(undefined, data.slice(i * size, (i + 1) * size).entries());
    if (next === undefined) return () => whole(undefined, data.entries());
    if (next === '*')
      return () => whole(key === 't' && Number(data[0]) === 0 ? undefined : data[0]);
    const target = this.states.find(next, line);
    return (_, old = whole()) => {
      old.entries.set(target, data[0]);
      return old;
    };
  }
}

function actionOf(name: string, all: readonly number[], moves?: Row, rewards?: Row): DraftAction {
  const columns = moves?.everywhere === undefined ? [...(moves?.entries.keys() ?? [])] : all;
  const valuesOf = (row?: Row): string[] =>
    columns.map((j) => row?.entries.get(j) ?? row?.everywhere ?? '0');
  const row = { columns: columns === all ? undefined : columns, values: valuesOf(moves) };
  const action = { name, line: moves?.line, row };
  if (!rewards) return action;
  return rewards.entries.size === 0
    ? { ...action, rewards: [rewards.everywhere] }
    : { ...action, transitionRewards: { columns, values: valuesOf(rewards) } };
}

/** The probability of each state that may be the first. */
function startOf({ key, line, parts: [words] }: Statement, states: Names): Map<number, string> {
  const { list } = states;
  const isRow = words.length === list.length && words.every((word) => /^[\d.+-]/.test(word));
  if (key === 'start' && isRow && words.join() !== '0')
    return new Map([...words.entries()].filter(([, word]) => Number(word) !== 0));
  const isUniform = key === 'start' && words.join() === 'uniform';
  const named = new Set(
    (isUniform ? ['*'] : [...new Set(words)]).flatMap((word) => states.matching(word, line)),
  );
  const starts = [...list.keys()].filter((i) => named.has(i) !== (key === 'start exclude'));
  return new Map(starts.map((state) => [state, `1/${starts.length}`]));
}

function objectiveOf({ line, parts: [words] }: Statement): string {
  const word = words.join(' ').toLowerCase();
  if (word === 'reward' || word === 'cost') return word === 'cost' ? 'minimize' : 'maximize';
  throw faultIn(line, `"values:" takes reward or cost, but found ${quoted(words.join(' '))}.`);
}

function parseCassandra(text: string, limits: Limits): Draft {
  const statements = statementsOf(text);
  const hidden = statements.find(({ key }) => key === 'observations' || key === 'o');
  if (hidden) {
    const cause = 'with observations, this is a POMDP. Only a fully observed MDP can be read.';
    throw faultIn(hidden.line, cause, 'UNSUPPORTED');
  }
  const only = (word: string): Statement | undefined => {
    const [first, second] = statements.filter(({ key }) => key.startsWith(word));
    if (second) throw faultIn(second.line, `"${word}:" is given twice. Keep one.`);
    return first;
  };
  const states = new Names('state', only('states'), limits);
  const actions = new Names('action', only('actions'), limits);
  const { size } = states;
  checkLimit(size * actions.size, limits.entries / 10, 'The number of states times actions');
  const [values, given] = [only('values'), only('start')];
  const start = given && startOf(given, states);
  const [moves, rewards] = [0, 1].map(() => new Table(states, actions, limits, start));
  statements.forEach((statement, k) => {
    reportProgress('reading the entries', k, statements.length);
    if (statement.key === 't') moves.read(statement);
    if (statement.key === 'r') rewards.read(statement);
  });
  const all = [...Array(size).keys()];
  return {
    time: 'discrete',
    states: states.list,
    actions: all.map((i) => {
      reportProgress('filling the rows', i, size);
      return actions.list.map((name, a) => actionOf(name, all, moves.row(a, i), rewards.row(a, i)));
    }),
    objective: values && objectiveOf(values),
    discount: only('discount')?.parts[0].join(' '),
    initial: start && new Map([...start].map(([i, value]) => [states.list[i], value])),
  };
}

export function readCassandra(text: string, { limits, compute }: Context): Draft {
  return compute(() => parseCassandra(text, limits));
}
