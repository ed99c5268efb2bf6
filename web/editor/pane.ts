/** The model, as a grid or as a text, and the values of its parameters. */
import { canonicalName } from '../../src/expression/parse.js';
import { byId, element, fill, labelled, menu, refill } from '../dom.js';
import { forPage } from '../messages.js';
import { textOfSpec } from '../model-text.js';
import type { Session, Source } from '../session.js';
import { MOST_STATES_IN_GRID, parameterNames, type Sheet, specOfSheet } from '../sheet.js';
import type { Parameter, TextInspection } from '../worker/inspect-text.js';
import type { Inspection } from '../worker/inspect.js';
import type { Outline } from '../worker/outline.js';
import { Editor } from './editor.js';
import { TextView } from './text.js';
import { ValueFields } from './values.js';

type Mode = 'grid' | 'text';

/** What is known of a source of either kind. */
export type Findings = Inspection & Partial<TextInspection>;

function whyNoGrid({ outline }: Findings): string {
  if (!outline) return 'The grid waits for the text to be corrected.';
  return outline.stateCount > MOST_STATES_IN_GRID
    ? `The grid holds up to ${MOST_STATES_IN_GRID} states. Edit this model as text.`
    : 'The grid has no place for named rewards. Edit this model as text.';
}

function keyOf({ name }: Parameter): string {
  return canonicalName(name);
}

export class ModelPane {
  private readonly text = new TextView(byId('text', HTMLElement), (text) => {
    this.chosen = 'text';
    this.edit({ text });
  });
  private editor?: Editor;
  private fields!: ValueFields;
  private session!: Session;
  private chosen?: Mode;
  private findings?: Findings;
  /** Those of the text when it could last be read. */
  private declared: readonly Parameter[] = [];
  private areChances = false;

  /** `earlier` is the source as it was, after a change that a field's own undo cannot take back. */
  constructor(private readonly onEdit: (earlier?: Source) => void) {
    for (const mode of ['grid', 'text'] as const) {
      byId(`as-${mode}`, HTMLInputElement).addEventListener('change', () => {
        this.chosen = mode;
        this.draw();
      });
    }
  }

  open(session: Session): void {
    this.session = session;
    this.findings = undefined;
    this.declared = [];
    this.chosen = session.source.sheet && 'grid';
    this.fields = new ValueFields(session.values, () => this.onEdit());
    for (const id of ['size', 'reward-choice', 'notes', 'text-fault']) fill(byId(id, HTMLElement));
    this.draw();
  }

  show(findings: Findings): void {
    const { outline, notes, parameters, sheet, isProgram } = findings;
    this.findings = findings;
    if (parameters) this.declared = isProgram ? parameters : this.withValued(parameters);
    if (outline) this.areChances = outline.timeLetter === 'n';
    fill(byId('size', HTMLElement), outline?.size);
    fill(
      byId('notes', HTMLElement),
      ...notes.map((note) => element('p', { class: 'aside' }, forPage(note))),
    );
    if (outline) this.drawRewards(outline);
    const isFirst = this.chosen === undefined;
    this.chosen ??= sheet && !isProgram ? 'grid' : 'text';
    const isGridOfText = this.chosen === 'grid' && !this.session.source.sheet;
    if (isGridOfText) this.draw();
    else this.showFindings();
    if (isFirst) this.showMode();
  }

  /** Puts the focus at a fault. */
  reveal(place: string): void {
    const mode = place === 'text' ? 'text' : 'grid';
    if (this.chosen !== mode) {
      this.chosen = mode;
      this.draw();
    }
    if (mode === 'text') this.text.reveal(this.findings?.line);
    else this.editor?.reveal(place);
  }

  /** The first edit in the other view makes that view the source. */
  private edit(source: Source, before?: Sheet): void {
    const earlier = this.session.source;
    const isTurn = !source.sheet !== !earlier.sheet;
    this.session.source = source;
    if (isTurn && earlier.sheet) {
      this.declared = parameterNames(earlier.sheet).map((name) => ({ name }));
      this.session.rewards = undefined;
      for (const key of this.session.values.keys())
        if (!this.declared.map(keyOf).includes(key)) this.session.values.delete(key);
    }
    this.findings = undefined;
    byId('grid-of-text', HTMLElement).hidden = true;
    this.showValues();
    this.onEdit(isTurn ? earlier : before && { sheet: before });
  }

  private showMode(): void {
    const mode = this.chosen ?? 'text';
    byId(`as-${mode}`, HTMLInputElement).checked = true;
    byId('editor', HTMLElement).hidden = mode !== 'grid';
    byId('text-view', HTMLElement).hidden = mode !== 'text';
    byId('bench', HTMLElement).dataset.mode = mode;
  }

  private draw(): void {
    const { source } = this.session;
    const isGrid = this.chosen === 'grid';
    const sheet = isGrid ? (source.sheet ?? this.findings?.sheet) : undefined;
    this.showMode();
    this.editor = sheet && new Editor(sheet, (before) => this.edit({ sheet }, before));
    if (!sheet) {
      const reason = isGrid && this.findings && whyNoGrid(this.findings);
      fill(byId('editor', HTMLElement), reason && element('p', { class: 'aside' }, reason));
    }
    if (!isGrid) this.text.open(source.text ?? textOfSpec(specOfSheet(source.sheet)));
    byId('grid-of-text', HTMLElement).hidden = !sheet || source.sheet !== undefined;
    this.showFindings();
  }

  private showFindings(): void {
    const { findings } = this;
    this.showValues();
    if (!findings) return;
    this.editor?.show(findings);
    const [fault = ''] = findings.faults.values();
    fill(byId('text-fault', HTMLElement), fault && forPage(fault));
    this.text.mark(findings.line, forPage(fault));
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
