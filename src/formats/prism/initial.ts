/** The ranges of the variables, and the states that a program starts in. */
import { checkLimit } from '../../base/limits.js';
import { Layout, UNBOUNDED, type Variable } from './layout.js';
import { type Declared, faultOfModule } from './modules.js';
import type { Compiled } from './operators.js';
import type { Scope } from './scope.js';
import type { Term } from './syntax.js';
import { Fault } from './tokens.js';

function rangeOf({ name, declaration, module }: Declared, scope: Scope<unknown>): Variable {
  const { type, range } = declaration;
  const [low, high] =
    range?.map((end) => scope.fixed(end, 'int', `a bound of ${name.text}`, module?.renaming)) ??
    (type === 'bool' ? [0, 1] : [UNBOUNDED.low, UNBOUNDED.high]);
  const refuse = (cause: string): Fault =>
    new Fault('INVALID_MODEL', name, `the range ${low}..${high} of ${name.text} ${cause}`);
  if (low > high) throw refuse('is empty. Correct its bounds.');
  if (low < UNBOUNDED.low || high > UNBOUNDED.high) throw refuse('goes past 32 bits. Narrow it.');
  return { name: name.text, type, low, high };
}

function eachDeclared<R>(
  declared: readonly Declared[],
  read: (own: Declared, k: number) => R,
): R[] {
  return declared.map((own, k) => {
    try {
      return read(own, k);
    } catch (error) {
      throw faultOfModule(error, own.module);
    }
  });
}

export function layoutOf(declared: readonly Declared[], scope: Scope<unknown>): Layout {
  return new Layout(eachDeclared(declared, (own) => rangeOf(own, scope)));
}

/** The one start that the declarations give. */
export function declaredStart(
  declared: readonly Declared[],
  layout: Layout,
  scope: Scope<unknown>,
): Int32Array {
  const values = eachDeclared(declared, ({ declaration: { initial, range }, module }, k) => {
    const { name, type, low, high } = layout.variables[k];
    if (!initial) return range ? low : 0;
    const value = scope.fixed(initial, type, `the initial value of ${name}`, module?.renaming);
    if (value >= low && value <= high) return value;
    const cause = `${name} starts at ${value}, outside its range ${low}..${high}. Correct one.`;
    throw new Fault('INVALID_MODEL', initial.token, cause);
  });
  return Int32Array.from([0, ...values]);
}

/** The range outside which `condition` cannot hold, for the variable in `slot`. */
export function boundsOf(condition: Compiled, slot: number): readonly [number, number] {
  const { range, all, any, value } = condition;
  if (value === 0) return [Infinity, -Infinity];
  if (range?.slot === slot) return [range.low, range.high];
  const [inner, outer] = all ? [Math.max, Math.min] : [Math.min, Math.max];
  const parts = (all ?? any ?? []).map((part) => boundsOf(part, slot));
  if (parts.length === 0) return [-Infinity, Infinity];
  return parts.reduce((a, b) => [inner(a[0], b[0]), outer(a[1], b[1])]);
}

/** False only if `condition` fails whatever the slots after `known` hold. */
function mayHold(condition: Compiled, state: Int32Array, known: number): boolean {
  if (condition.last <= known) return condition.run(state) === 1;
  const possible = (part: Compiled): boolean => mayHold(part, state, known);
  return condition.all?.every(possible) ?? condition.any?.some(possible) ?? true;
}

/** Hands over each state of an `init` block. The search drops a branch as soon as a part fails. */
export function visitStarts(
  block: Term,
  declared: readonly Declared[],
  layout: Layout,
  scope: Scope<unknown>,
  visit: (state: Int32Array) => void,
): void {
  const given = declared.find(({ declaration }) => declaration.initial);
  if (given) {
    const cause = `${given.name.text} has an initial value, and there is an init block. Keep one.`;
    throw new Fault('INVALID_MODEL', given.name, cause);
  }
  const condition = scope.typed(block, 'bool', 'the init block');
  const ranges = layout.variables.map(({ slot, low, high }) => {
    const [least, greatest] = boundsOf(condition, slot);
    return [Math.max(low, least), Math.min(high, greatest)];
  });
  const state = layout.newState();
  let [tried, found] = [0, 0];
  const search = (known: number): void => {
    checkLimit(++tried, 5 * scope.numbers.limits.entries, 'the count of values tried for a start');
    if (!mayHold(condition, state, known)) return;
    if (known === ranges.length) {
      found++;
      return visit(state);
    }
    for (let value = ranges[known][0]; value <= ranges[known][1]; value++) {
      state[known + 1] = value;
      search(known + 1);
    }
  };
  try {
    search(0);
  } catch (error) {
    throw Fault.placed(error, block.token);
  }
  if (found === 0)
    throw new Fault('INVALID_MODEL', block.token, 'the init block holds in no state. Correct it.');
}
