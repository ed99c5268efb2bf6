/** Cassandra's `.mdp` files. Indices count from 0, `*` means all, and a later entry wins. */
import { HowardError } from '../base/errors.js';
import { checkLimit, type Limits } from '../base/limits.js';
import { counted, quoted, suggestion } from '../base/words.js';
import { countingNames, type Draft, type DraftAction } from '../model/draft.js';
import { cleanName } from '../model/loose.js';
import { faultIn, linesOf } from './lines.js';

const KEYWORD =
  /(?<=^|\s)(discount|values|states|actions|observations|start(?:\s+(?:include|exclude))?|T|R|O)\s*:/gi;

/** A keyword and what follows it, up to the next. */
interface Statement {
  readonly key: string;
  readonly line: number;
  text: string;
}

/** The values that a row has been given: one for every next state, then some exceptions. */
interface Row {
  everywhere?: string;
  readonly entries: Map<number, string>;
  readonly line: number;
}

function statementsOf(text: string): Statement[] {
  const statements: Statement[] = [];
  for (const { number, text: line } of linesOf(text.replace(/#.*/g, ''))) {
    // Only a line's start can be T: or R:, since a state or an action may have such a name.
    const keys = [...line.matchAll(KEYWORD)].filter(
      ({ 1: key, index }) => index === 0 || (key.length > 1 && !/^[TRO]\s*:/i.test(line)),
    );
    const lead = line.slice(0, keys[0]?.index);
    const last = statements.at(-1);
    if (last && !/^\w+\s*:/.test(lead)) last.text += ` ${lead}`;
    else if (lead !== '') {
      const word = lead.split(/[\s:]/)[0];
      const hint = suggestion(word, ['discount', 'values', 'states', 'actions', 'start', 'T', 'R']);
      throw faultIn(number, `there is no keyword ${quoted(word)}. ${hint}`);
    }
    keys.forEach(({ 0: whole, 1: key, index }, k) => {
      const rest = line.slice(index + whole.length, keys[k + 1]?.index);
      statements.push({ key: key.toLowerCase().replace(/\s+/, ' '), line: number, text: rest });
    });
  }
  return statements;
}

function wordsIn(text: string): string[] {
  return text.split(/\s+/).filter((word) => word !== '');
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
    const words = wordsIn(statement.text);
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
  ) {}

  row(action: number, state: number): Row | undefined {
    return this.rows.get(action * this.states.size + state);
  }

  read({ key, line, text }: Statement): void {
    const parts = text.split(':').map(wordsIn);
    const [last, ...data] = parts[parts.length - 1];
    const indices = [...parts.slice(0, -1).map((words) => words.join(' ')), last ?? ''];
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
    this.written += actions.length * states.length * (isSpread || data.length > 1 ? size : 1);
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

function actionOf(name: string, size: number, moves?: Row, rewards?: Row): DraftAction {
  const columns =
    moves?.everywhere === undefined ? [...(moves?.entries.keys() ?? [])] : [...Array(size).keys()];
  const valuesOf = (row?: Row): string[] =>
    columns.map((j) => row?.entries.get(j) ?? row?.everywhere ?? '0');
  const action = { name, line: moves?.line, row: { columns, values: valuesOf(moves) } };
  if (!rewards) return action;
  return rewards.entries.size === 0
    ? { ...action, rewards: [rewards.everywhere] }
    : { ...action, transitionRewards: { columns, values: valuesOf(rewards) } };
}

function initialOf({ key, line, text }: Statement, states: Names): unknown {
  const words = wordsIn(text);
  const { list } = states;
  const isRow = words.length === list.length && words.every((word) => /^[\d.+-]/.test(word));
  if (key === 'start' && isRow && words.join() !== '0') return words;
  const isUniform = key === 'start' && words.join() === 'uniform';
  const named = new Set(isUniform ? list.keys() : words.map((word) => states.find(word, line)));
  const starts = list.filter((_, i) => named.has(i) !== (key === 'start exclude'));
  return new Map(starts.map((state) => [state, `1/${starts.length}`]));
}

function objectiveOf({ line, text }: Statement): string {
  const word = text.trim().toLowerCase();
  if (word === 'reward' || word === 'cost') return word === 'cost' ? 'minimize' : 'maximize';
  throw faultIn(line, `"values:" takes reward or cost, but found ${quoted(text.trim())}.`);
}

export function readCassandra(text: string, limits: Limits): Draft {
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
  const [moves, rewards] = [0, 1].map(() => new Table(states, actions, limits));
  for (const statement of statements) {
    if (statement.key === 't') moves.read(statement);
    if (statement.key === 'r') rewards.read(statement);
  }
  const [values, start] = [only('values'), only('start')];
  return {
    time: 'discrete',
    states: states.list,
    actions: states.list.map((_, i) =>
      actions.list.map((name, a) => actionOf(name, size, moves.row(a, i), rewards.row(a, i))),
    ),
    objective: values && objectiveOf(values),
    discount: only('discount')?.text.trim(),
    initial: start && initialOf(start, states),
  };
}
