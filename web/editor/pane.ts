/** The model, as a grid and as a text, and the values of its parameters. */
import { canonicalName } from '../../src/expression/parse.js';
import { byId, element, fill, labelled, menu, refill } from '../dom.js';
import { forPage } from '../messages.js';
import { textOf } from '../model-text.js';
import type { Session, Source } from '../session.js';
import { MOST_STATES_IN_GRID, parameterNames, type Sheet } from '../sheet.js';
import type { Findings, Parameter } from '../worker/inspect-text.js';
import type { Outline } from '../worker/outline.js';
import { Editor, makeRoom } from './editor.js';
import { TextView } from './text.js';
import { ValueFields } from './values.js';

const MODES = ['grid', 'both', 'text'] as const;

function whyNoGrid({ outline }: Findings): string {
  if (!outline) return 'The grid waits for a model that can be read.';
  return outline.stateCount > MOST_STATES_IN_GRID
    ? `The grid holds up to ${MOST_STATES_IN_GRID} states.`
    : 'The grid has no place for named rewards.';
}

function keyOf({ name }: Parameter): string {
  return canonicalName(name);
}

export class ModelPane {
  private readonly text = new TextView(byId('text', HTMLElement), (text) => this.edit({ text }));
  private readonly grid = byId('editor', HTMLElement);
  private editor?: Editor;
  private fields!: ValueFields;
  private session!: Session;
  private chosen: (typeof MODES)[number] = 'both';
  private findings?: Findings;
  /** Those of the text when it could last be read. */
  private declared: readonly Parameter[] = [];
  private areChances = false;

  /** `earlier` is the source as it was, after a change that a field's own undo cannot take back. */
  constructor(private readonly onEdit: (earlier?: Source) => void) {
    for (const mode of MODES) {
      byId(`as-${mode}`, HTMLInputElement).addEventListener('change', () => {
        this.chosen = mode;
        this.showMode();
      });
    }
  }

  open(session: Session): void {
    const { source } = session;
    this.session = session;
    this.findings = this.editor = undefined;
    this.declared = [];
    this.fields = new ValueFields(session.values, () => this.onEdit());
    for (const id of ['size', 'reward-choice', 'notes', 'text-fault', 'grid-note'])
      fill(byId(id, HTMLElement));
    this.text.open(textOf(source));
    this.drawGrid(source.sheet);
    this.showValues();
  }

  show(findings: Findings): void {
    const { outline, notes, parameters, faults, line, isProgram } = findings;
    const isText = !this.session.source.sheet;
    this.findings = findings;
    if (parameters) this.declared = isProgram ? parameters : this.withValued(parameters);
    if (outline) this.areChances = outline.timeLetter === 'n';
    fill(byId('size', HTMLElement), outline?.size);
    fill(
      byId('notes', HTMLElement),
      ...notes.map((note) => element('p', { class: 'aside' }, forPage(note))),
    );
    if (outline) this.drawRewards(outline);
    byId('bench', HTMLElement).classList.toggle('program', isProgram === true);
    if (isText) this.followText(findings);
    if (!this.grid.inert) this.editor?.show(findings);
    const fault = forPage(faults.get('text') ?? '');
    fill(byId('text-fault', HTMLElement), (isText || this.chosen === 'text') && fault);
    this.text.mark(line, fault);
    this.showValues();
  }

  /** Puts the focus at a fault. */
  reveal(place: string): void {
    const isText = place === 'text';
    if (this.chosen === (isText ? 'grid' : 'text')) byId('as-both', HTMLInputElement).click();
    if (isText) this.text.reveal(this.findings?.line);
    else this.editor?.reveal(place);
  }

  /** The view that is edited becomes the source, and the other follows it. */
  private edit(source: Source, before?: Sheet): void {
    const earlier = this.session.source;
    const isTurn = !source.sheet !== !earlier.sheet;
    this.session.source = source;
    if (isTurn) this.session.rewards = undefined;
    if (isTurn && earlier.sheet) {
      this.declared = parameterNames(earlier.sheet).map((name) => ({ name }));
      for (const key of this.session.values.keys())
        if (!this.declared.map(keyOf).includes(key)) this.session.values.delete(key);
    }
    this.findings = undefined;
    this.grid.classList.toggle('outdated', !source.sheet);
    if (source.sheet) {
      this.text.follow(textOf(source));
      for (const id of ['grid-note', 'reward-choice']) fill(byId(id, HTMLElement));
    }
    this.showValues();
    // The grid goes on changing its sheet in place.
    this.onEdit(isTurn ? structuredClone(earlier) : before && { sheet: before });
  }

  /** While the text cannot be read, the grid stays as it was, out of use, so that nothing jumps. */
  private followText(findings: Findings): void {
    const { sheet, outline, isProgram } = findings;
    const { text = '' } = this.session.source;
    const loss = isProgram ? 'the program' : /(?:^|\s)#/.test(text) && 'the text and its comments';
    const warning = loss && `An edit in the grid replaces ${loss}. Undo brings it back.`;
    fill(byId('grid-note', HTMLElement), sheet ? warning : whyNoGrid(findings));
    if (sheet || outline) return this.drawGrid(sheet);
    this.grid.inert = true;
    this.grid.classList.add('outdated');
  }

  private drawGrid(sheet: Sheet | undefined): void {
    this.grid.inert = false;
    this.grid.classList.remove('outdated');
    // Every program has a start and labels, which its text shows better.
    const position =
      this.editor?.position() ?? (this.findings?.isProgram ? { isMoreOpen: false } : {});
    this.editor = sheet && new Editor(sheet, (before) => this.edit({ sheet }, before), position);
    if (!sheet) fill(this.grid);
    this.showMode();
  }

  private showMode(): void {
    const mode = this.editor ? this.chosen : 'text';
    this.grid.hidden = mode === 'text';
    byId('text-view', HTMLElement).hidden = mode === 'grid';
    byId('grid-note', HTMLElement).hidden = this.chosen === 'text';
    byId('bench', HTMLElement).dataset.mode = mode;
    makeRoom();
  }

  /**
   * A name that has a value keeps its field, even if the text has lost it, so that it can be cleared.
   * Fields keep their order and their spelling.
   */
  private withValued(parameters: readonly Parameter[]): Parameter[] {
    const valued = [...this.session.values].flatMap(([name, text]) =>
      text.trim() ? { name } : [],
    );
    const all = new Map(
      [...this.declared, ...valued, ...parameters].map((own) => [keyOf(own), own]),
    );
    const wanted = [...parameters, ...valued].map(keyOf);
    return [...all].flatMap(([key, own]) => {
      const name = this.declared.find((known) => keyOf(known) === key)?.name ?? own.name;
      return wanted.includes(key) ? { ...own, name } : [];
    });
  }

  private showValues(): void {
    const { sheet } = this.session.source;
    if (!sheet) return this.fields.show(this.withValued(this.declared), this.areChances);
    const parameters = [...new Set(parameterNames(sheet))].map((name) => ({ name }));
    this.fields.show(parameters, sheet.time === 'discrete');
  }

  private drawRewards({ rewardNames, chosenRewards = [], hasRewards }: Outline): void {
    const { session } = this;
    const sums = [...rewardNames.map((name) => [name]), chosenRewards];
    const choices = new Map(sums.map((names) => [JSON.stringify(names), names.join(' + ')]));
    const isUnnamed = hasRewards && chosenRewards.length === 0;
    const hasMenu =
      rewardNames.length > 1 || (rewardNames.length > 0 && (isUnnamed || session.rewards));
    choices.set('[]', isUnnamed ? 'the unnamed one' : 'none chosen');
    const choose = (names: string): void => {
      session.rewards = names === '[]' ? undefined : JSON.parse(names);
      this.onEdit();
    };
    refill(
      byId('reward-choice', HTMLElement),
      hasMenu &&
        labelled('Reward', menu('reward', [...choices], JSON.stringify(chosenRewards), choose)),
    );
  }
}
