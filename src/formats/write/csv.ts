/** A model as an edge list, or with actions as a decision table. */
import { listed } from '../../base/words.js';
import { type Action, isSemiMarkov, type Model } from '../../model/model.js';
import { isPlainChain, namedRewardsSpec, settingsSpec } from '../../model/to-spec.js';
import { annotationLines, compactText, type Transition, transitionsOf } from './entries.js';

/** A spreadsheet would run a name that starts like a formula. The reader takes the mark off again. */
function nameCell(name: string): string {
  const isFormula = /^[=+@-]/.test(name) && !/^[+-]?[\d.]*$/.test(name);
  const text = isFormula || /^['"“]/.test(name) ? `'${name}'` : name;
  return /^[\p{L}\d][\p{L}\d _.-]*$/u.test(text) ? text : `"${text.replaceAll('"', '""')}"`;
}

/** A diagonal entry at rate 0 carries the earning rate, and gives an absorbing state a row. */
function rowsOf<T>(model: Model<T>, state: number, action: Action<T>): Transition<T>[] {
  const { transitions, earning } = transitionsOf(model, state, action);
  if (transitions.length > 0 && model.field.isZero(earning)) return transitions;
  return [{ target: state, weight: model.field.zero, reward: earning }, ...transitions];
}

export function writeCsv<T>(model: Model<T>, note: (text: string) => void): string {
  const { hasRewards } = model;
  const [hasActions, hasDurations] = [!isPlainChain(model), isSemiMarkov(model)];
  const names = model.states.map(nameCell);
  const number = (value: T | undefined): string =>
    value === undefined ? '' : compactText(model, value);
  const header = [
    ...(hasActions ? ['state', 'action'] : ['from']),
    'to',
    model.time === 'discrete' ? 'probability' : 'rate',
    ...(hasRewards ? ['reward'] : []),
    ...(hasDurations ? ['duration'] : []),
  ];
  const rows = model.actions.flatMap((own, state) =>
    own.flatMap((action) =>
      rowsOf(model, state, action).map(({ target, weight, reward }) => [
        names[state],
        ...(hasActions ? [nameCell(action.name)] : []),
        names[target],
        number(weight),
        ...(hasRewards ? [number(reward)] : []),
        ...(hasDurations ? [number(action.duration)] : []),
      ]),
    ),
  );
  const { name, ...settings } = { ...settingsSpec(model), ...namedRewardsSpec(model) };
  const comments = annotationLines(settings);
  if (name !== undefined) note("a table has no place for the model's name, so it is left out.");
  if (comments.length > 0)
    note(
      `comment lines at the end hold ${listed(Object.keys(settings))}. Other programs must skip them.`,
    );
  return `${[header, ...rows]
    .map((cells) => cells.join(','))
    .concat(comments)
    .join('\n')}\n`;
}
