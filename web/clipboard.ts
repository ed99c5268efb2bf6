/** Handing text to the user: by the clipboard, or as a file. */
import { button, byId, element, pause } from './dom.js';

/** Says something to a screen reader. */
export function announce(text: string): void {
  byId('announcer', HTMLElement).textContent = text;
}

/** Where the browser withholds the clipboard, the text is offered to copy by hand. */
export async function copy(text: string, trigger: HTMLElement): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    const box = byId('by-hand-text', HTMLTextAreaElement);
    box.value = text;
    byId('by-hand', HTMLDialogElement).showModal();
    return box.select();
  }
  announce('Copied.');
  trigger.classList.add('copied');
  await pause(1500);
  trigger.classList.remove('copied');
}

export function copyButton(label: string, latex: string): HTMLElement {
  const built = button('Copy LaTeX', () => void copy(latex, built), {
    class: 'copy',
    'aria-label': label,
  });
  return built;
}

/** The words of a title, fit for the name of a file. */
export function fileStem(title: string | undefined, otherwise: string): string {
  const words = title?.toLowerCase().match(/[\p{L}\p{N}]+/gu);
  return words?.join('-').slice(0, 60) ?? otherwise;
}

export function download(fileName: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }));
  element('a', { href, download: fileName }).click();
  void pause(60_000).then(() => URL.revokeObjectURL(href));
}
