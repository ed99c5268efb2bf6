/** An engine, and the line of the page that shows its progress with a button to cancel it. */
import { button, byId, element, fill } from './dom.js';
import { Engine } from './engine.js';

export class Activity {
  readonly engine = new Engine();
  private readonly holder: HTMLElement;
  private readonly words = element('span');
  private readonly bar = element('progress', { 'aria-label': 'Progress' });
  private running = 0;

  /** The button ends the work with `reason`, if one is given. */
  constructor(id: string, reason?: Error) {
    this.holder = byId(id, HTMLElement);
    fill(
      this.holder,
      this.bar,
      this.words,
      button('Cancel', () => this.engine.cancel(reason)),
    );
  }

  /** Runs jobs, and shows the line with `text` for as long as one lasts. */
  runner(text: string): Engine['run'] {
    return (job, input) => {
      this.running++;
      this.words.textContent = `${text}…`;
      this.bar.removeAttribute('value');
      this.holder.hidden = false;
      return this.engine
        .run(job, input, ({ task, done, total }) => {
          this.words.textContent = `${text}: ${task}, ${done}${total ? ` of ${total}` : ''}`;
          if (total) this.bar.value = done / total;
          else this.bar.removeAttribute('value');
        })
        .finally(() => (this.holder.hidden = --this.running === 0));
    };
  }
}
