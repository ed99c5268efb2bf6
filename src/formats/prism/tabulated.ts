/** Variables for a model that is no program: from PRISM's list of states, or from the states' names. */
import { memoized } from '../../base/cache.js';
import { HowardError } from '../../base/errors.js';
import { counted, quoted } from '../../base/words.js';
import type { Model } from '../../model/model.js';
import { Layout, UNBOUNDED } from './layout.js';
import { Numbers } from './numbers.js';
import { type Meaning, Scope } from './scope.js';
import { Valuations } from './valuations.js';

const BOOL = /^(?:true|false)$/;
const INT = /^-?\d{1,9}$/;

/** `valuesOf` gives the values in a state as written. The first state's tell the types. */
function withTable<T>(
  model: Model<T>,
  names: readonly string[],
  valuesOf: (state: number) => readonly string[],
  namesStates: boolean,
): Model<T> {
  const { field, limits, states } = model;
  const first = valuesOf(0);
  const layout = new Layout(
    names.map((name, k) =>
      BOOL.test(first[k])
        ? { name, type: 'bool', low: 0, high: 1 }
        : { name, type: 'int', ...UNBOUNDED },
    ),
  );
  const words = (): Int32Array => {
    const [all, state] = [new Int32Array(states.length * layout.width), layout.newState()];
    states.forEach((name, i) => {
      const values = valuesOf(i);
      const fits = layout.variables.every(({ type }, k) =>
        (type === 'bool' ? BOOL : INT).test(values[k]),
      );
      if (!fits || values.length !== names.length) {
        const cause = `the list of states lacks ${counted(names.length, 'value')} for state ${quoted(name)}.`;
        throw new HowardError('SYNTAX', `${cause} Check that the files belong together.`);
      }
      values.forEach(
        (value, k) => (state[k + 1] = Number(BOOL.test(value) ? value === 'true' : value)),
      );
      all.set(layout.pack(state), i * layout.width);
    });
    return all;
  };
  const meanings = new Map<string, Meaning>(
    layout.variables.map(({ name, type, slot }) => [name, { kind: 'variable', type, slot }]),
  );
  const scope = new Scope(new Numbers(field, limits), meanings);
  return { ...model, variables: new Valuations(states, namesStates, scope, layout, words) };
}

/** `text` holds `(x,y)`, and then `0:(1,true)` for each state. It is read once a condition needs it. */
export function withListedVariables<T>(model: Model<T>, text: string): Model<T> {
  const names = /^\s*\((.+)\)\s*$/m.exec(text)?.[1].split(',');
  if (!names) return model;
  const rows = memoized(() => {
    const found = Array.from(
      text.matchAll(/^[ \t]*(\d+):\((.*)\)/gm),
      ([, i, row]) => [Number(i), row] as const,
    );
    // A list of another length is that of another model.
    return new Map(found.length === model.states.length ? found : []);
  });
  const first = /^[ \t]*0:\((.*)\)/m.exec(text)?.[1];
  const valuesOf = (state: number): string[] =>
    (state === 0 ? first : rows().get(state))?.split(',') ?? [];
  return withTable(
    model,
    names.map((name) => name.trim()),
    valuesOf,
    false,
  );
}

/** A model whose states are all named as a program's are, `x=1 & up=true`, gets those variables. */
export function withNamedVariables<T>(model: Model<T>, namesStates: boolean): Model<T> {
  const { states } = model;
  const shapeOf = (name: string): string =>
    name.replace(/=-?(?:0|[1-9]\d{0,8})(?= |$)/g, '=0').replace(/=false(?= |$)/g, '=true');
  const shape = shapeOf(states[0]);
  const equations = shape.split(' & ');
  const names = equations.map((equation) => equation.split('=')[0]);
  const areNamed =
    equations.every((equation) => /^[A-Za-z_]\w*=(?:0|true)$/.test(equation)) &&
    new Set(names).size === names.length &&
    states.every((name) => shapeOf(name) === shape);
  const valuesOf = (state: number): string[] =>
    states[state].split(' & ').map((equation) => equation.split('=')[1]);
  return areNamed ? withTable(model, names, valuesOf, namesStates) : model;
}
