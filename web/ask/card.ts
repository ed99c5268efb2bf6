/** One line of the list: the question, its answer, its working and its chart. */
import { HowardError } from '../../src/base/errors.js';
import { announce, copyButton } from '../clipboard.js';
import { button, element, fill, textField } from '../dom.js';
import type { Axes } from '../link.js';
import { FOR_ASK } from '../messages.js';
import { passagesElement } from '../results/passage.js';
import type { Queue } from '../results/queue.js';
import { Slot } from '../results/slot.js';
import type { Asking } from '../worker/questions.js';
import { Chart } from './chart.js';

/** What all the cards are answered under. */
export interface Order extends Omit<Asking, 'line'> {
  readonly timeLetter: string;
  readonly parameters: readonly string[];
  /** Whether a closed form may take far longer than its chart, which then goes first. */
  readonly isLarge: boolean;
}

interface CardEvents {
  onEdit(): void;
  onChart(): void;
  onRemove(): void;
}

export class Card {
  readonly holder = element('li', { class: 'card' });
  private readonly field: HTMLInputElement;
  private readonly tools = element('span', { class: 'joined' });
  private readonly answer: Slot;
  private readonly steps: Slot;
  private readonly working = element('details', { class: 'more working', hidden: true });
  readonly chart: Chart;
  private order?: Order;
  /** Whether it was just asked, so that its answer is brought into view when it comes. */
  private isNew = false;

  constructor(
    public line: string,
    axes: Axes | undefined,
    queue: Queue,
    { onEdit, onChart, onRemove }: CardEvents,
  ) {
    [this.answer, this.steps] = [0, 1].map(() => new Slot(queue, { wording: FOR_ASK }));
    this.chart = new Chart(queue, axes, onChart);
    this.field = textField({
      class: 'question',
      value: line,
      'aria-label': 'Question in the list',
    });
    this.field.addEventListener('change', () => {
      const typed = this.field.value.trim();
      if (!typed) return void (this.field.value = this.line);
      this.line = typed;
      this.outdate();
      onEdit();
    });
    const title = 'Remove this question';
    const remove = button('×', onRemove, { class: 'icon', title, 'aria-label': title });
    const summary = element('summary', {}, 'Working');
    summary.addEventListener('click', () => !this.working.open && this.showWorking());
    fill(this.working, summary, this.steps.holder);
    fill(
      this.holder,
      element('header', {}, this.field, this.tools, remove),
      this.answer.holder,
      this.working,
      this.chart.holder,
    );
  }

  reveal(): void {
    this.isNew = true;
    this.holder.scrollIntoView({ block: 'nearest' });
  }

  outdate(): void {
    this.order = undefined;
    fill(this.tools);
    for (const part of [this.answer, this.steps, this.chart]) part.outdate();
  }

  /** Does nothing if this is the order that it answers already. */
  async show(order: Order): Promise<void> {
    if (order === this.order) return;
    this.outdate();
    this.order = order;
    const asking = this.asking(order);
    let [isRead, isAnswered, isRefused] = [false, false, false];
    await this.answer.load(`Answering ${this.line}`, async (run, add) => {
      const { kind, letters, html } = await run('reading', asking);
      const isTime = letters.includes(order.timeLetter);
      const variables = kind !== 'question' ? [] : isTime ? [order.timeLetter] : order.parameters;
      const draw = (): void => this.chart.show(asking, variables, order.timeLetter);
      // After a cancel this runs again, and the chart has had its turn.
      if (order.isLarge && !isRead) draw();
      const answered = run('answer', { ...asking, steps: false });
      if (!order.isLarge && !isRead) draw();
      isRead = true;
      const { passages, latex, verdict } = await answered.catch((error: unknown) => {
        isRefused = error instanceof HowardError;
        // How the question was read may be what explains its fault.
        if (isRefused) add(passagesElement([{ html }]));
        throw error;
      });
      isAnswered = true;
      this.working.hidden = kind === 'definition';
      if (this.working.open) this.showWorking();
      fill(
        this.tools,
        verdict && element('strong', { class: `verdict ${verdict}` }, verdict),
        copyButton(`Copy LaTeX: ${this.line}`, latex),
      );
      announce(`${this.line}: ${verdict ?? 'answered'}.`);
      add(passagesElement(passages.map((passage) => ({ ...passage, latex: undefined }))));
    });
    if (order !== this.order) return;
    if (!isRead) this.chart.holder.hidden = true;
    if (!isAnswered) this.working.hidden = true;
    if (isRefused) void this.chart.hideIfFailed();
    if (this.isNew) this.holder.scrollIntoView({ block: 'nearest' });
    this.isNew = false;
  }

  private asking({ setting, definitions }: Order): Asking {
    return { setting, definitions, line: this.line };
  }

  private showWorking(): void {
    if (!this.order) return;
    const asking = { ...this.asking(this.order), steps: true };
    void this.steps.load(`Working out ${this.line}`, async (run, add) => {
      const { passages, latex } = await run('answer', asking);
      add(passagesElement(passages), copyButton('Copy LaTeX of the working', latex));
    });
  }
}
