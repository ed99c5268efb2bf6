/** The grid: a row for each state and action, and a column for each next state. */
import { button, element } from '../dom.js';
import { type Cells, nameAt, namesActions, placeOf, type Sheet } from '../sheet.js';
import { addAction, removeRow } from './changes.js';
import type { Editing } from './fields.js';

export type RowIndex = readonly [state: number, action: number];

/** More fields than this at once would make typing slow. */
const FIELDS_ON_PAGE = 1000;

function columnCount({ states, rewards }: Sheet): number {
  return states.length * (rewards === 'transition' ? 2 : 1) + 6;
}

export function pagesOf(sheet: Sheet): RowIndex[][] {
  const rows = sheet.states.flatMap(({ actions }, i) => actions.map((_, k): RowIndex => [i, k]));
  const size = Math.ceil(FIELDS_ON_PAGE / columnCount(sheet));
  return Array.from({ length: Math.ceil(rows.length / size) }, (_, page) =>
    rows.slice(page * size, (page + 1) * size),
  );
}

function head(sheet: Sheet, named: boolean): HTMLElement {
  const { states, time, rewards } = sheet;
  const single = (text: string, kind = ''): HTMLElement =>
    element('th', { rowspan: 2, scope: 'col', class: kind }, text);
  const group = (text: string): HTMLElement =>
    element('th', { colspan: states.length, scope: 'colgroup', class: 'group' }, text);
  const names = (): HTMLElement[] =>
    states.map((_, j) => element('th', { scope: 'col', 'data-state': j }, nameAt(states, j)));
  return element(
    'thead',
    {},
    element(
      'tr',
      {},
      single('State', 'words'),
      named && single('Action', 'words'),
      group(time === 'discrete' ? 'Probabilities' : 'Rates'),
      single('Sum'),
      rewards === 'transition' && group('Rewards'),
      rewards === 'expected' && single(time === 'discrete' ? 'Reward' : 'Earning rate'),
      sheet.hasDurations && single('Duration'),
      element('td', { rowspan: 2 }),
    ),
    element('tr', {}, ...names(), ...(rewards === 'transition' ? names() : [])),
  );
}

function stateCell(
  { sheet: { states }, fields }: Editing,
  i: number,
  isFirst: boolean,
): HTMLElement {
  const rename = (name: string): void => {
    states[i].name = name;
    for (const echo of document.querySelectorAll(`[data-state="${i}"]`))
      echo.textContent = nameAt(states, i);
  };
  const options = {
    label: `Name of state ${i + 1}`,
    placeholder: `${i + 1}`,
    kind: 'name',
  } as const;
  return element(
    'td',
    {},
    isFirst && fields.text(placeOf('state', i), states[i].name, rename, options),
  );
}

function rowButtons({ sheet, reshape }: Editing, [i, k]: RowIndex): HTMLElement {
  const { length } = sheet.states[i].actions;
  const icon = (sign: string, title: string, act: () => void, disabled = false): HTMLElement =>
    button(sign, act, { class: 'icon', title, 'aria-label': title, disabled });
  const add = (): void => reshape(() => addAction(sheet, i), placeOf('action', i, length));
  const next = length > 1 ? placeOf('move', i, Math.max(k - 1, 0), 0) : 'add-state';
  const remove = (): void => reshape(() => removeRow(sheet, i, k), next);
  const what = `${length > 1 ? `action ${k + 1} of ` : ''}state ${i + 1}`;
  return element(
    'td',
    { class: 'row-buttons' },
    icon('×', `Remove ${what}`, remove, length === 1 && sheet.states.length === 1),
    k === length - 1 && icon('+', `Add an action to state ${i + 1}`, add),
  );
}

function row(editing: Editing, [i, k]: RowIndex, named: boolean, isFirst: boolean): HTMLElement[] {
  const { sheet, fields } = editing;
  const action = sheet.states[i].actions[k];
  const from = `state ${i + 1}${named ? `, action ${k + 1}` : ''}`;
  const single = (
    part: 'action' | 'reward' | 'duration',
    what: string,
    placeholder: string,
  ): HTMLElement => {
    const key = part === 'action' ? 'name' : part;
    const options = {
      label: `${what} of ${from}`,
      placeholder,
      kind: key === 'name' ? key : 'number',
    } as const;
    return element(
      'td',
      {},
      fields.text(placeOf(part, i, k), action[key], (text) => (action[key] = text), options),
    );
  };
  const across = (part: 'move' | 'reward', what: string, cells: Cells): HTMLElement[] =>
    sheet.states.map((_, j) => {
      const isWorkedOut = part === 'move' && sheet.time === 'continuous' && j === i;
      const options = {
        label: `${what} from ${from} to state ${j + 1}`,
        placeholder: isWorkedOut ? 'auto' : '0',
      };
      return element(
        'td',
        {},
        fields.text(placeOf(part, i, k, j), cells[j], (text) => (cells[j] = text), options),
      );
    });
  const entries = element(
    'tr',
    { class: isFirst && 'first' },
    stateCell(editing, i, isFirst),
    named && single('action', 'Name', `${k + 1}`),
    ...across('move', sheet.time === 'discrete' ? 'Probability' : 'Rate', action.moves),
    fields.sum(placeOf('sum', i, k)),
    ...(sheet.rewards === 'transition' ? across('reward', 'Reward', action.rewards) : []),
    sheet.rewards === 'expected' && single('reward', 'Reward', '0'),
    sheet.hasDurations && single('duration', 'Duration', '1'),
    rowButtons(editing, [i, k]),
  );
  const notice = element('td', { colspan: entries.cells.length }, fields.notice());
  return [entries, element('tr', { class: 'notice' }, notice)];
}

/** Up, Down and Enter move within a column; Left and Right move on from the end of a field. */
function moveFocus(event: KeyboardEvent): void {
  const input = event.target;
  if (!(input instanceof HTMLInputElement) || event.altKey || event.ctrlKey || event.metaKey)
    return;
  if (event.shiftKey || event.isComposing) return;
  const cell = input.closest('td');
  const rows = [...(input.closest('tbody')?.rows ?? [])].filter(({ cells }) => cells.length > 1);
  const here = rows.findIndex((each) => each.contains(input));
  const column = cell?.cellIndex ?? 0;
  const below = rows.map(({ cells }) => cells[column]);
  const beside = [...rows[here].cells];
  const paths: Readonly<Record<string, readonly Element[]>> = {
    ArrowUp: below.slice(0, here).reverse(),
    ArrowDown: below.slice(here + 1),
    Enter: below.slice(here + 1),
    ArrowLeft: input.selectionStart === 0 ? beside.slice(0, column).reverse() : [],
    ArrowRight: input.selectionEnd === input.value.length ? beside.slice(column + 1) : [],
  };
  const next = paths[event.key]?.map((each) => each.querySelector('input')).find(Boolean);
  if (!next) return;
  event.preventDefault();
  next.focus();
  next.select();
}

/** A table of fields that scrolls sideways if it must, and that the arrow keys move through. */
export function fieldTable(
  label: string,
  heading: HTMLElement,
  rows: readonly HTMLElement[],
): HTMLElement {
  const body = element('tbody', {}, ...rows);
  body.addEventListener('keydown', moveFocus);
  return element(
    'div',
    { class: 'grid' },
    element('table', { 'aria-label': label }, heading, body),
  );
}

export function grid(editing: Editing, page: readonly RowIndex[]): HTMLElement {
  const named = namesActions(editing.sheet);
  const rows = page.flatMap((index, at) => row(editing, index, named, at === 0 || index[1] === 0));
  return fieldTable('Transitions and rewards', head(editing.sheet, named), rows);
}
