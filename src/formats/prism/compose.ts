/** Parallel composition: which modules move together, and under which action. */
import { checkLimit, type Limits } from '../../base/limits.js';
import type { CompiledCommand } from './commands.js';
import { declare, unknownName } from './scope.js';
import type { Process, System } from './syntax.js';
import { Fault, type Token } from './tokens.js';

/** One way to move: by one enabled command from each group. A group lies within one module. */
export interface Synchronisation {
  /** After hiding and renaming; empty for none. */
  readonly action: string;
  readonly groups: readonly (readonly CompiledCommand[])[];
}

/** Under each action of a process, its ways to move. An action that is blocked has none. */
type Moves = ReadonlyMap<string, readonly Synchronisation['groups'][]>;

function merged(entries: Iterable<readonly [string, readonly Synchronisation['groups'][]]>): Moves {
  const moves = new Map<string, readonly Synchronisation['groups'][]>([['', []]]);
  for (const [action, ways] of entries) moves.set(action, [...(moves.get(action) ?? []), ...ways]);
  return moves;
}

function movesOfModule(commands: readonly CompiledCommand[]): Moves {
  const actions = [...new Set(commands.map(({ action }) => action))];
  return merged(actions.map((own) => [own, [[commands.filter(({ action }) => action === own)]]]));
}

function parallel(left: Moves, right: Moves, limits: Limits, listed?: readonly string[]): Moves {
  const isShared = (action: string): boolean =>
    listed?.includes(action) ?? (action !== '' && left.has(action) && right.has(action));
  const joint = [...merged([...left, ...right])].map(([action, either]) => {
    if (!isShared(action)) return [action, either] as const;
    const [own, others] = [left.get(action) ?? [], right.get(action) ?? []];
    checkLimit(own.length * others.length, limits.terms, `The number of ways to take ${action}`);
    return [action, own.flatMap((a) => others.map((b) => [...a, ...b]))] as const;
  });
  return new Map(joint);
}

function movesOfSystem(
  systems: readonly System[],
  modules: ReadonlyMap<string, Moves>,
  limits: Limits,
): Moves {
  const named = new Map<string, System>();
  for (const system of systems) if (system.name) declare(named, system.name, system, 'system');
  const [main = systems[0], second] = systems.filter(({ name }) => !name);
  if (second) throw new Fault('INVALID_MODEL', second.token, 'a second system block. Keep one.');
  const actions = new Set([...modules.values()].flatMap((moves) => [...moves.keys()]));
  actions.delete('');
  const known = (token: Token): string => {
    if (actions.has(token.text)) return token.text;
    throw unknownName(token, 'action', actions);
  };
  const used = new Set<Moves | System>([main]);
  const once = <Part extends Moves | System>(
    token: Token,
    all: ReadonlyMap<string, Part>,
  ): Part => {
    const part = all.get(token.text);
    if (!part) throw unknownName(token, token.kind === 'quoted' ? 'system' : 'module', all.keys());
    if (used.has(part))
      throw new Fault('INVALID_MODEL', token, `the system holds ${token.text} twice. Keep one.`);
    used.add(part);
    return part;
  };
  const movesOf = (process: Process): Moves => {
    if (process.kind === 'name') {
      const { token } = process;
      return token.kind === 'quoted' ? movesOf(once(token, named).process) : once(token, modules);
    }
    if (process.kind === 'parallel') {
      const [left, right] = [movesOf(process.left), movesOf(process.right)];
      return parallel(left, right, limits, process.actions?.map(known));
    }
    const inner = movesOf(process.process);
    const changes = new Map<string, string>();
    if (process.kind === 'hide') for (const token of process.actions) changes.set(known(token), '');
    else {
      for (const [old, { text }] of process.renames) {
        declare(changes, { ...old, text: known(old) }, text, 'action');
        actions.add(text);
      }
    }
    return merged([...inner].map(([action, ways]) => [changes.get(action) ?? action, ways]));
  };
  const moves = movesOf(main.process);
  const missing = [...modules].find(([, own]) => !used.has(own));
  if (!missing) return moves;
  const cause = `the system leaves out the module ${missing[0]}. It must hold each module once.`;
  throw new Fault('INVALID_MODEL', main.token, cause);
}

/** Without a `system` block, all modules that have an action take it together. */
export function compose(
  systems: readonly System[],
  commands: ReadonlyMap<string, readonly CompiledCommand[]>,
  limits: Limits,
): Synchronisation[] {
  const modules = new Map([...commands].map(([name, own]) => [name, movesOfModule(own)]));
  const moves =
    systems.length > 0
      ? movesOfSystem(systems, modules, limits)
      : [...modules.values()].reduce((left, right) => parallel(left, right, limits));
  return [...moves].flatMap(([action, ways]) => ways.map((groups) => ({ action, groups })));
}
