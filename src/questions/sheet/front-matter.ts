/** The YAML at the top of a worksheet, as Pandoc and R Markdown have it. */
import { within } from '../../base/errors.js';
import type { Limits } from '../../base/limits.js';
import { listed, quoted } from '../../base/words.js';
import { parseYaml } from '../../formats/yaml.js';
import { asEntries } from '../../model/loose.js';
import { type Block, heading, paragraph, separated } from '../../report/document.js';
import type { SheetReader } from './markdown.js';

const FRONT_MATTER = /^---[ \t]*\r?\n([\w-]+:\s[^]*?\n)(?:---|\.\.\.)[ \t]*$/my;
const BYLINE = ['subtitle', 'author', 'date'];

/** Its title and byline, and the text with blank lines in its place. */
export function withoutFrontMatter(
  text: string,
  reader: SheetReader,
  limits: Limits,
  note: (words: string) => void,
): { blocks: Block[]; body: string } {
  const match = new RegExp(FRONT_MATTER).exec(text);
  if (!match) return { blocks: [], body: text };
  const { spec } = within(reader.place(1), () => parseYaml(`\n${match[1]}`, limits));
  const textsOf = (value: unknown): string[] =>
    [value].flat().filter((item) => typeof item === 'string');
  const fields = new Map(asEntries(spec));
  const [title, ...byline] = ['title', ...BYLINE].map((key) => {
    const texts = textsOf(fields.get(key));
    if (texts.length > 0) fields.delete(key);
    return texts.length > 0 ? reader.phrase(listed(texts, 'and', Infinity), 1) : undefined;
  });
  const others = [...fields.keys()].map((key) => quoted(String(key)));
  if (others.length > 0)
    note(`${reader.place(1)}: left out ${listed(others)} of the front matter.`);
  const lines = byline.filter((words) => words !== undefined);
  return {
    blocks: [
      ...(title ? [heading(1, ...title)] : []),
      ...(lines.length > 0 ? [paragraph(separated(lines, ', '))] : []),
    ],
    body: match[0].replace(/[^\n]/g, '') + text.slice(match[0].length),
  };
}
