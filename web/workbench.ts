/** Ties the model, the results and the link to one session. */
import { Activity } from './activity.js';
import { copy } from './clipboard.js';
import { byId, element, fill } from './dom.js';
import { blankSheet } from './editor/changes.js';
import { ModelPane } from './editor/pane.js';
import { Cancelled } from './engine.js';
import { faultElement } from './fault.js';
import { Files, type SheetKind } from './files.js';
import { readFragment, writeFragment } from './link.js';
import { failureText, forPage } from './messages.js';
import { readOpening } from './opening.js';
import { Results } from './results/results.js';
import { type Session, sessionOf, sharedOf, type Source, subjectOf } from './session.js';
import type { Findings } from './worker/inspect-text.js';
import type { FileKind } from './worker/jobs.js';
import type { Opened } from './worker/open.js';

const FIRST_EXAMPLE = 'toymaker';
/** Milliseconds without a keystroke before the model is checked, and the link rewritten. */
const PAUSES = { check: 150, link: 350 };
const MOST_UNDOS = 30;

/** The user has stopped the reading of the model. */
class Stopped extends Cancelled {}

export class Workbench {
  private session: Session = sessionOf({ sheet: blankSheet() });
  private isOpen = false;
  private name?: string;
  /** A worker of its own checks the model, so that a long calculation never holds that up. */
  private readonly checking = new Activity('checking', new Stopped());
  private readonly checker = this.checking.engine;
  private readonly pane = new ModelPane((earlier) => this.onEdit(earlier));
  private readonly results = new Results(this.session, this.checker, {
    onChange: (earlier) => {
      if (earlier)
        this.remember((now) => ({
          ...now,
          questions: [...new Set([...earlier, ...now.questions])],
        }));
      this.afterPause('link', () => void this.writeLink());
    },
    onReveal: (place) => this.pane.reveal(place),
  });
  private readonly files = new Files();
  private readonly timers = new Map<string, number>();
  /** Each takes back one step, and leaves what was done to the rest of the session since. */
  private readonly undos: ((present: Session) => Session)[] = [];
  /** They count the openings, checks and links begun, so that a late one is dropped. */
  private readonly turns = { open: 0, check: 0, link: 0 };

  /** Opens what the address holds. A link that is refused stays in the address until the first edit. */
  async openAddress(): Promise<void> {
    const fragment = location.hash.slice(1);
    if (!fragment) return this.openOwn();
    const turn = ++this.turns.open;
    this.checker.cancelIfSlow();
    try {
      const { model, text = '', ...shared } = await readFragment(fragment);
      const source = model ? await this.checker.run('sourceOfSpec', model) : { text };
      if (turn === this.turns.open) this.open(sessionOf(source, shared));
    } catch (error) {
      if (turn !== this.turns.open || error instanceof Cancelled) return;
      if (!this.isOpen) await this.openOwn();
      this.tell('fault', `${failureText(error)} The model here is not that of the link.`);
    }
  }

  async openExample(name: string, isChosen = true): Promise<void> {
    const turn = ++this.turns.open;
    this.checker.cancelIfSlow();
    try {
      const source = await this.checker.run('example', name);
      if (turn !== this.turns.open) return;
      if (isChosen) this.openSource({ source }, false);
      else this.open(sessionOf(source, { view: 'ask' }));
      byId('examples', HTMLSelectElement).value = name;
    } catch (error) {
      this.tellFailure(error);
    }
  }

  /** The questions may be meant for it, as when a file is opened again. */
  openSource({ source, notes = [], set, rewards }: Opened, keepsQuestions: boolean): void {
    const { decimals, digits, questions, charts } = sharedOf(this.session);
    const kept = keepsQuestions ? { questions, charts } : {};
    this.turns.open++;
    this.open(sessionOf(source, { set, rewards, view: 'ask', ...kept, decimals, digits }));
    this.tell('aside', ...notes.map((note) => forPage(note)));
    void this.writeLink();
  }

  undo(): void {
    const undo = this.undos.pop();
    if (!undo) return;
    this.open(undo(this.session), false);
    byId('undo', HTMLButtonElement).disabled = this.undos.length === 0;
    void this.writeLink();
  }

  async copyLink(trigger: HTMLElement): Promise<void> {
    if (await this.writeLink()) await copy(location.href, trigger);
  }

  downloadReport(kind: FileKind): void {
    this.tell('aside');
    this.files
      .report(this.name, kind, this.results.setting(true))
      .catch((error) => this.tellFailure(error, 'There is no report. '));
  }

  downloadSheet(form: readonly [SheetKind, FileKind]): void {
    this.tell('aside');
    this.files
      .worksheet(
        this.name,
        form,
        this.results.setting(false),
        this.session.questions,
        this.results.ask.charts(),
      )
      .catch((error) => this.tellFailure(error, 'There is no sheet. '));
  }

  /** The model that the page was written with, or else an example. */
  private async openOwn(): Promise<void> {
    const opening = await readOpening();
    if (!opening) return this.openExample(FIRST_EXAMPLE, false);
    const turn = ++this.turns.open;
    try {
      const { source, set, rewards } = await this.checking.runner('Reading')(
        'readSource',
        opening.given,
      );
      const { questions } = opening;
      if (turn === this.turns.open)
        this.open(sessionOf(source, { set, rewards, questions, view: 'ask' }));
    } catch (error) {
      if (turn === this.turns.open) await this.openExample(FIRST_EXAMPLE, false);
      this.tellFailure(error, 'The model of this page was not opened. ');
    }
  }

  private open(session: Session, canUndo = true): void {
    const earlier = this.session;
    if (this.isOpen && canUndo) this.remember(() => earlier);
    this.isOpen = true;
    this.session = session;
    this.name = undefined;
    this.pane.open(session);
    this.results.open(session);
    byId('too-large', HTMLElement).hidden = true;
    this.tell('aside');
    byId('examples', HTMLSelectElement).value = '';
    void this.check();
  }

  private onEdit(earlier?: Source): void {
    if (earlier) this.remember((now) => ({ ...now, source: earlier }));
    this.turns.check++;
    this.results.outdate();
    this.tell('aside');
    byId('examples', HTMLSelectElement).value = '';
    this.afterPause('check', () => void this.check());
    this.afterPause('link', () => void this.writeLink());
  }

  private remember(undo: (present: Session) => Session): void {
    if (this.undos.push(undo) > MOST_UNDOS) this.undos.shift();
    byId('undo', HTMLButtonElement).disabled = false;
  }

  private afterPause(what: keyof typeof PAUSES, act: () => void): void {
    clearTimeout(this.timers.get(what));
    this.timers.set(what, window.setTimeout(act, PAUSES[what]));
  }

  private findings(): Promise<Findings> {
    const { sheet } = this.session.source;
    const subject = subjectOf(this.session);
    this.checker.cancelIfSlow();
    const run = this.checking.runner('Reading the model');
    return sheet ? run('inspectSheet', { sheet, set: subject.set }) : run('inspectText', subject);
  }

  private async check(): Promise<void> {
    const turn = ++this.turns.check;
    try {
      const findings = await this.findings();
      if (turn !== this.turns.check) return;
      this.name = this.session.source.sheet?.name.trim() ?? findings.outline?.name;
      document.title = [this.name, 'Howard workbench'].filter(Boolean).join(' · ');
      this.pane.show(findings);
      this.results.show(findings);
    } catch (error) {
      if (turn !== this.turns.check) return;
      if (error instanceof Stopped)
        this.tell('aside', 'Cancelled. The next edit reads the model again.');
      else this.tellFailure(error);
    }
  }

  /** Whether the model fits in a link. */
  private async writeLink(): Promise<boolean> {
    const turn = ++this.turns.link;
    const fragment = await writeFragment(sharedOf(this.session));
    if (turn === this.turns.link) history.replaceState(null, '', `#${fragment ?? ''}`);
    byId('too-large', HTMLElement).hidden = fragment !== undefined;
    return fragment !== undefined;
  }

  private tellFailure(error: unknown, lead = ''): void {
    if (error instanceof Cancelled) return;
    const fault = faultElement(error);
    fault.prepend(lead);
    fill(byId('messages', HTMLElement), fault);
    fault.scrollIntoView({ block: 'nearest' });
  }

  private tell(kind: 'fault' | 'aside', ...messages: string[]): void {
    fill(
      byId('messages', HTMLElement),
      ...messages.map((text) => element('p', { class: kind }, text)),
    );
  }
}
