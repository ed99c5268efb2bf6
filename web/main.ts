/** Starts the page. */
import { byId } from './dom.js';
import { offerSources } from './sources.js';
import { Workbench } from './workbench.js';

const workbench = new Workbench();

function onClick(id: string, act: (trigger: HTMLButtonElement) => unknown): void {
  const trigger = byId(id, HTMLButtonElement);
  trigger.addEventListener('click', () => act(trigger));
}

offerSources({
  onExample: (name) => void workbench.openExample(name),
  onOpen: (opened, keepsQuestions) => workbench.openSource(opened, keepsQuestions),
});
onClick('undo', () => workbench.undo());
onClick('copy-link', (trigger) => workbench.copyLink(trigger));
// A link to an anchor would overwrite the model in the address.
onClick('skip', () => {
  byId('examples', HTMLSelectElement).focus();
  byId('model', HTMLElement).scrollIntoView();
});
for (const kind of ['html', 'tex', 'md'] as const)
  onClick(`report-${kind}`, () => workbench.downloadReport(kind));
onClick('worksheet-md', () => workbench.downloadSheet(['worksheet', 'md']));
for (const what of ['problems', 'solutions'] as const) {
  for (const kind of ['html', 'tex'] as const)
    onClick(`${what}-${kind}`, () => workbench.downloadSheet([what, kind]));
}
addEventListener('hashchange', () => void workbench.openAddress());
void workbench.openAddress();
