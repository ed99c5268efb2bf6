/** The editor's text fields, and the places where their faults and sums are shown. */
import { listed } from '../../src/base/words.js';
import { button, element, fill, textField } from '../dom.js';
import { forPage, noSuchParameters } from '../messages.js';
import type { Sheet } from '../sheet.js';
import type { Inspection } from '../worker/inspect.js';

interface FieldOptions {
  /** The name that a screen reader gives it, where no label stands beside it. */
  readonly label?: string;
  readonly placeholder?: string;
  /** A name is set in words, and a number in figures. */
  readonly kind?: 'name' | 'number';
}

export class Fields {
  private controls = new Map<string, HTMLElement>();
  private notices: { holder: HTMLElement; places: readonly string[] }[] = [];
  private unclaimed: string[] = [];

  constructor(
    private readonly onInput: () => void,
    /** The user wants these letters, from the field at `place`, to be parameters. */
    private readonly onDeclare: (letters: readonly string[], place: string) => void,
  ) {}

  /** Forgets all fields, before the editor is drawn anew. */
  clear(): void {
    this.controls = new Map();
    this.notices = [];
    this.unclaimed = [];
  }

  text(
    place: string,
    value: string | undefined,
    store: (text: string) => void,
    { label, placeholder = '', kind = 'number' }: FieldOptions = {},
  ): HTMLInputElement {
    const input = textField({
      id: place,
      class: kind,
      value,
      placeholder,
      'aria-label': label,
    });
    const fit = (): void => {
      const letters = Math.min((input.value || placeholder).length, 32);
      input.style.setProperty('--letters', `${letters}`);
    };
    fit();
    input.addEventListener('input', () => {
      fit();
      store(input.value);
      this.onInput();
    });
    return this.register(input);
  }

  sum(place: string): HTMLElement {
    return this.register(element('td', { id: place, class: 'sum' }));
  }

  /** Where the faults are told of the fields made since the last notice, and of `place`. */
  notice(place?: string): HTMLElement {
    const holder = element('p', {
      id: `notice-${this.notices.length}`,
      class: 'fault',
      hidden: true,
    });
    const places = this.unclaimed.splice(0);
    for (const each of places) this.controls.get(each)?.setAttribute('aria-describedby', holder.id);
    this.notices.push({ holder, places: place === undefined ? places : [...places, place] });
    return holder;
  }

  show({ faults, sums, letters }: Inspection): void {
    for (const [place, control] of this.controls) {
      const invalid = faults.has(place) ? 'true' : null;
      if (control.ariaInvalid !== invalid) control.ariaInvalid = invalid;
      if (control instanceof HTMLTableCellElement) control.textContent = sums.get(place) ?? '';
    }
    // The letters of all cells are told once, at the first that has any.
    const first = [...this.controls.keys()].find((place) => letters.has(place));
    const names = [...new Set([...letters.values()].flat())];
    for (const { holder, places } of this.notices) {
      const others = places.filter((place) => !letters.has(place));
      const messages = new Set(others.flatMap((place) => faults.get(place) ?? []));
      const told = [...messages].slice(0, 3).map((message) => forPage(message));
      const offer = first !== undefined && places.includes(first) ? this.offer(names, first) : [];
      fill(holder, told.join(' '), ...offer);
      holder.hidden = told.length + offer.length === 0;
    }
  }

  private offer(names: readonly string[], place: string): (string | HTMLElement)[] {
    const text = `Make ${listed(names)} ${names.length > 1 ? 'parameters' : 'a parameter'}`;
    return [` ${noSuchParameters(names)}`, button(text, () => this.onDeclare(names, place))];
  }

  private register<Control extends HTMLElement>(control: Control): Control {
    this.controls.set(control.id, control);
    this.unclaimed.push(control.id);
    return control;
  }
}

/** What each part of the editor works with. */
export interface Editing {
  readonly sheet: Sheet;
  readonly fields: Fields;
  /** Makes a change that alters the editor's own shape, and then moves the focus to `focus`. */
  reshape(change: () => void, focus?: string): void;
}
