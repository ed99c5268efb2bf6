/** All that the page can ask of the worker. Inputs and outputs are plain data. */
import { exampleSpec } from '../../src/model/examples.js';
import { askSheet } from '../../src/questions/sheet.js';
import type { Document } from '../../src/report/document.js';
import { wordedDocument } from '../../src/report/map-document.js';
import { writeHtml } from '../../src/report/write/html.js';
import { writeLatex } from '../../src/report/write/latex.js';
import { writeMarkdown } from '../../src/report/write/markdown.js';
import { FOR_PAGE } from '../messages.js';
import type { Setting, Values } from '../session.js';
import type { Sheet } from '../sheet.js';
import type { Topic } from '../views.js';
import { documentOf, policyOf, reportOf, type ViewSetting } from './answers.js';
import { chartOf } from './chart.js';
import { inspectSheet, inspectText } from './inspect-text.js';
import { type Compute, type Memory, recall, UNWATCHED } from './memory.js';
import { readSource, sourceOfSpec } from './open.js';
import { answerTo, type Asking, readingDocument, readLine } from './questions.js';
import { typeset } from './typeset.js';
import { type Worksheet, worksheetOf } from './worksheet.js';

const WRITERS = {
  html: (document: Document) => writeHtml(document, { standalone: true }),
  tex: (document: Document) => writeLatex(document, { standalone: true }),
  md: writeMarkdown,
};

export type FileKind = keyof typeof WRITERS;

interface Download extends Worksheet {
  /** Without it, the Markdown that the others are made from. */
  readonly typeset?: { readonly kind: FileKind; readonly answers: boolean };
}

/** A job about the model of its input's setting. */
function about<Input extends { readonly setting: Setting }, Output>(
  work: (memory: Memory, input: Input) => Output,
): (input: Input, compute?: Compute) => Promise<Awaited<Output>> {
  return async (input, compute = UNWATCHED): Promise<Awaited<Output>> => {
    const memory = await recall(input.setting, compute);
    return await compute(() => work(memory, input));
  };
}

export const JOBS = {
  example: (name: string) => sourceOfSpec(exampleSpec(name)),
  sourceOfSpec,
  readSource,
  inspectSheet: ({ sheet, set }: { sheet: Sheet; set?: Values }) => inspectSheet(sheet, set),
  inspectText,
  policyOf: about((memory, { setting }: { setting: Setting }) => policyOf(memory, setting)),
  part: about((memory, { topic, setting }: { topic: Topic; setting: ViewSetting }) =>
    typeset(documentOf(memory, topic, setting)),
  ),
  report: about((memory, { kind, setting }: { kind: FileKind; setting: Setting }) =>
    WRITERS[kind](reportOf(memory, setting)),
  ),
  reading: about(async ({ model }, asking: Asking) => {
    const reading = readLine(model, asking);
    return {
      kind: reading.kind,
      letters: reading.questions.flatMap(({ letters }) => [...letters]),
      html: await writeHtml(wordedDocument(readingDocument(reading), FOR_PAGE)),
    };
  }),
  answer: about(async (memory, asking: Asking & { steps: boolean }) => {
    const { document, verdict } = answerTo(memory, asking, asking.steps);
    return { ...(await typeset(document)), verdict };
  }),
  chart: chartOf,
  worksheet: about(async (memory, { typeset, ...worksheet }: Download) => {
    const markdown = worksheetOf(memory, worksheet);
    if (!typeset) return markdown;
    const sheet = await askSheet(markdown, { answers: typeset.answers });
    return WRITERS[typeset.kind](sheet.document(true));
  }),
};

export type Jobs = typeof JOBS;
