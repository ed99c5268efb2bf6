/** The states of a `.drn` file, each with its rewards, labels and actions. */
import { quoted } from '../../base/words.js';
import { faultIn, type Line } from '../lines.js';
import {
  addEntry,
  type Choice,
  newChoice,
  type Process,
  refusedKind,
  roughValue,
  stateNumber,
} from './process.js';

const STATE = /^state\s+(\S+)(?:\s+!(\S+))?(?:\s+\[([^\]]*)\])?(.*)$/i;
const ACTION = /^action(?:\s([^[]*)(?:\[([^\]]*)\])?)?$/i;

/** The rewards in one pair of brackets, one for each reward model. */
export interface Earned {
  readonly values: readonly string[];
  readonly line: number;
  readonly state: number;
  /** Absent for the state's own rewards. */
  readonly choice?: number;
}

export class Body {
  readonly labels = new Map<string, number[]>();
  readonly earned: Earned[] = [];
  readonly seen = new Set<number>();
  readonly exitRates: { state: number; rate: string; line: number }[] = [];
  private state?: number;
  private choice?: Choice;

  constructor(
    private readonly process: Process,
    private readonly placeholders: ReadonlyMap<string, string>,
  ) {}

  read({ text, number }: Line): void {
    const colon = text.indexOf(':');
    if (/^\d/.test(text) && colon > 0 && this.state !== undefined) {
      const target = stateNumber(text.slice(0, colon).trim(), this.process.choices.length, number);
      // The line of a state's first action may be left out.
      const { row } = this.choice ?? this.startAction(this.state, [], number);
      return addEntry(row, target, this.value(text.slice(colon + 1), number));
    }
    const state = STATE.exec(text);
    if (state) return this.startState(state, number);
    const action = ACTION.exec(text);
    if (action && this.state !== undefined)
      return void this.startAction(this.state, action, number);
    throw faultIn(
      number,
      `expected a state, an action or "target : value", but found ${quoted(text)}.`,
    );
  }

  private value(written: string, line: number): string {
    const text = written.trim();
    if (text.startsWith('[')) throw refusedKind('interval', line);
    const value = text.startsWith('$') ? this.placeholders.get(text) : text;
    if (value === undefined) throw faultIn(line, `${quoted(text)} is not among the @placeholders.`);
    return value;
  }

  private earn(list: string | undefined, place: Omit<Earned, 'values'>): void {
    if (!list?.trim()) return;
    this.earned.push({
      values: list.split(',').map((text) => this.value(text, place.line)),
      ...place,
    });
  }

  private startState([, word, exit, rewards, others]: RegExpExecArray, line: number): void {
    const state = stateNumber(word, this.process.choices.length, line);
    if (this.seen.has(state)) throw faultIn(line, `state ${state} is given twice. Keep one.`);
    this.seen.add(state);
    [this.state, this.choice] = [state, undefined];
    this.earn(rewards, { line, state });
    let rest = others;
    if (exit && this.process.time === 'continuous')
      this.exitRates.push({ state, rate: exit, line });
    // A label may be a formula that starts with "not".
    else if (exit && Number.isNaN(roughValue(exit))) rest = `!${exit}${rest}`;
    for (const [label, unquoted = label] of rest.matchAll(/"([^"]*)"|\S+/g)) {
      if (/^(?:[{[]|![\d.$])/.test(label))
        throw faultIn(line, `${quoted(label)} is no label, or is out of place.`);
      const members = this.labels.get(unquoted) ?? [];
      this.labels.set(unquoted, members);
      members.push(state);
    }
  }

  private startAction(
    state: number,
    [, written = '', rewards]: readonly string[],
    line: number,
  ): Choice {
    const own = this.process.choices[state];
    if (own.length > 0 && !this.process.hasChoices)
      throw faultIn(line, `state ${state} has a second action, which only an MDP may have.`);
    const name = written.trim().replace(/^"(.+)"$/, '$1');
    this.earn(rewards, { line, state, choice: own.length });
    this.choice = newChoice(
      name === '__NOLABEL__' || name === '' ? String(own.length) : name,
      line,
    );
    own.push(this.choice);
    return this.choice;
  }
}

/** The rounding of an export explains far less than this share of an exit rate. */
const EXIT_RATE_TOLERANCE = 1e-3;

/** An export that has lost a transition shows it in the exit rate, with or without its loops. */
export function checkExitRates({ choices, hasChoices }: Process, { exitRates }: Body): void {
  for (const { state, rate, line } of hasChoices ? [] : exitRates) {
    const { columns = [], values = [] } = choices[state].at(0)?.row ?? {};
    const sum = (except?: number): number =>
      values.reduce(
        (total, value, k) => total + (columns[k] === except ? 0 : roughValue(value)),
        0,
      );
    const misses = (total: number): boolean =>
      Math.abs(roughValue(rate) - total) > EXIT_RATE_TOLERANCE * Math.abs(total);
    if (!misses(sum()) || !misses(sum(state))) continue;
    const cause = `state ${state} has the exit rate ${rate}, which is not the sum of its rates.`;
    throw faultIn(
      line,
      `${cause} A transition may be missing; if not, correct it.`,
      'INVALID_MODEL',
    );
  }
}
