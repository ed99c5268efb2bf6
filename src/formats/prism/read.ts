/** Reads a program in the PRISM language, and explores it into a model. */
import { attempt, HowardError, invalidOption } from '../../base/errors.js';
import { advice, type Message, option, say } from '../../base/hints.js';
import { counted } from '../../base/words.js';
import { canonicalName } from '../../expression/parse.js';
import { checkTime } from '../../model/build.js';
import { refuseFromZero } from '../../model/draft.js';
import type { Model } from '../../model/model.js';
import { withFirstChoice } from '../../model/named-rewards.js';
import { checkSigns } from '../../model/positive-entries.js';
import type { Context } from '../context.js';
import { lineAt } from '../lines.js';
import { actionsOf, type Sorting, sortingOf } from './actions.js';
import { compileCommands, type Surroundings } from './commands.js';
import { compose, type Synchronisation } from './compose.js';
import { fieldOf, withSettings } from './constants.js';
import { Explorer, type StateSpace } from './explore.js';
import { declaredStart, layoutOf, visitStarts } from './initial.js';
import { type Declared, type Instance, instancesOf, variablesOf } from './modules.js';
import { Numbers } from './numbers.js';
import { type Compiled, NO_STATE } from './operators.js';
import { parseProgram } from './parse-program.js';
import { choicesOf, compileRewards, rewardStructures } from './rewards.js';
import { declare, type Meaning, Scope } from './scope.js';
import type { Program } from './syntax.js';
import { Fault, type Token } from './tokens.js';
import { Valuations } from './valuations.js';

/** Questions cannot do without these, so a constant of such a name serves only in conditions. */
const NOTATION = /^(?:[nstzPE]|pi)$/;

function lineOf({ source, offset }: Token): number {
  return lineAt(source.text, offset);
}

function scopeOf(
  program: Program,
  modules: readonly Instance[],
  declared: readonly Declared[],
  { options, limits }: Context,
): Scope<unknown> {
  const meanings = new Map<string, Meaning>();
  for (const constant of withSettings(program.constants, options, limits))
    declare(meanings, constant.name, { kind: 'constant', ...constant });
  for (const { name, value } of program.formulas)
    declare(meanings, name, { kind: 'formula', value });
  declared.forEach(({ name, declaration: { type } }, k) =>
    declare(meanings, name, { kind: 'variable', type, slot: k + 1 }),
  );
  return new Scope(new Numbers(fieldOf(program, modules, meanings, limits), limits), meanings);
}

/**
 * Checks the constants and formulas, also those that nothing uses, and gives the constants that are
 * numbers. One that waits for an open constant is left for a question to ask about.
 */
function givenValues<T>(scope: Scope<T>): Map<string, T> {
  const { numbers, meanings } = scope;
  const given = new Map<string, T>();
  for (const [text, meaning] of meanings) {
    if (meaning.kind === 'variable' || !meaning.value) continue;
    const token = { ...meaning.value.token, text };
    let compiled: Compiled;
    try {
      compiled = scope.compile({ kind: 'name', token });
    } catch (error) {
      const cause = error instanceof Fault ? meanings.get(error.token.text) : undefined;
      if (cause?.kind === 'constant' && !cause.value) continue;
      throw error;
    }
    if (meaning.kind === 'formula' || compiled.type === 'bool' || NOTATION.test(text)) continue;
    const held = compiled.run(NO_STATE);
    const value = attempt(
      () => (compiled.type === 'int' ? numbers.field.from(held) : numbers.scalar(held)),
      ['UNSUPPORTED', 'NO_MEANING'],
    );
    if (!(value instanceof HowardError)) given.set(canonicalName(text), value);
  }
  return given;
}

function compileLabels({ labels }: Program, scope: Scope<unknown>): Map<string, Compiled> {
  const compiled = new Map<string, Compiled>();
  for (const { name, value } of labels) {
    if (/^(?:init|deadlock)$/.test(name.text))
      throw new Fault('INVALID_MODEL', name, `the label "${name.text}" is built in. Rename yours.`);
    declare(compiled, name, scope.typed(value, 'bool', 'a label'), 'label');
  }
  return compiled;
}

function explore(
  { initial }: Program,
  synchronisations: readonly Synchronisation[],
  { kind, scope, layout, declared }: Surroundings<unknown>,
): StateSpace {
  const explorer = new Explorer(synchronisations, layout, scope.numbers, kind === 'dtmc');
  if (initial) visitStarts(initial, declared, layout, scope, (state) => explorer.addStart(state));
  else explorer.addStart(declaredStart(declared, layout, scope));
  return explorer.explore();
}

function sortedWords({ states: { words, width } }: StateSpace, { order }: Sorting): Int32Array {
  const sorted = new Int32Array(order.length * width);
  for (let i = 0; i < order.length; i++)
    for (let k = 0; k < width; k++) sorted[i * width + k] = words[order[i] * width + k];
  return sorted;
}

function builtInLabels(
  { initialCount, firstChoice }: StateSpace,
  { order }: Sorting,
): Record<'init' | 'deadlock', number[]> {
  const [init, deadlock]: number[][] = [[], []];
  order.forEach((found, state) => {
    if (found < initialCount) init.push(state);
    if (firstChoice[found] === firstChoice[found + 1]) deadlock.push(state);
  });
  return { init, deadlock };
}

/** What PRISM settles by a rule that the author may not have had in mind. */
function conventions(
  { overlap }: StateSpace,
  { init, deadlock }: ReturnType<typeof builtInLabels>,
  states: readonly string[],
): Message[] {
  const notes: Message[] = [];
  if (overlap) {
    const [first, second] = overlap.commands
      .map(({ token }) => lineOf(token))
      .sort((a, b) => a - b);
    const lines = first === second ? `line ${first}` : `lines ${first} and ${second}`;
    notes.push(
      `the guards on ${lines} overlap in state ${overlap.state}. ` +
        'Wherever several commands are enabled, each is equally likely.',
    );
  }
  if (deadlock.length > 0) {
    const others = deadlock.length > 1 ? ` and ${counted(deadlock.length - 1, 'other')}` : '';
    notes.push(
      `no command is enabled in state ${states[deadlock[0]]}${others}. ` +
        'Such a state is never left, and has the label "deadlock".',
    );
  }
  if (init.length > 1) {
    const fix = advice` ${option('initial')} gives another.`;
    notes.push(
      say`there are ${init.length} initial states. Where one start is needed, each is equally likely.${fix}`,
    );
  }
  return notes;
}

function modelOf(program: Program, context: Context): Model<unknown> {
  const { options, limits, note } = context;
  const { kind = 'mdp' } = program;
  const time = kind === 'ctmc' ? 'continuous' : 'discrete';
  checkTime({ time }, options);
  const modules = instancesOf(program);
  const declared = variablesOf(program, modules);
  const scope = scopeOf(program, modules, declared, context);
  const { numbers } = scope;
  const { field } = numbers;
  const given = givenValues(scope);
  const layout = layoutOf(declared, scope);
  const mendings = new Map<Token, Message>();
  const around: Surroundings<unknown> = {
    kind,
    scope,
    layout,
    declared,
    rules: { normalize: options.normalize, literal: options.literal },
    onMend: (token, detail) => mendings.set(token, detail),
  };
  const commands = new Map(modules.map((own) => [own.name.text, compileCommands(own, around)]));
  const synchronisations = compose(program.systems, commands, limits);
  const actionNames = [...synchronisations, ...[...commands.values()].flat()].map((a) => a.action);
  const rewards = compileRewards(program.rewards, new Set(actionNames.filter(Boolean)), scope);
  const conditions = compileLabels(program, scope);

  const space = explore(program, synchronisations, around);
  const sorting = sortingOf(space);
  const words = sortedWords(space, sorting);
  const states = layout.namesOf(words);
  const variables = new Valuations(states, true, scope, layout, () => words);
  const builtIn = builtInLabels(space, sorting);
  const initial = Array<unknown>(states.length).fill(field.zero);
  const chance = field.div(field.one, field.from(builtIn.init.length));
  for (const state of builtIn.init) initial[state] = chance;
  const model: Model<unknown> = {
    field,
    limits,
    given,
    time,
    states,
    variables,
    actions: actionsOf(kind, space, sorting, numbers),
    hasRewards: false,
    namedRewards: rewardStructures(rewards, choicesOf(kind, space, sorting, numbers), variables),
    objective: 'maximize',
    initial,
    labels: new Map([
      ...Object.entries(builtIn),
      ...[...conditions].map(([name, holds]) => [name, variables.where(holds)] as const),
    ]),
  };
  checkSigns(model);
  for (const [token, detail] of mendings) {
    const fix = advice` ${option('literal', true)} takes decimals as written.`;
    note(say`line ${lineOf(token)}: ${detail}.${fix}`);
  }
  for (const convention of conventions(space, builtIn, states)) note(convention);
  return model;
}

export function readProgram(text: string, context: Context): Model<unknown> {
  const { options, limits, compute } = context;
  if (options.transpose) {
    const cause = say`${option('transpose', true)} is for a matrix, and this is a program. Leave it out.`;
    invalidOption(cause);
  }
  if (options.fromZero) refuseFromZero('this is a program. Leave it out.');
  const program = parseProgram(text, limits);
  if (program.modules.length === 0)
    throw new HowardError('SYNTAX', 'there is no module. Give one, as module … endmodule.');
  return compute(() => withFirstChoice(modelOf(program, context), options.rewards));
}
