/** The parts of the editor around the grid. */
import { button, element, labelled, menu } from '../dom.js';
import { nameAt, placeOf } from '../sheet.js';
import type { Inspection } from '../worker/inspect.js';
import { setRewardForm, setTime } from './changes.js';
import type { Editing } from './fields.js';
import { fieldTable } from './grid.js';

const TIMES = [
  ['discrete', 'discrete'],
  ['continuous', 'continuous'],
  ['semi-markov', 'semi-Markov'],
] as const;

const REWARD_FORMS = [
  ['none', 'none'],
  ['expected', 'one for each row'],
  ['transition', 'one for each transition'],
] as const;

const OBJECTIVES = [
  ['maximize', 'maximize'],
  ['minimize', 'minimize'],
] as const;

export function kindControls(
  { sheet, fields, reshape }: Editing,
  inspection: () => Inspection | undefined,
): HTMLElement {
  const expected = (i: number, k: number): string | undefined =>
    inspection()?.rewards.get(placeOf('reward', i, k));
  const name = fields.text('name', sheet.name, (text) => (sheet.name = text), {
    kind: 'name',
    placeholder: 'untitled',
  });
  const time = sheet.hasDurations ? 'semi-markov' : sheet.time;
  return element(
    'div',
    { class: 'controls' },
    labelled('Name', name),
    labelled(
      'Time',
      menu('time', TIMES, time, (chosen) => reshape(() => setTime(sheet, chosen))),
    ),
    labelled(
      'Rewards',
      menu('rewards', REWARD_FORMS, sheet.rewards, (form) =>
        reshape(() => setRewardForm(sheet, form, expected)),
      ),
    ),
  );
}

export function rewardControls({ sheet, fields, reshape }: Editing): HTMLElement {
  const discount = fields.text('discount', sheet.discount, (text) => (sheet.discount = text), {
    placeholder: 'none',
  });
  const objective = menu('objective', OBJECTIVES, sheet.objective, (chosen) =>
    reshape(() => (sheet.objective = chosen)),
  );
  return element(
    'div',
    { class: 'controls', hidden: sheet.rewards === 'none' && !sheet.discount.trim() },
    labelled(sheet.time === 'discrete' ? 'Discount factor β' : 'Discount rate α', discount),
    labelled('Aim', objective),
    fields.notice(),
  );
}

export function parameterControls({ sheet, fields }: Editing): HTMLElement {
  const names = fields.text('parameters', sheet.parameters, (text) => (sheet.parameters = text), {
    kind: 'name',
    placeholder: 'such as p, mu',
  });
  return element('div', { class: 'controls' }, labelled('Parameters', names), fields.notice());
}

function labelHeading({ sheet: { labels }, fields, reshape }: Editing, k: number): HTMLElement {
  const options = {
    label: `Name of label ${k + 1}`,
    placeholder: `${k + 1}`,
    kind: 'name',
  } as const;
  const remove = (): void => reshape(() => labels.splice(k, 1), 'add-label');
  return element(
    'th',
    { class: 'label' },
    fields.text(placeOf('label', k), labels[k].name, (text) => (labels[k].name = text), options),
    button('×', remove, { class: 'icon', 'aria-label': `Remove label ${k + 1}` }),
  );
}

function stateRow({ sheet, fields, reshape }: Editing, i: number): HTMLElement {
  const cell = (key: 'initial' | 'terminal', what: string): HTMLElement => {
    const options = { label: `${what} of state ${i + 1}`, placeholder: '0' };
    return element(
      'td',
      {},
      fields.text(placeOf(key, i), sheet[key][i], (text) => (sheet[key][i] = text), options),
    );
  };
  const ticks = sheet.labels.map(({ members }, k) => {
    const id = placeOf('label', k, i);
    const label = `State ${i + 1} has label ${k + 1}`;
    const tick = element('input', {
      id,
      type: 'checkbox',
      checked: Boolean(members[i]),
      'aria-label': label,
    });
    tick.addEventListener('change', () => reshape(() => (members[i] = tick.checked ? '1' : '')));
    return element('td', { class: 'tick' }, tick);
  });
  const name = element(
    'th',
    { scope: 'row', class: 'words', 'data-state': i },
    nameAt(sheet.states, i),
  );
  return element(
    'tr',
    {},
    name,
    cell('initial', 'Initial probability'),
    cell('terminal', 'Terminal value'),
    ...ticks,
  );
}

/** The initial probabilities, the terminal values and the labels. */
export function stateControls(editing: Editing): HTMLElement[] {
  const { sheet, fields, reshape } = editing;
  const heading = element(
    'tr',
    {},
    element('th', { class: 'words' }, 'State'),
    element('th', {}, 'Initial probability'),
    element('th', {}, 'Terminal value'),
    ...sheet.labels.map((_, k) => labelHeading(editing, k)),
  );
  const rows = sheet.states.map((_, i) => stateRow(editing, i));
  const addLabel = (): void =>
    reshape(
      () => sheet.labels.push({ name: '', members: [] }),
      placeOf('label', sheet.labels.length),
    );
  return [
    fieldTable('Start, terminal values and labels', element('thead', {}, heading), rows),
    fields.notice('initial'),
    element('div', { class: 'controls' }, button('Add a label', addLabel, { id: 'add-label' })),
  ];
}
