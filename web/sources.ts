/** The ways to bring in a model: the examples, pasting, and files. */
import type { Wording } from '../src/base/hints.js';
import { EXAMPLES } from '../src/model/examples.js';
import { Activity } from './activity.js';
import { byId, fill, labelled, menu } from './dom.js';
import { blankSheet } from './editor/changes.js';
import { Cancelled } from './engine.js';
import { failureText, FOR_FORM, TABLE_MENUS } from './messages.js';
import type { Given, Opened } from './worker/open.js';

interface SourceEvents {
  onExample(name: string): void;
  onOpen(opened: Opened, keepsQuestions: boolean): void;
}

function offerExamples({ onExample, onOpen }: SourceEvents): void {
  const examples = byId('examples', HTMLSelectElement);
  for (const { name, summary } of EXAMPLES) examples.add(new Option(`${name}: ${summary}`, name));
  examples.addEventListener('change', () => onExample(examples.value));
  byId('new', HTMLButtonElement).addEventListener('click', () =>
    onOpen({ source: { sheet: blankSheet() } }, false),
  );
}

function acceptFiles(read: (files: File[]) => void): void {
  const picker = byId('file', HTMLInputElement);
  byId('open', HTMLButtonElement).addEventListener('click', () => picker.click());
  picker.addEventListener('change', () => {
    if (picker.files?.length) read([...picker.files]);
    picker.value = '';
  });
  for (const type of ['dragover', 'dragleave', 'drop'] as const) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      document.body.classList.toggle('dropping', type === 'dragover');
      if (type === 'drop') read([...event.dataTransfer.files]);
    });
  }
}

function offerTableMenus(): void {
  const menus = Object.entries(TABLE_MENUS).map(([name, [label, choices]]) => {
    const all = [['', 'work it out'] as const, ...Object.entries(choices)];
    return labelled(
      label,
      menu(`source-${name}`, all, '', () => undefined),
    );
  });
  fill(byId('table-menus', HTMLElement), ...menus);
}

/** Whether the message names a control that is folded away. */
function pointsToMore(error: unknown): boolean {
  const ofTicks: Wording = (hint) =>
    ['transpose', 'normalize', 'time'].includes(hint.name) ? FOR_FORM(hint) : undefined;
  return failureText(error, FOR_FORM) !== failureText(error, ofTicks);
}

function optionsOnForm(): Given['options'] {
  const ticked = (id: string): true | undefined => byId(id, HTMLInputElement).checked || undefined;
  const typed = (id: string): string | undefined =>
    byId(id, HTMLInputElement).value.trim() || undefined;
  const chosen = Object.keys(TABLE_MENUS).map((name) => [
    name,
    byId(`source-${name}`, HTMLSelectElement).value || undefined,
  ]);
  return {
    transpose: ticked('transpose'),
    normalize: ticked('normalize'),
    literal: ticked('literal'),
    time: ticked('rates') && 'continuous',
    encoding: typed('source-encoding'),
    sheet: typed('source-sheet'),
    ...Object.fromEntries(chosen),
  };
}

export function offerSources(events: SourceEvents): void {
  const form = byId('source', HTMLFormElement);
  const toggle = byId('paste', HTMLButtonElement);
  const box = byId('source-text', HTMLTextAreaElement);
  const fault = byId('source-fault', HTMLElement);
  const activity = new Activity('reading');
  const more = byId('source-more', HTMLDetailsElement);
  /** Files that were refused stay at hand, to be read again with other options. */
  let refused: Given['content'] | undefined;

  const showForm = (shown: boolean): void => {
    form.hidden = !shown;
    toggle.ariaExpanded = `${shown}`;
  };
  const read = async (content: Given['content']): Promise<void> => {
    activity.engine.cancel();
    fault.textContent = '';
    try {
      const opened = await activity.runner('Reading')('readSource', {
        content,
        options: optionsOnForm(),
      });
      refused = undefined;
      // An option left ticked would change the next model unseen.
      const { value } = box;
      form.reset();
      box.value = value;
      if (form.contains(document.activeElement)) toggle.focus();
      showForm(false);
      events.onOpen(opened, true);
    } catch (error) {
      if (error instanceof Cancelled) return;
      refused = content;
      showForm(true);
      more.open ||= pointsToMore(error);
      fault.textContent = failureText(error, FOR_FORM);
    }
  };

  offerExamples(events);
  offerTableMenus();
  acceptFiles((files) => void read(files));
  toggle.addEventListener('click', () => {
    showForm(form.hidden !== false);
    box.focus();
  });
  form.addEventListener('keydown', ({ key }) => {
    if (key !== 'Escape') return;
    toggle.focus();
    showForm(false);
  });
  box.addEventListener('input', () => (refused = undefined));
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    // A link to someone else's copy of the page holds a model that this copy can open.
    const fragment = /^\S*(#v\d+\.[\w-]*)$/.exec(box.value.trim())?.[1];
    if (refused !== undefined || !fragment) return void read(refused ?? box.value);
    showForm(false);
    location.hash = fragment;
  });
  // Several rows pasted into one cell of the grid can only be a whole model.
  byId('editor', HTMLElement).addEventListener('paste', (event) => {
    const text = event.clipboardData?.getData('text/plain').trim() ?? '';
    const isNumberCell =
      event.target instanceof HTMLElement && event.target.matches('td > .number');
    if (!isNumberCell || !/\n|;|\[\[|^\{\{|\\begin/.test(text)) return;
    event.preventDefault();
    box.value = text;
    void read(text);
  });
}
