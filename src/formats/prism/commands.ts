/** Compiles the guarded commands of a module, and checks their probabilities or rates. */
import { cached } from '../../base/cache.js';
import type { Message } from '../../base/hints.js';
import { RowReader, shown } from '../../model/rows.js';
import { scalarsIn } from '../../model/scalars.js';
import type { ReadOptions } from '../context.js';
import { boundsOf } from './initial.js';
import type { Layout, PackedVariable } from './layout.js';
import { type Declared, faultOfModule, type Instance } from './modules.js';
import { ONE, ZERO } from './numbers.js';
import { type Compiled, constant, type Run } from './operators.js';
import { renamed, type Scope, unknownName } from './scope.js';
import type { Command, Definition, ModelKind } from './syntax.js';
import { Fault, type Token } from './tokens.js';

export interface Assignment {
  readonly token: Token;
  readonly variable: PackedVariable;
  readonly run: Run;
}

export interface CompiledCommand {
  readonly token: Token;
  readonly module: Instance;
  readonly action: string;
  readonly guard: Compiled;
  readonly updates: readonly (readonly Assignment[])[];
  /** The checked probability or rate of each update. The list is reused by the next call. */
  weights(state: Int32Array): readonly number[];
}

export interface Surroundings<T> {
  readonly kind: ModelKind;
  readonly scope: Scope<T>;
  readonly layout: Layout;
  readonly declared: readonly Declared[];
  readonly rules: Pick<ReadOptions, 'normalize' | 'literal'>;
  /** Is told when the probabilities at `token` are not taken as written. */
  onMend(token: Token, detail: Message): void;
}

function weightName(kind: ModelKind): string {
  return kind === 'ctmc' ? 'a rate' : 'a probability';
}

function assignmentsOf(
  written: readonly Definition[],
  action: string,
  module: Instance,
  { scope, layout, declared }: Surroundings<unknown>,
): Assignment[] {
  const assigned = new Set<string>();
  return written.map(({ name, value }) => {
    const token = renamed(name, module.renaming);
    const meaning = scope.meanings.get(token.text);
    const names = (): string[] => layout.variables.map((own) => own.name);
    if (meaning?.kind !== 'variable') throw unknownName(token, 'variable', names());
    const owner = declared[meaning.slot - 1].module;
    const refuse = (cause: string): Fault =>
      new Fault('INVALID_MODEL', token, `${token.text} ${cause}`);
    if (owner && owner !== module)
      throw refuse(`belongs to the module ${owner.name.text}. Change it there, or make it global.`);
    if (!owner && action)
      throw refuse(`is global, so a command with an action cannot change it. Drop [${action}].`);
    if (assigned.has(token.text)) throw refuse('is given two values in one update. Keep one.');
    assigned.add(token.text);
    const { run } = scope.typed(value, meaning.type, `the value of ${token.text}`, module.renaming);
    return { token, variable: layout.variables[meaning.slot - 1], run };
  });
}

/** A weight is checked when it changes, and a list that misses 1 is mended once. */
function weigher<T>(
  { token, updates }: Command,
  terms: readonly Compiled[],
  { kind, scope: { numbers }, rules, onMend }: Surroundings<T>,
): CompiledCommand['weights'] {
  const { field, limits } = numbers;
  const checked = (weight: number): number => {
    const value = numbers.scalar(weight);
    if (field.toRational(value)?.sign() === -1) {
      const cause = `${weightName(kind)} is ${shown(field, value)}, and cannot be negative. Correct it.`;
      throw new Fault('INVALID_MODEL', token, cause);
    }
    return weight;
  };
  const mendings = new Map<string, number[]>();
  const mend = (weights: readonly number[]): number[] => {
    const reader = new RowReader(scalarsIn(field, limits), [], {
      ...rules,
      onMend: (_, detail) => onMend(token, detail),
    });
    const { values } = reader.probabilities({
      columns: [...weights.keys()],
      values: weights.map((weight) => numbers.scalar(weight)),
      written: updates.map(({ weight }) => (weight?.kind === 'literal' ? weight.token.text : '')),
    });
    return values.map((value) => numbers.of(value));
  };
  const runs = terms.map(({ run }) => run);
  const weights = runs.map(() => ZERO);
  const weigh = (state: Int32Array): readonly number[] => {
    try {
      let total = ZERO;
      for (let k = 0; k < runs.length; k++) {
        const weight = runs[k](state);
        if (weight !== weights[k]) weights[k] = checked(weight);
        if (kind !== 'ctmc') total = numbers.add(total, weights[k]);
      }
      if (kind === 'ctmc' || total === ONE) return weights;
      return cached(mendings, weights.join(), () => mend(weights));
    } catch (error) {
      throw Fault.placed(error, token);
    }
  };
  let fixed: readonly number[] | undefined;
  return terms.every(({ last }) => last < 0) ? (state) => (fixed ??= weigh(state)) : weigh;
}

export function compileCommands<T>(module: Instance, around: Surroundings<T>): CompiledCommand[] {
  const { scope, kind } = around;
  const { renaming } = module;
  const what = weightName(kind);
  try {
    return module.commands.map((command) => {
      const action = renaming.get(command.action) ?? command.action;
      const guard = scope.typed(command.guard, 'bool', 'a guard', renaming);
      const weights = command.updates.map(({ weight }) =>
        weight ? scope.typed(weight, 'double', what, renaming) : constant('double', ONE),
      );
      const updates = command.updates.map(({ assignments }) =>
        assignmentsOf(assignments, action, module, around),
      );
      const { token } = command;
      return { token, module, action, guard, updates, weights: weigher(command, weights, around) };
    });
  } catch (error) {
    throw faultOfModule(error, module);
  }
}

/** A variable with more values than this is not worth a table. */
const TABLE_SIZE = 64;

/**
 * The commands whose guards may hold in a state. Most guards fix a variable that serves as a
 * program counter, so they are tabled by the variable that leaves the fewest to try.
 */
export function candidatesOf(
  commands: readonly CompiledCommand[],
  { variables }: Layout,
): (state: Int32Array) => readonly CompiledCommand[] {
  let best = { mean: commands.length, slot: 0, low: 0, table: [commands] };
  for (const { slot, low, high } of variables) {
    if (high - low >= TABLE_SIZE) continue;
    const bounds = commands.map(({ guard }) => boundsOf(guard, slot));
    const table = Array.from({ length: high - low + 1 }, (_, k) =>
      commands.filter((_, c) => bounds[c][0] <= low + k && low + k <= bounds[c][1]),
    );
    const mean = table.reduce((total, { length }) => total + length, 0) / table.length;
    if (mean < best.mean) best = { mean, slot, low, table };
  }
  const { slot, low, table } = best;
  return slot === 0 ? () => commands : (state) => table[state[slot] - low];
}
