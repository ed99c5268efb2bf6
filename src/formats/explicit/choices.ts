/** Gathers the moves of a file, in any order, into the choices of its states. */
import { cached } from '../../base/cache.js';
import { faultIn } from '../lines.js';
import type { Move } from './moves.js';
import { addEntry, type Choice, newChoice } from './process.js';

/** A list that has grown has room for about so many more items. */
const SPARE_ROOM = 16;
/** A higher number is no index of a list. It is refused all the same, for the gap before it. */
const LAST_INDEX = 2 ** 31;
const MOST_SHARED = 20_000;

export class ChoiceGatherer {
  moveCount = 0;
  /** The highest state of any move. */
  lastState = -1;
  private readonly choices: (Choice[] | undefined)[] = [];
  /** The choice of the latest move. It alone has lists with spare room, or of its own. */
  private open?: Choice;
  private readonly shared = new Map<string, string[]>();

  constructor(private readonly hasChoices: boolean) {}

  add({ state, choice: k, target, value, action, line }: Move): void {
    this.moveCount++;
    this.lastState = Math.max(this.lastState, state, target);
    const own = (this.choices[state] ??= Array<Choice>(1));
    const choice = (own[Math.min(k, LAST_INDEX)] ??= newChoice(String(k), line));
    if (choice !== this.open) {
      this.close();
      this.open = choice;
      if (choice.row.values.length < SPARE_ROOM) choice.row.values = choice.row.values.slice();
    }
    if (action !== undefined) {
      if (this.hasChoices) choice.label ??= action;
      else (choice.eventLabels ??= [])[choice.row.columns.length] = action;
    }
    addEntry(choice.row, target, value);
  }

  choicesOf(stateCount: number): Choice[][] {
    this.close();
    return Array.from({ length: stateCount }, (_, state) => {
      const own = this.choices[state] ?? [];
      const missing = own.findIndex((choice: Choice | undefined) => !choice);
      if (missing < 0) return own.length > 1 ? own.slice() : own;
      const { name, line = 1 } = Object.values(own)[missing];
      const cause = `state ${state} has a choice ${name} but no choice ${missing}.`;
      throw faultIn(line, `${cause} Number the choices from 0.`);
    });
  }

  /** Short rows shed their spare room, and those with the same values share one list of them. */
  private close(): void {
    const row = this.open?.row;
    if (!row || row.values.length >= SPARE_ROOM) return;
    if (this.shared.size >= MOST_SHARED) this.shared.clear();
    row.columns = row.columns.slice();
    row.values = cached(this.shared, row.values.join(' '), () => row.values.slice());
  }
}
