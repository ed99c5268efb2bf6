/** A result on a terminal: whole, unless it would flood it. Files and pipes always get all of it. */
import type { Answer } from '../questions/answer.js';
import type { Format } from '../questions/output.js';
import { abridged, printedSize, roughly } from '../report/abridge.js';
import type { Document } from '../report/document.js';

/** Some thousands of lines, which is about as far as a terminal scrolls back. */
const MOST_CHARACTERS = 250_000;
const FIRST_LINES = /^(?:.*\n){0,20}/;
const LONG_LINE = /^(.{200}).+$/gm;

export interface Summary<Shown> {
  readonly shown: Shown;
  /** Where it is not the whole answer. */
  readonly note?: string;
}

function noteOn(size: number, shown: string): string {
  return (
    `the whole answer has about ${roughly(size)} characters, so this is ${shown}. ` +
    'For all of it, add -o FILE or pipe it, as with "| less".'
  );
}

/** The size is estimated from what the format would write, before any of it is written. */
export function summaryOf(
  answer: Answer,
  format: Format,
  steps: boolean,
): Summary<Document> | undefined {
  const { field, data } = answer;
  const sources: Partial<Record<Format, () => unknown>> = {
    json: () => data,
    sympy: () => answer.formula?.() ?? data,
    // Their numbers are rounded, so only the written text tells.
    csv: () => '',
    tsv: () => '',
  };
  const size = printedSize(sources[format]?.() ?? answer.document(steps), field);
  if (size <= MOST_CHARACTERS) return undefined;
  const note = noteOn(size, format === 'text' ? 'a summary' : 'a summary in text');
  return { shown: abridged(answer.document(steps)), note };
}

/** The same for a text that is written already. */
export function openingOf(text: string): Summary<string> | undefined {
  if (text.length <= MOST_CHARACTERS) return undefined;
  const lines = (FIRST_LINES.exec(text)?.[0] ?? '').replace(LONG_LINE, '$1…');
  return { shown: `${lines}…\n`, note: noteOn(text.length, 'only its beginning') };
}
