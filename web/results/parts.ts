/** Shows the parts of a view as the worker delivers them. */
import { HowardError } from '../../src/base/errors.js';
import { Activity } from '../activity.js';
import { copyButton } from '../clipboard.js';
import { button, byId, element, pause } from '../dom.js';
import type { Engine } from '../engine.js';
import { failureText } from '../messages.js';
import type { View } from '../views.js';
import type { ViewSetting } from '../worker/answers.js';
import type { Typeset } from '../worker/typeset.js';
import { addPassage } from './passage.js';
import { Queue } from './queue.js';
import { type Add, Slot } from './slot.js';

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

async function addPart({ title }: Part, { passages, latex }: Typeset, add: Add): Promise<void> {
  const header =
    title &&
    element('header', {}, element('h2', {}, title), copyButton(`Copy LaTeX: ${title}`, latex));
  const section = element('section', { class: 'part' }, header);
  add(section);
  let laidOut = 0;
  for (const passage of passages) {
    laidOut += passage.html.length;
    if (laidOut > CHARACTERS_AT_ONCE) {
      laidOut = passage.html.length;
      await pause(20);
      // It stops here if the part is no longer wanted.
      add();
    }
    addPassage(section, passage);
  }
}

export class Parts {
  readonly slot = new Slot(new Queue(new Activity('solving')), {
    holder: byId('parts', HTMLElement),
  });
  private readonly opened = new Set<Part>();

  forgetOpened(): void {
    this.opened.clear();
  }

  show(order: Order): Promise<void> {
    return this.slot.load('Working', (run, add) => this.fillIn(order, run, add));
  }

  private async fillIn(order: Order, run: Engine['run'], add: Add): Promise<void> {
    const { view, setting, onPolicy } = order;
    if (onPolicy) onPolicy(await run('policyOf', { setting }));
    for (const part of view.parts) {
      if (this.isFolded(part, order)) {
        add(this.foldedPart(part, order));
        continue;
      }
      try {
        await addPart(part, await run('part', { topic: part, setting }), add);
      } catch (error) {
        // The other parts do not depend on a picture.
        if (!('picture' in part && error instanceof HowardError)) throw error;
        add(element('p', { class: 'aside' }, `There is no picture here. ${failureText(error)}`));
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
}
