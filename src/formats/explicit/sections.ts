/** PRISM opens each file, and each part of a `.pexp`, with a comment that says what follows. */
import { type Line, linesOf } from '../lines.js';

export interface Section {
  /** Absent before the first heading. */
  readonly holds?: 'transitions' | 'states' | 'labels' | 'state rewards' | 'transition rewards';
  /** The kind of model, or the name of the reward structure. */
  readonly name?: string;
  readonly line: number;
  readonly lines: Line[];
}

const HEADING =
  /^#\s*(?:(transitions)(?:\s*\((.*)\))?|(states|labels|state rewards|transition rewards))$/i;

/** The sections that have lines, and the comments that are no headings. */
export function sectionsOf(text: string): { sections: Section[]; comments: Line[] } {
  const sections: Section[] = [{ line: 1, lines: [] }];
  const comments: Line[] = [];
  let structure: string | undefined;
  for (const line of linesOf(text)) {
    const isStorms = /^#(?:DECLARATION|END)$/i.test(line.text);
    if (!line.text.startsWith('#') || isStorms) {
      sections[sections.length - 1].lines.push(line);
      continue;
    }
    const heading = HEADING.exec(line.text);
    const reward = /^#\s*reward structure\b:?(.*)/i.exec(line.text);
    if (reward) structure = reward[1].replaceAll('"', '').trim();
    else if (!heading) comments.push(line);
    else {
      const holds = (heading[1] ?? heading[3]).toLowerCase() as Section['holds'];
      const name = holds === 'transitions' ? heading[2] : structure;
      sections.push({ holds, name, line: line.number, lines: [] });
    }
  }
  return { sections: sections.filter(({ lines }) => lines.length > 0), comments };
}
