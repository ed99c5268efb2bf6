/** Small builders of elements. Strings become text nodes, so a user's words stay text. */

type Child = Node | string | false | undefined;
type Attributes = Readonly<Record<string, string | number | boolean | undefined>>;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const built = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false)
      built.setAttribute(name, value === true ? '' : `${value}`);
  }
  fill(built, ...children);
  return built;
}

export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
}

/** Fills `parent` anew, and gives the focus back to the control with the same id. */
export function refill(parent: Element, ...children: Child[]): void {
  const focused = parent.contains(document.activeElement) ? document.activeElement?.id : undefined;
  fill(parent, ...children);
  if (focused) document.getElementById(focused)?.focus();
}

/** An element of index.html. */
export function byId<E extends HTMLElement>(id: string, kind: new () => E): E {
  const found = document.getElementById(id);
  if (found instanceof kind) return found;
  throw new Error(`The page has no ${kind.name} called ${id}.`);
}

export function button(
  text: string,
  act: () => void,
  attributes: Attributes = {},
): HTMLButtonElement {
  const built = element('button', { type: 'button', ...attributes }, text);
  built.addEventListener('click', act);
  return built;
}

export function menu<Value extends string>(
  id: string | undefined,
  choices: readonly (readonly [value: Value, text: string])[],
  chosen: Value,
  choose: (value: Value) => void,
): HTMLSelectElement {
  const built = element('select', { id });
  for (const [value, text] of choices) built.add(new Option(text, value, false, value === chosen));
  built.addEventListener('change', () => choose(choices[built.selectedIndex][0]));
  return built;
}

/** A field for notation, which no browser should correct. */
export function textField(attributes: Attributes): HTMLInputElement {
  const plain = { autocomplete: 'off', autocapitalize: 'off', spellcheck: 'false' };
  return element('input', { type: 'text', ...plain, ...attributes });
}

export function labelled(text: string, control: HTMLElement): HTMLElement {
  const label = element('label', { for: control.id }, text);
  return element('span', { class: 'labelled' }, label, control);
}

/** The keys that `target` takes from the browser. With Alt they stay the browser's. */
export function onKeys(target: HTMLElement, acts: Readonly<Record<string, () => void>>): void {
  target.addEventListener('keydown', (event) => {
    if (!Object.hasOwn(acts, event.key) || event.altKey) return;
    event.preventDefault();
    acts[event.key]();
  });
}

/** Lets the browser paint and answer the user before the work goes on. */
export function pause(milliseconds = 0): Promise<void> {
  return new Promise((resume) => setTimeout(resume, milliseconds));
}
