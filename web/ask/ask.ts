/** The view Ask: the box, the suggestions, and the list of questions. */
import { HowardError } from '../../src/base/errors.js';
import { DECLARATION } from '../../src/quantities/properties/list.js';
import type { Suggestion } from '../../src/quantities/quantity.js';
import { Activity } from '../activity.js';
import { announce } from '../clipboard.js';
import { button, byId, element, fill, pause } from '../dom.js';
import type { Engine } from '../engine.js';
import { faultElement } from '../fault.js';
import type { ChartOfQuestion } from '../link.js';
import { FOR_ASK } from '../messages.js';
import { htmlElement } from '../results/passage.js';
import { Queue } from '../results/queue.js';
import { linesOf, type Session, type Setting } from '../session.js';
import type { Outline } from '../worker/outline.js';
import { Card, type Order } from './card.js';

/** Milliseconds without a keystroke before the question is read. */
const PAUSE = 200;
const MOST_STATES_ANSWERED_FIRST = 20;

export function definitionsIn(lines: readonly string[]): string[] {
  return lines.filter((line) => DECLARATION.test(line));
}

export class Ask {
  private readonly queue = new Queue(new Activity('asking'));
  private readonly box = byId('question', HTMLInputElement);
  private readonly preview = byId('reading-of-question', HTMLElement);
  private readonly suggestions = byId('suggestions', HTMLDetailsElement);
  private readonly list = byId('answers', HTMLElement);
  private cards: Card[] = [];
  private order?: Order;
  private session!: Session;

  constructor(
    /** It reads a question as it is typed, which a long answer must not hold up. */
    private readonly reader: Engine,
    /** `earlier` are the questions as they were, if one was removed. */
    private readonly onChange: (earlier?: readonly string[]) => void,
  ) {
    this.box.addEventListener('input', () => void this.readAfterPause());
    this.box.addEventListener('paste', (event) => {
      const lines = linesOf(event.clipboardData?.getData('text/plain') ?? '');
      if (lines.length < 2) return;
      event.preventDefault();
      this.add(lines.filter((line) => !/^(?:#|\/\/)/.test(line)));
    });
    byId('ask-form', HTMLFormElement).addEventListener('submit', (event) => {
      event.preventDefault();
      void this.submit();
    });
  }

  open(session: Session): void {
    const { questions } = (this.session = session);
    this.outdate();
    this.cards = questions.map((line) => this.card(line));
    fill(this.list, ...this.cards.map(({ holder }) => holder));
    this.suggest([]);
    this.suggestions.open = questions.length === 0;
    this.showFiles();
  }

  outdate(): void {
    this.order = undefined;
    for (const card of this.cards) card.outdate();
    this.showPreview();
  }

  show(setting: Setting, outline: Outline, parameters: readonly string[]): void {
    if (this.order && JSON.stringify(setting) === JSON.stringify(this.order.setting)) return;
    const isLarge = outline.stateCount > MOST_STATES_ANSWERED_FIRST;
    this.order = { setting, definitions: [], timeLetter: outline.timeLetter, parameters, isLarge };
    this.box.placeholder = `Ask, as in ${outline.timeLetter === 'n' ? 'P^4' : 'P(t)'}`;
    this.suggest(outline.suggestions);
    this.answer();
    void this.read();
  }

  /** The charts that are in sight. */
  charts(): ChartOfQuestion[] {
    return this.cards.flatMap(({ line, chart }) => {
      const axes = chart.shownAxes();
      return axes ? { question: line, ...axes } : [];
    });
  }

  private card(line: string): Card {
    const card: Card = new Card(line, this.session.charts.get(line), this.queue, {
      onEdit: () => this.changed(),
      onChart: () => this.changed(),
      onRemove: () => {
        card.outdate();
        card.holder.remove();
        this.cards = this.cards.filter((other) => other !== card);
        this.box.focus({ preventScroll: true });
        announce('Removed. Undo brings it back.');
        this.changed(true);
      },
    });
    return card;
  }

  private lines(): string[] {
    return this.cards.map(({ line }) => line);
  }

  private changed(isLoss = false): void {
    const { questions, charts } = this.session;
    this.session.questions = this.lines();
    for (const { line, chart } of this.cards) {
      if (chart.chosen) charts.set(line, chart.chosen);
      else charts.delete(line);
    }
    this.onChange(isLoss ? questions : undefined);
    this.showFiles();
    this.answer();
  }

  private showFiles(): void {
    byId('worksheet', HTMLElement).hidden = this.cards.length === 0;
  }

  /** A card that has its answer keeps it, unless the definitions have changed. */
  private answer(): void {
    if (!this.order) return;
    const definitions = definitionsIn(this.lines());
    if (definitions.join() !== this.order.definitions.join())
      this.order = { ...this.order, definitions };
    for (const card of this.cards) void card.show(this.order);
  }

  private add(lines: readonly string[]): void {
    const fresh = [...new Set(lines)].filter((line) => !this.lines().includes(line));
    const cards = fresh.map((line) => this.card(line));
    this.cards.push(...cards);
    this.list.append(...cards.map(({ holder }) => holder));
    this.suggestions.open = false;
    this.changed();
    this.cards.find(({ line }) => line === lines[0])?.reveal();
  }

  private suggest(suggestions: readonly Suggestion[]): void {
    const ask = (question: string): void => {
      this.box.focus({ preventScroll: true });
      this.add([question]);
    };
    this.suggestions.hidden = suggestions.length === 0;
    fill(
      byId('suggested', HTMLElement),
      ...suggestions.flatMap(({ question, meaning }) => [
        element(
          'dt',
          {},
          button(question, () => ask(question)),
        ),
        element('dd', {}, meaning),
      ]),
    );
  }

  private revealSuggestions(): void {
    this.suggestions.open = true;
    this.suggestions.scrollIntoView({ block: 'nearest' });
  }

  private showPreview(content?: HTMLElement): void {
    fill(this.preview, content);
    this.preview.classList.remove('outdated');
  }

  private async readAfterPause(): Promise<void> {
    const typed = this.box.value;
    this.preview.classList.add('outdated');
    await pause(PAUSE);
    if (typed === this.box.value) await this.read();
  }

  /** Shows the box's question as it is read, and gives its fault if it has one. */
  private async read(): Promise<HowardError | undefined> {
    const { order, box } = this;
    const line = box.value.trim();
    const show = (content?: HTMLElement): void => {
      if (line !== box.value.trim() || order !== this.order) return;
      this.showPreview(content);
      box.ariaInvalid = null;
    };
    if (!order || !line) return void show();
    try {
      const { setting, definitions } = order;
      const { html } = await this.reader.run('reading', { setting, definitions, line });
      show(htmlElement(html, 'passage'));
    } catch (error) {
      if (!(error instanceof HowardError)) return void show();
      // A question that is still being typed is no mistake yet.
      show(faultElement(error, FOR_ASK, 'aside'));
      return error;
    }
    return undefined;
  }

  /** The box is free for the next question at once. One that cannot be read comes back to it. */
  private async submit(): Promise<void> {
    const { box, order } = this;
    const line = box.value.trim();
    if (!line) return this.revealSuggestions();
    const reading = this.read();
    box.value = '';
    this.showPreview();
    this.list.ariaBusy = 'true';
    const fault = await reading;
    if (fault && !box.value && order === this.order) {
      box.value = line;
      box.ariaInvalid = 'true';
      const refusal = faultElement(fault, FOR_ASK);
      refusal.append(button('Show questions that suit this model', () => this.revealSuggestions()));
      this.showPreview(refusal);
    } else {
      this.add([line]);
    }
    this.list.ariaBusy = 'false';
  }
}
