/** A place on the page that waits for the worker. What it shows stays, greyed, until there is more. */
import { HowardError } from '../../src/base/errors.js';
import { button, element, fill } from '../dom.js';
import { Cancelled, type Engine } from '../engine.js';
import { faultElement } from '../fault.js';
import { FOR_PAGE } from '../messages.js';
import type { Queue } from './queue.js';

export class Slot {
  readonly holder = element('div', { class: 'slot' });
  private wanted = new AbortController();

  constructor(
    private readonly queue: Queue,
    private readonly wording = FOR_PAGE,
  ) {}

  outdate(): void {
    this.wanted.abort();
    this.holder.classList.add('outdated');
  }

  async load(task: string, work: (run: Engine['run']) => Promise<Node[]>): Promise<void> {
    this.outdate();
    const { signal } = (this.wanted = new AbortController());
    this.holder.ariaBusy = 'true';
    const content = await work(this.queue.runner(task, signal)).catch((error: unknown) => {
      const again = button('Work it out', () => void this.load(task, work));
      if (error instanceof Cancelled)
        return [element('p', { class: 'aside' }, 'Cancelled. ', again)];
      const isFault = !(error instanceof HowardError && error.code === 'NO_MEANING');
      return [faultElement(error, this.wording, isFault ? 'fault' : 'aside')];
    });
    if (this.wanted.signal === signal) this.holder.ariaBusy = 'false';
    if (signal.aborted) return;
    fill(this.holder, ...content);
    this.holder.classList.remove('outdated');
  }
}
