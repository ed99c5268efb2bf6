/** A place on the page that waits for the worker. What it shows stays, greyed, until there is more. */
import { HowardError } from '../../src/base/errors.js';
import type { Wording } from '../../src/base/hints.js';
import { announce } from '../clipboard.js';
import { button, element, fill } from '../dom.js';
import { Cancelled, type Engine } from '../engine.js';
import { faultElement } from '../fault.js';
import type { Queue } from './queue.js';

/** Shows more. It throws `Cancelled` once that is no longer wanted. */
export type Add = (...content: Node[]) => void;

interface SlotOptions {
  readonly holder?: HTMLElement;
  readonly wording?: Wording;
  /** Whether it comes unasked, so that it is no fault if it has no meaning. */
  readonly isUnasked?: boolean;
}

export class Slot {
  readonly holder: HTMLElement;
  private wanted = new AbortController();

  constructor(
    private readonly queue: Queue,
    private readonly options: SlotOptions = {},
  ) {
    this.holder = options.holder ?? element('div', { class: 'slot' });
  }

  outdate(): void {
    this.wanted.abort();
    this.holder.classList.add('outdated');
  }

  clear(): void {
    this.wanted.abort();
    fill(this.holder);
    this.settle();
  }

  async load(task: string, work: (run: Engine['run'], add: Add) => Promise<void>): Promise<void> {
    const { holder } = this;
    this.outdate();
    const { signal } = (this.wanted = new AbortController());
    const add: Add = (...content) => {
      if (signal.aborted) throw new Cancelled();
      if (holder.classList.contains('outdated')) fill(holder);
      holder.classList.remove('outdated');
      holder.append(...content);
    };
    holder.ariaBusy = 'true';
    // Keeping the height keeps the reader's place while the content comes in anew.
    holder.style.minHeight = holder.hasChildNodes() ? `${holder.offsetHeight}px` : '';
    try {
      await work(this.queue.runner(task, signal), add);
    } catch (error) {
      if (!signal.aborted) this.tell(error, add, () => void this.load(task, work));
    }
    if (this.wanted.signal === signal) this.settle();
  }

  private settle(): void {
    this.holder.style.minHeight = '';
    this.holder.ariaBusy = 'false';
  }

  private tell(error: unknown, add: Add, retry: () => void): void {
    if (error instanceof Cancelled) {
      const again = button('Work it out', retry);
      add(element('p', { class: 'aside' }, 'Cancelled. ', again));
      // The button Cancel, which had the focus, is gone.
      again.focus({ preventScroll: true });
      return announce('Cancelled.');
    }
    const { wording, isUnasked } = this.options;
    const isFault = !(isUnasked && error instanceof HowardError && error.code === 'NO_MEANING');
    const fault = faultElement(error, wording, isFault ? 'fault' : 'aside');
    add(fault);
    if (isFault) announce(fault.firstChild?.textContent ?? '');
  }
}
