/** A worksheet's Markdown as the blocks of a document, with the fences that are ours left to be run. */
import { tex } from '@mdit/plugin-tex';
import MarkdownIt from 'markdown-it';
import { HowardError, within } from '../../base/errors.js';
import { quoted } from '../../base/words.js';
import type { Expression } from '../../expression/tree.js';
import {
  type Block,
  equation,
  heading,
  type Inline,
  type Mark,
  marked,
  paragraph,
  table,
} from '../../report/document.js';
import { authorsFormula } from './formula.js';

export interface Fence {
  readonly kind: 'fence';
  readonly name: (typeof FENCES)[number];
  /** The rest of the opening line. */
  readonly options: string;
  readonly content: string;
  /** Of the opening line, from 1. */
  readonly line: number;
}

export type SheetNode =
  | Block
  | Fence
  | { readonly kind: 'nested'; readonly label: string; readonly nodes: readonly SheetNode[] };

const FENCES = ['model', 'ask', 'plot', 'solution'] as const;

// HTML is recognised only so that comments can be left out. The rest of it stays text.
const parser = new MarkdownIt({ html: true }).use(tex, { delimiters: 'all', render: String });

type Token = ReturnType<typeof parser.parse>[number];

const MARKS: Readonly<Record<string, Mark>> = { em: 'emphasis', strong: 'strong' };

function withoutComments(html: string): string {
  return html.replace(/<!--.*?(-->|$)/gs, '').replace(/\s+/g, ' ');
}

export class SheetReader {
  /** `place` names a line of the file in a message. */
  constructor(readonly place: (line: number) => string) {}

  /** `first` is the line of the file at which `text` starts. */
  nodes(text: string, first = 1): SheetNode[] {
    return this.blocksUntilClose(parser.parse(text, {}).values(), first);
  }

  /** One line of prose. */
  phrase(text: string, line: number): Inline[] {
    return this.inlines(parser.parseInline(text, {})[0], line);
  }

  private formula(source: string, line: number): Expression {
    const place = [this.place(line), `, in the formula ${quoted(source.trim())}`];
    return within(place, () => authorsFormula(source));
  }

  private inlines({ children }: Token, firstLine: number): Inline[] {
    const marks: Mark[] = [];
    let [line, address] = [firstLine, ''];
    const words = (text: string, ...own: Mark[]): Inline =>
      own.length + marks.length > 0 ? marked(text, ...own, ...new Set(marks)) : text;
    return (children ?? []).flatMap((token): Inline | Inline[] => {
      const { type, tag, content, nesting } = token;
      if (type.endsWith('break')) line++;
      switch (type) {
        case 'softbreak':
          return ' ';
        case 'hardbreak':
          return marked(' ', 'break');
        case 'code_inline':
          return words(content, 'code');
        case 'math_inline':
          return this.formula(content, line);
        case 'html_inline':
          return /^<br ?\/?>$/.test(content)
            ? marked(' ', 'break')
            : words(withoutComments(content));
        // A sheet is for paper, so a link shows its address.
        case 'link_open':
          address = token.markup === 'autolink' ? '' : (token.attrGet('href') ?? '');
          return [];
        case 'link_close':
          return address ? [' (', marked(address, 'code'), ')'] : [];
        case 'image':
          throw new HowardError('UNSUPPORTED', [
            this.place(line),
            ': a worksheet takes in no image. To draw a model, write "diagram" after "model".',
          ]);
      }
      if (tag === 's') return words('~~');
      if (nesting > 0) marks.push(MARKS[tag]);
      if (nesting < 0) marks.pop();
      return content ? words(content) : [];
    });
  }

  /** The tokens up to the one that closes what is open, each with the rest at hand. */
  private *inside(tokens: Iterator<Token>): Generator<Token> {
    for (let next = tokens.next(); !next.done && next.value.nesting >= 0; next = tokens.next())
      yield next.value;
  }

  private each<R>(tokens: Iterator<Token>, read: (token: Token, k: number) => R): R[] {
    return Array.from(this.inside(tokens), read);
  }

  private blocksUntilClose(tokens: Iterator<Token>, first: number): SheetNode[] {
    return this.each(tokens, (token) => this.block(token, tokens, first)).flat();
  }

  private block(token: Token, tokens: Iterator<Token>, first: number): SheetNode[] {
    const lineOf = ({ map }: Token): number => first + (map?.[0] ?? 0);
    const line = lineOf(token);
    const text = (at = line): Inline[] =>
      this.each(tokens, (inline) => this.inlines(inline, at)).flat();
    const nested = (label: string): SheetNode => ({
      kind: 'nested',
      label,
      nodes: this.blocksUntilClose(tokens, first),
    });
    switch (token.type) {
      case 'heading_open':
        return [heading(token.tag === 'h1' ? 1 : token.tag === 'h2' ? 2 : 3, ...text())];
      case 'paragraph_open':
        return [paragraph(text())];
      case 'bullet_list_open':
        return this.each(tokens, () => nested('•'));
      case 'ordered_list_open':
        return this.each(tokens, (_, k) => nested(`${Number(token.attrGet('start') ?? 1) + k}.`));
      case 'blockquote_open':
        return [nested('')];
      case 'table_open': {
        const align: ('left' | 'right')[] = [];
        const row = (start: Token): Inline[][] =>
          this.each(tokens, (cell, j) => {
            align[j] = cell.attrGet('style')?.endsWith('right') ? 'right' : 'left';
            return text(lineOf(start));
          });
        const [header, ...rows] = this.each(tokens, () => this.each(tokens, row)).flat();
        return [table(header, rows, align)];
      }
      case 'hr':
        return [{ kind: 'rule' }];
      case 'html_block':
        return [paragraph(withoutComments(token.content).trim())];
      case 'math_block':
        return [equation(this.formula(token.content, line))];
      default:
        return [this.fenced(token, line)];
    }
  }

  private fenced({ info, content, markup }: Token, line: number): SheetNode {
    const [, word, options] = /^\s*(\S*)\s*(.*)$/s.exec(info) ?? [];
    const name = FENCES.find((known) => known === word.toLowerCase());
    if (name && content.split('\n').some((text) => text.startsWith(markup)))
      throw new HowardError(
        'SYNTAX',
        `${this.place(line)}: the block runs into the next. End it with a line ${markup}.`,
      );
    if (name) return { kind: 'fence', name, options, content, line };
    if (word === 'math') return equation(this.formula(content, line));
    return { kind: 'code', lines: content.replaceAll('\t', '    ').trimEnd().split('\n') };
  }
}
