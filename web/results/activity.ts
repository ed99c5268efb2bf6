/** A line that shows the progress of one engine's work, with a button to cancel it. */
import type { ProgressListener } from '../../src/base/progress.js';
import { button, element, fill } from '../dom.js';

export class Activity {
  private readonly words = element('span');
  private readonly bar = element('progress', { 'aria-label': 'Progress' });
  private running = 0;

  constructor(
    private readonly holder: HTMLElement,
    cancel: () => void,
  ) {
    fill(holder, this.bar, this.words, button('Cancel', cancel));
  }

  /** Shows the line for as long as `work` lasts. */
  async during<R>(text: string, work: (listener: ProgressListener) => Promise<R>): Promise<R> {
    this.running++;
    this.words.textContent = `${text}…`;
    this.bar.removeAttribute('value');
    this.holder.hidden = false;
    try {
      return await work(({ task, done, total }) => {
        this.words.textContent = `${text}: ${task}, ${done}${total ? ` of ${total}` : ''}`;
        if (total) this.bar.value = done / total;
        else this.bar.removeAttribute('value');
      });
    } finally {
      this.holder.hidden = --this.running === 0;
    }
  }
}
