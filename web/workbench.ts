/** Ties the editor, the results and the link to one session. */
import { announce, copy, download } from './clipboard.js';
import { byId, element, fill } from './dom.js';
import { Editor } from './editor/editor.js';
import { blankSheet } from './editor/changes.js';
import { Cancelled, Engine } from './engine.js';
import { readFragment, writeFragment } from './link.js';
import { failureText, forPage } from './messages.js';
import { Activity } from './results/activity.js';
import { Results } from './results/results.js';
import { type Session, sessionOf, sharedOf } from './session.js';
import type { Sheet } from './sheet.js';
import type { ReportKind } from './worker/jobs.js';

const FIRST_EXAMPLE = 'toymaker';
/** Milliseconds without a keystroke before the model is checked, and the link rewritten. */
const PAUSES = { check: 150, link: 350 };
const MOST_UNDOS = 30;

export class Workbench {
  private session: Session = sessionOf(blankSheet());
  private editor?: Editor;
  private readonly results = new Results(this.session, {
    onChange: () => this.afterPause('link', () => void this.writeLink()),
    onReveal: (place) => this.editor?.reveal(place),
  });
  /** A worker of its own checks the cells, so that a long calculation never holds that up. */
  private readonly checker = new Engine();
  private readonly reporter = new Engine();
  private readonly reporting = new Activity(byId('reporting', HTMLElement), () =>
    this.reporter.cancel(),
  );
  private readonly timers = new Map<string, number>();
  private readonly earlier: Session[] = [];
  /** They count the openings, checks and links begun, so that a late one is dropped. */
  private readonly turns = { open: 0, check: 0, link: 0 };

  /** Opens what the address holds. A link that is refused stays in the address until the first edit. */
  async openAddress(): Promise<void> {
    const fragment = location.hash.slice(1);
    if (!fragment) return this.openExample(FIRST_EXAMPLE, false);
    const turn = ++this.turns.open;
    this.checker.cancelIfSlow();
    try {
      const shared = await readFragment(fragment);
      const sheet = await this.checker.run('sheetOf', shared.model);
      if (turn === this.turns.open) this.open(sessionOf(sheet, shared));
    } catch (error) {
      if (turn !== this.turns.open || error instanceof Cancelled) return;
      if (!this.editor) await this.openExample(FIRST_EXAMPLE, false);
      this.tell('fault', `${failureText(error)} The model below is not that of the link.`);
    }
  }

  async openExample(name: string, isChosen = true): Promise<void> {
    const turn = ++this.turns.open;
    this.checker.cancelIfSlow();
    try {
      const sheet = await this.checker.run('example', name);
      if (turn !== this.turns.open) return;
      if (isChosen) this.openSheet(sheet);
      else this.open(sessionOf(sheet));
      byId('examples', HTMLSelectElement).value = name;
    } catch (error) {
      this.tellFailure(error);
    }
  }

  openSheet(sheet: Sheet, notes: readonly string[] = []): void {
    this.turns.open++;
    this.open(sessionOf(sheet, { decimals: this.session.decimals }));
    this.tell('aside', ...notes.map((note) => forPage(note)));
    void this.writeLink();
  }

  undo(): void {
    const session = this.earlier.pop();
    if (!session) return;
    this.open(session, false);
    byId('undo', HTMLButtonElement).disabled = this.earlier.length === 0;
    void this.writeLink();
  }

  async copyLink(trigger: HTMLElement): Promise<void> {
    if (await this.writeLink()) await copy(location.href, trigger);
  }

  async downloadReport(kind: ReportKind): Promise<void> {
    const { sheet, decimals } = this.session;
    const input = { kind, decimals, setting: this.results.setting() };
    const name =
      sheet.name
        .toLowerCase()
        .match(/[\p{L}\p{N}]+/gu)
        ?.join('-')
        .slice(0, 60) ?? 'report';
    this.reporter.cancel();
    try {
      const text = await this.reporting.during('Writing the report', (listener) =>
        this.reporter.run('report', input, listener),
      );
      download(`${name}.${kind}`, text);
      announce('The report is ready.');
    } catch (error) {
      this.tellFailure(error, 'There is no report. ');
    }
  }

  private open(session: Session, canUndo = true): void {
    if (this.editor && canUndo) this.remember(this.session);
    this.session = session;
    this.editor = new Editor(session.sheet, (earlier) => this.onEdit(earlier));
    this.results.open(session);
    byId('too-large', HTMLElement).hidden = true;
    this.tell('aside');
    byId('examples', HTMLSelectElement).value = '';
    void this.check();
  }

  private onEdit(earlier?: Sheet): void {
    if (earlier) this.remember({ ...this.session, sheet: earlier });
    this.turns.check++;
    this.results.outdate();
    this.tell('aside');
    byId('examples', HTMLSelectElement).value = '';
    this.afterPause('check', () => void this.check());
    this.afterPause('link', () => void this.writeLink());
  }

  private remember(session: Session): void {
    if (this.earlier.push(session) > MOST_UNDOS) this.earlier.shift();
    byId('undo', HTMLButtonElement).disabled = false;
  }

  private afterPause(what: keyof typeof PAUSES, act: () => void): void {
    clearTimeout(this.timers.get(what));
    this.timers.set(what, window.setTimeout(act, PAUSES[what]));
  }

  private async check(): Promise<void> {
    const turn = ++this.turns.check;
    const { sheet } = this.session;
    document.title = [sheet.name.trim(), 'Howard workbench'].filter(Boolean).join(' · ');
    this.checker.cancelIfSlow();
    try {
      const inspection = await this.checker.run('inspect', sheet);
      if (turn !== this.turns.check) return;
      this.editor?.show(inspection);
      this.results.show(inspection);
    } catch (error) {
      if (turn === this.turns.check) this.tellFailure(error);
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
    if (!(error instanceof Cancelled)) this.tell('fault', lead + failureText(error));
  }

  private tell(kind: 'fault' | 'aside', ...messages: string[]): void {
    fill(
      byId('messages', HTMLElement),
      ...messages.map((text) => element('p', { class: kind }, text)),
    );
  }
}
