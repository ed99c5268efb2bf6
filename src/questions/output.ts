/** The output formats, each loaded when it is asked for. */
import type { Wording } from '../base/hints.js';
import type { Answer } from './answer.js';

export const FORMATS = [
  'text',
  'json',
  'latex',
  'markdown',
  'html',
  'sympy',
  'csv',
  'tsv',
] as const;

export type Format = (typeof FORMATS)[number];

export interface WriteOptions {
  /** Show the working. */
  readonly steps?: boolean;
  /** In LaTeX, a complete document in place of a fragment. */
  readonly standalone?: boolean;
  /** The columns that text may fill. */
  readonly width?: number;
}

type Writer = (answer: Answer, options: WriteOptions) => string | Promise<string>;

/** `wording` words the hints in text. The typeset formats leave them out. */
export async function loadWriter(format: Format, wording?: Wording): Promise<Writer> {
  switch (format) {
    case 'json': {
      const { writeJson } = await import('../report/write/json.js');
      return ({ field, data }) => writeJson(field, data);
    }
    case 'sympy': {
      const { writeSympy } = await import('../report/write/sympy.js');
      return (answer) => writeSympy(answer.field, answer.data, answer.formula?.());
    }
    case 'csv':
    case 'tsv': {
      const { writeSpreadsheet } = await import('./spreadsheet.js');
      return (answer) => writeSpreadsheet(answer, format === 'csv' ? ',' : '\t');
    }
    case 'text': {
      const { writeText } = await import('../report/write/text.js');
      return (answer, { steps = false, width }) =>
        writeText(answer.document(steps), { width, wording });
    }
    case 'latex': {
      const { writeLatex } = await import('../report/write/latex.js');
      return (answer, { steps = false, standalone }) =>
        writeLatex(answer.document(steps), { standalone });
    }
    case 'markdown': {
      const { writeMarkdown } = await import('../report/write/markdown.js');
      return (answer, { steps = false }) => writeMarkdown(answer.document(steps));
    }
    case 'html': {
      const { writeHtml } = await import('../report/write/html.js');
      return (answer, { steps = false }) => writeHtml(answer.document(steps), { standalone: true });
    }
  }
}
