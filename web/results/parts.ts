/** Shows the parts of a view as the worker delivers them. */
import { HowardError } from '../../src/base/errors.js';
import type { ProgressListener } from '../../src/base/progress.js';
import { announce, copyButton } from '../clipboard.js';
import { button, byId, element, fill, pause } from '../dom.js';
import { Cancelled, Engine } from '../engine.js';
import { failureText } from '../messages.js';
import type { View } from '../views.js';
import type { ViewSetting } from '../worker/answers.js';
import type { Typeset } from '../worker/typeset.js';
import { Activity } from './activity.js';
import { addPassage } from './passage.js';

type Part = View['parts'][number];

/** The working of a larger model runs to many pages, so it waits to be asked for. */
const MOST_STATES_WITH_WORKING = 6;
/** The characters of HTML to lay out before the page answers the user again. */
const CHARACTERS_AT_ONCE = 150_000;

interface Order {
  readonly view: View;
  readonly setting: ViewSetting;
  readonly stateCount: number;
  /** Is told the policy that the view follows, if it has to be found. */
  onPolicy?(actions: readonly string[]): void;
}

export class Parts {
  private readonly engine = new Engine();
  private readonly activity = new Activity(byId('solving', HTMLElement), () => this.cancel());
  private readonly holder = byId('parts', HTMLElement);
  /** Work for an order that is no longer this one stops at its next step. */
  private order?: Order;
  private readonly opened = new Set<Part>();

  /** Stops the work, and greys what is shown, which the model may no longer match. */
  outdate(): void {
    this.order = undefined;
    this.engine.cancel();
    this.holder.classList.add('outdated');
    this.holder.ariaBusy = 'true';
  }

  clear(): void {
    this.outdate();
    fill(this.holder);
    this.settle();
  }

  forgetOpened(): void {
    this.opened.clear();
  }

  async show(given: Order): Promise<void> {
    this.outdate();
    announce('');
    const order = (this.order = { ...given });
    // Keeping the height keeps the reader's place while the parts come in anew.
    this.holder.style.minHeight = `${this.holder.offsetHeight}px`;
    try {
      await this.activity.during('Working', (listener) => this.fillIn(order, listener));
    } catch (error) {
      if (this.order !== order) return;
      this.add(element('p', { class: 'fault' }, failureText(error)));
      announce(failureText(error));
    }
    if (this.order === order) this.settle();
  }

  private cancel(): void {
    const { order } = this;
    if (!order) return;
    this.order = undefined;
    this.engine.cancel();
    const again = button('Work it out', () => void this.show(order));
    this.add(element('p', { class: 'aside' }, 'Cancelled. ', again));
    this.settle();
    again.focus({ preventScroll: true });
    announce('Cancelled.');
  }

  private settle(): void {
    this.holder.classList.remove('outdated');
    this.holder.style.minHeight = '';
    this.holder.ariaBusy = 'false';
  }

  /** The first thing to be added takes the place of the outdated results. */
  private add(content: HTMLElement): void {
    if (this.holder.classList.contains('outdated')) fill(this.holder);
    this.holder.classList.remove('outdated');
    this.holder.append(content);
  }

  private async fillIn(order: Order, listener: ProgressListener): Promise<void> {
    const { view, setting, onPolicy } = order;
    if (onPolicy) onPolicy(await this.engine.run('policyOf', { setting }, listener));
    for (const part of view.parts) {
      if (this.order !== order) return;
      if (this.isFolded(part, order)) {
        this.add(this.foldedPart(part, order));
        continue;
      }
      try {
        const typeset = await this.engine.run('part', { topic: part, setting }, listener);
        await this.addPart(part, typeset, order);
      } catch (error) {
        // The other parts do not depend on a picture.
        if (!('picture' in part && error instanceof HowardError)) throw error;
        this.add(
          element('p', { class: 'aside' }, `There is no picture here. ${failureText(error)}`),
        );
      }
    }
  }

  private isFolded(part: Part, { stateCount }: Order): boolean {
    const isLong = 'steps' in part && stateCount > MOST_STATES_WITH_WORKING;
    return isLong && !this.opened.has(part);
  }

  private foldedPart(part: Part, order: Order): HTMLElement {
    const open = (): void => {
      this.opened.add(part);
      void this.show(order);
    };
    const header = element('header', {}, element('h2', {}, part.title));
    return element('section', { class: 'part' }, header, button('Show the working', open));
  }

  private async addPart(
    { title }: Part,
    { passages, latex }: Typeset,
    order: Order,
  ): Promise<void> {
    const header =
      title &&
      element('header', {}, element('h2', {}, title), copyButton(`Copy LaTeX: ${title}`, latex));
    const section = element('section', { class: 'part' }, header);
    this.add(section);
    let laidOut = 0;
    for (const passage of passages) {
      laidOut += passage.html.length;
      if (laidOut > CHARACTERS_AT_ONCE) {
        laidOut = passage.html.length;
        await pause(20);
        if (this.order !== order) throw new Cancelled();
      }
      addPassage(section, passage);
    }
  }
}
