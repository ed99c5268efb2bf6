/** PRISM opens each file, and each part of a `.pexp`, with a comment that says what follows. */
import { type Line, linesOf } from '../lines.js';

export interface Section {
  /** Absent before the first heading. */
  readonly holds?: 'transitions' | 'states' | 'labels' | 'state rewards' | 'transition rewards';
  /** The kind of model, or the name of the reward structure. */
  readonly name?: string;
  readonly line: number;
  readonly lines: Line[];
  /** Those that are no headings. */
  readonly comments: Line[];
}

const HEADING =
  /^#\s*(?:(transitions)(?:\s*\((.*)\))?|(states|labels|state rewards|transition rewards))$/i;

/** The sections that have lines. The comments of one that has none go to the next. */
export function sectionsOf(text: string): Section[] {
  const sections: Section[] = [{ line: 1, lines: [], comments: [] }];
  let structure: string | undefined;
  for (const line of linesOf(text)) {
    const last = sections[sections.length - 1];
    if (!line.text.startsWith('#') || /^#(?:DECLARATION|END)$/i.test(line.text)) {
      last.lines.push(line);
      continue;
    }
    const heading = HEADING.exec(line.text);
    const reward = /^#\s*reward structure\b:?(.*)/i.exec(line.text);
    if (reward) structure = reward[1].replaceAll('"', '').trim();
    else if (!heading) last.comments.push(line);
    else {
      const holds = (heading[1] ?? heading[3]).toLowerCase() as Section['holds'];
      const name = holds === 'transitions' ? heading[2] : structure;
      const comments = last.lines.length === 0 ? last.comments : [];
      sections.push({ holds, name, line: line.number, lines: [], comments });
    }
  }
  return sections.filter(({ lines }) => lines.length > 0);
}
