/** The ways to bring in a model: the examples, pasting, and files. */
import { EXAMPLES } from '../src/model/examples.js';
import { byId } from './dom.js';
import { blankSheet } from './editor/changes.js';
import { Cancelled, Engine } from './engine.js';
import { failureText, FOR_FORM } from './messages.js';
import { Activity } from './results/activity.js';
import type { Sheet } from './sheet.js';
import type { Source } from './worker/open.js';

interface SourceEvents {
  onExample(name: string): void;
  onSheet(sheet: Sheet, notes?: readonly string[]): void;
}

function offerExamples({ onExample, onSheet }: SourceEvents): void {
  const examples = byId('examples', HTMLSelectElement);
  for (const { name, summary } of EXAMPLES) examples.add(new Option(`${name}: ${summary}`, name));
  examples.addEventListener('change', () => onExample(examples.value));
  byId('new', HTMLButtonElement).addEventListener('click', () => onSheet(blankSheet()));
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

export function offerSources(events: SourceEvents): void {
  const form = byId('source', HTMLFormElement);
  const toggle = byId('paste', HTMLButtonElement);
  const box = byId('source-text', HTMLTextAreaElement);
  const fault = byId('source-fault', HTMLElement);
  const engine = new Engine();
  const activity = new Activity(byId('reading', HTMLElement), () => engine.cancel());
  const boxes = ['source-set', 'source-rewards'].map((id) => byId(id, HTMLInputElement));
  const ticked = (id: string): boolean => byId(id, HTMLInputElement).checked;
  /** Files that were refused stay at hand, to be read again with other options. */
  let refused: Source['content'] | undefined;

  const showForm = (shown: boolean): void => {
    form.hidden = !shown;
    toggle.ariaExpanded = `${shown}`;
  };
  const read = async (content: Source['content']): Promise<void> => {
    const time = ticked('rates') ? ('continuous' as const) : undefined;
    const options = { transpose: ticked('transpose'), normalize: ticked('normalize'), time };
    const [constants, rewards] = boxes.map(({ value }) => value.trim());
    engine.cancel();
    fault.textContent = '';
    try {
      const { sheet, notes } = await activity.during('Reading', () =>
        engine.run('readSource', { content, options, constants, rewards }),
      );
      refused = undefined;
      // An option left ticked would change the next model unseen.
      for (const id of ['rates', 'transpose', 'normalize'])
        byId(id, HTMLInputElement).checked = false;
      for (const input of boxes) input.value = '';
      if (form.contains(document.activeElement)) toggle.focus();
      showForm(false);
      events.onSheet(sheet, notes);
    } catch (error) {
      if (error instanceof Cancelled) return;
      refused = content;
      showForm(true);
      fault.textContent = failureText(error, FOR_FORM);
    }
  };

  offerExamples(events);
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
