/** The text of a model that was not typed as one. */
import { specInYaml, yamlText } from '../src/formats/write/model-file.js';
import type { ModelSpec } from '../src/model/spec.js';
import type { Source } from './session.js';
import { specOfSheet } from './sheet.js';

/** A chain whose actions have no names reads best as a matrix. */
function asMatrix(spec: ModelSpec): ModelSpec {
  const { actions = [], states = [], ...others } = spec;
  const isPlain = actions.every(
    ({ state, name, duration }, i) => state === states[i] && name === '1' && !duration,
  );
  if (!isPlain || actions.length === 0 || actions.length !== states.length) return spec;
  const column = (key: 'transitions' | 'rates' | 'rewards'): object =>
    actions[0][key] === undefined ? {} : { [key]: actions.map((action) => action[key]) };
  const { name, parameters, ...settings } = others;
  const moves = { ...column('transitions'), ...column('rates'), ...column('rewards') };
  return { name, parameters, states, ...moves, ...settings };
}

/** Decimals stand without quotes, since our reader takes them as they are written. */
export function textOfSpec(spec: ModelSpec): string {
  const objective = spec.objective === 'maximize' ? undefined : spec.objective;
  const given = JSON.stringify({ ...asMatrix(spec), objective }, (_, value) =>
    typeof value === 'number' ? `${value}` : value,
  );
  return specInYaml(JSON.parse(given), (text) =>
    /^-?\d*\.\d+$/.test(text) ? text : yamlText(text),
  );
}

export function textOf(source: Source): string {
  return source.text ?? textOfSpec(specOfSheet(source.sheet));
}
