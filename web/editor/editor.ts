/** The editor of one sheet. It changes the sheet in place, and says when it has. */
import { button, byId, element, labelled, menu, refill } from '../dom.js';
import {
  filled,
  MOST_STATES_IN_GRID,
  nameAt,
  parameterNames,
  placeOf,
  type Sheet,
} from '../sheet.js';
import type { Inspection } from '../worker/inspect.js';
import { addState, firstNumber, numberFrom } from './changes.js';
import { type Editing, Fields } from './fields.js';
import { grid, pagesOf, type RowIndex } from './grid.js';
import { kindControls, parameterControls, rewardControls, stateControls } from './settings.js';

/** The model's column is as wide as its grid, within the bounds that the styles set. */
export function makeRoom(): void {
  const bench = byId('bench', HTMLElement);
  const table = bench.querySelector('.grid > table');
  bench.style.setProperty('--grid-width', `${table?.clientWidth ?? 0}px`);
}

function hasMore({ initial, terminal, labels }: Sheet): boolean {
  return filled(initial).length + filled(terminal).length + labels.length > 0;
}

/** Where the reader is, for the editor that replaces this one. */
interface Position {
  readonly page?: number;
  readonly isMoreOpen?: boolean;
}

export class Editor implements Editing {
  readonly fields: Fields;
  private readonly more = element('details', { class: 'more' });
  private inspection?: Inspection;
  private page: number;

  constructor(
    readonly sheet: Sheet,
    /** `earlier` is the sheet as it was, after a change that a field's own undo cannot take back. */
    private readonly onChange: (earlier?: Sheet) => void,
    { page = 0, isMoreOpen = hasMore(sheet) }: Position = {},
  ) {
    this.fields = new Fields(onChange, (letters, place) => {
      const parameters = [...parameterNames(sheet), ...letters].join(', ');
      this.reshape(() => (sheet.parameters = parameters), place);
    });
    this.page = page;
    this.more.open = isMoreOpen;
    this.draw();
  }

  readonly reshape = (change: () => void, focus?: string): void => {
    const earlier = structuredClone(this.sheet);
    change();
    this.inspection = undefined;
    this.reveal(focus);
    this.onChange(earlier);
  };

  position(): Position {
    return { page: this.page, isMoreOpen: this.more.open };
  }

  show(inspection: Inspection): void {
    this.inspection = inspection;
    this.fields.show(inspection);
    document
      .getElementById('renumber')
      ?.toggleAttribute('hidden', firstNumber(this.sheet) === undefined);
    makeRoom();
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
    const { fields } = this;
    fields.clear();
    refill(
      byId('editor', HTMLElement),
      kindControls(this, () => this.inspection),
      element(
        'div',
        { class: 'entries' },
        ...this.rows(),
        rewardControls(this),
        this.moreControls(),
        parameterControls(this),
        fields.notice('model'),
      ),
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
      this.renumbering(),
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

  private renumbering(): HTMLElement | false {
    const { sheet } = this;
    const first = firstNumber(sheet);
    if (first === undefined) return false;
    const other = first === 0 ? 1 : 0;
    const renumber = (): void => this.reshape(() => numberFrom(sheet, other), 'renumber');
    return button(`Number from ${other}`, renumber, { id: 'renumber' });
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
}
