/** The editor of one sheet. It changes the sheet in place, and says when it has. */
import { counted } from '../../src/base/words.js';
import { button, byId, element, labelled, menu, refill } from '../dom.js';
import { forPage } from '../messages.js';
import { filled, MOST_STATES_IN_GRID, nameAt, placeOf, type Sheet } from '../sheet.js';
import type { Inspection } from '../worker/inspect.js';
import { addState } from './changes.js';
import { type Editing, Fields } from './fields.js';
import { grid, pagesOf, type RowIndex } from './grid.js';
import { kindControls, parameterControls, rewardControls, stateControls } from './settings.js';

/** A grid too wide to stand beside the results goes above them. */
function makeRoom(): void {
  const bench = byId('bench', HTMLElement);
  const table = bench.querySelector('.grid > table');
  const column = parseFloat(getComputedStyle(bench).getPropertyValue('--model-width'));
  bench.classList.toggle('stacked', (table?.clientWidth ?? 0) > column);
}

export class Editor implements Editing {
  readonly fields: Fields;
  private readonly notes = element('div', { class: 'notes' });
  private readonly more = element('details', { class: 'more' });
  private inspection?: Inspection;
  private page = 0;

  constructor(
    readonly sheet: Sheet,
    /** `earlier` is the sheet as it was, after a change that a field's own undo cannot take back. */
    private readonly onChange: (earlier?: Sheet) => void,
  ) {
    this.fields = new Fields(onChange);
    this.more.open =
      filled(sheet.initial).length + filled(sheet.terminal).length + sheet.labels.length > 0;
    this.draw();
  }

  readonly reshape = (change: () => void, focus?: string): void => {
    const earlier = structuredClone(this.sheet);
    change();
    this.inspection = undefined;
    this.reveal(focus);
    this.onChange(earlier);
  };

  show(inspection: Inspection): void {
    this.inspection = inspection;
    this.fields.show(inspection);
    refill(
      this.notes,
      ...inspection.notes.map((note) => element('p', { class: 'aside' }, forPage(note))),
    );
  }

  /** Draws the editor at the page that holds `place`, and puts the focus there. */
  reveal(place = ''): void {
    const [part, i, k = '0'] = place.split('-');
    const holds = (page: readonly RowIndex[]): boolean =>
      page.some((row) => row.join() === `${i},${k}`);
    const page = pagesOf(this.sheet).findIndex(holds);
    if (['initial', 'terminal', 'label'].includes(part)) this.more.open = true;
    else if (page >= 0) this.page = page;
    this.draw();
    const target = part === 'sum' ? placeOf('move', Number(i), Number(k), 0) : place;
    if (target) document.getElementById(target)?.focus();
  }

  private draw(): void {
    const { sheet, fields } = this;
    const hasGrid = sheet.states.length <= MOST_STATES_IN_GRID;
    fields.clear();
    refill(
      byId('editor', HTMLElement),
      kindControls(this, () => this.inspection),
      ...(hasGrid ? this.rows() : [this.summary()]),
      rewardControls(this),
      parameterControls(this),
      hasGrid && this.moreControls(),
      fields.notice('model'),
      this.notes,
    );
    if (this.inspection) fields.show(this.inspection);
    void document.fonts.ready.then(makeRoom);
  }

  private rows(): HTMLElement[] {
    const { sheet } = this;
    const pages = pagesOf(sheet);
    this.page = Math.min(this.page, pages.length - 1);
    const add = (): void =>
      this.reshape(() => addState(sheet), placeOf('state', sheet.states.length));
    const disabled = sheet.states.length >= MOST_STATES_IN_GRID;
    const buttons = element(
      'div',
      { class: 'controls' },
      button('Add a state', add, { id: 'add-state', disabled }),
      pages.length > 1 && labelled('Rows from', this.pager(pages)),
    );
    const own = 'The reward for going to the same state is earned per unit of time spent there.';
    const needsHint = sheet.time === 'continuous' && sheet.rewards === 'transition';
    return [
      grid(this, pages[this.page]),
      element('p', { class: 'aside', hidden: !needsHint }, own),
      buttons,
    ];
  }

  private pager(pages: readonly (readonly RowIndex[])[]): HTMLElement {
    const { states } = this.sheet;
    const choices = pages.map(([[i, k]], page) => {
      const action = states[i].actions.length > 1 ? `, ${nameAt(states[i].actions, k)}` : '';
      return [`${page}`, `state ${nameAt(states, i)}${action}`] as const;
    });
    return menu('page', choices, `${this.page}`, (page) => {
      this.page = Number(page);
      this.draw();
    });
  }

  private moreControls(): HTMLElement {
    const summary = element('summary', {}, 'Start, terminal values and labels');
    refill(this.more, summary, ...stateControls(this));
    return this.more;
  }

  private summary(): HTMLElement {
    const size = counted(this.sheet.states.length, 'state');
    const text = `With ${size} the model is too large for the grid. To change it, edit its file and open that again.`;
    return element('p', { class: 'aside' }, text);
  }
}
