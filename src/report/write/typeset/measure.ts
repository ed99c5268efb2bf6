/**
 * The width of the LaTeX that we write, in ems, without running TeX. The figures are those of
 * Computer Modern rounded up, so that what fits here fits the page.
 */

/** Display, text, script and scriptscript style: the width of a character against text size. */
const SCALES = [1, 1, 0.82, 0.7];
const [DISPLAY, TEXT, SCRIPT, SMALLEST] = [0, 1, 2, 3];

/** Characters by their width in upright text. */
const CHARACTERS: readonly (readonly [RegExp, number])[] = [
  [/[il.,:;!'`[\]]/, 0.28],
  [/[ fjrstI()-]/, 0.4],
  [/[\d/aceogz]/, 0.5],
  [/[mw%]/, 0.84],
  [/[MW]/, 1.03],
  [/[a-z]/, 0.56],
  [/[ -~]/, 0.79],
];

// prettier-ignore
const COMMANDS = new Map(
  Object.entries({
    ',': 0.17, ' ': 0.34, quad: 1, qquad: 2, allowbreak: 0, displaystyle: 0, selectfont: 0,
    left: 0.5, right: 0.5, bigl: 0.1, bigr: 0.1, biggl: 0.4, biggr: 0.4, sqrt: 1, sum: 1.3,
    cdot: 0.73, times: 1.23, approx: 1.34, le: 1.34, ge: 1.34, ne: 1.34, to: 1.56,
    cos: 1.5, sin: 1.4, tan: 1.6, ln: 1, cosh: 2.1, sinh: 2, infty: 1, mathit: 0, mathrm: 0,
    arccos: 2.9, arcsin: 2.8, arctan: 3, leftarrow: 1.56, texttt: 0.3, textbf: 0,
  }),
);
/** A Greek letter, or a sign. */
const OTHER_COMMAND = 0.85;
const ACCENT = /^([`'^~=."urHvdck]|acute|ddot)$/;

class Ruler {
  private readonly tokens: string[];
  private next = 0;

  constructor(latex: string) {
    this.tokens = latex.match(/\\(?:\\(?:\[[^\]]*\])?|[A-Za-z]+|.)|\d+|[^]/gu) ?? [];
  }

  /** The width of the tokens up to the end of the group, cell or formula. */
  run(style: number, math: boolean): number {
    let width = 0;
    while (this.next < this.tokens.length && !/^(\}|&|\\\\|\\end$)/.test(this.tokens[this.next])) {
      const token = this.tokens[this.next];
      if (token === '\\displaystyle') style = DISPLAY;
      if (token === '$') [math, this.next] = [!math, this.next + 1];
      else width += this.item(style, math);
    }
    return width;
  }

  private item(style: number, math: boolean): number {
    const token = this.tokens[this.next++];
    if (token === '{') {
      const width = this.run(style, math);
      this.next++;
      return width;
    }
    if (token.startsWith('\\')) return this.command(token.slice(1), style);
    if (token === '^' || token === '_') return this.script(style) + 0.05;
    if (/^\d/.test(token)) return 0.5 * token.length * SCALES[style];
    const upright = CHARACTERS.find(([pattern]) => pattern.test(token))?.[1] ?? 1;
    if (!math) return upright * SCALES[style];
    if (token === ' ') return 0;
    if ('+-=<>:'.includes(token)) return style < SCRIPT ? 1.3 : 0.8 * SCALES[style];
    return (/[A-Za-z,]/.test(token) ? upright + 0.15 : upright) * SCALES[style];
  }

  private script(style: number): number {
    return this.item(style < SCRIPT ? SCRIPT : SMALLEST, true);
  }

  /** The text of the next group, which is not measured. */
  private skip(): string {
    const start = this.next;
    this.item(TEXT, false);
    return this.tokens.slice(start + 1, this.next - 1).join('');
  }

  private command(name: string, style: number): number {
    switch (name) {
      case 'frac':
      case 'binom': {
        const inner = Math.min(style + 1, SMALLEST);
        const widest = Math.max(this.item(inner, true), this.item(inner, true));
        return widest + (name === 'frac' ? 0.25 : 1.5);
      }
      case 'sum':
        if (style !== DISPLAY || this.tokens[this.next] !== '_') break;
        this.next++;
        return Math.max(1.45, this.script(style)) + 0.2;
      case 'ensuremath':
        return this.item(Math.max(style, TEXT), true);
      case 'char':
        this.next++;
        return 0.65 * SCALES[style];
      case 'fontencoding':
        this.skip();
        return 0;
      case 'text':
        return this.item(style, false);
      case 'begin':
        return this.matrix();
      case 'parbox': {
        this.next += '[t]'.length;
        const width = parseFloat(this.skip());
        this.skip();
        return width * SCALES[style];
      }
      case 'CyrillicText': {
        const [letters] = [this.skip(), this.skip()];
        const wide = letters.match(/[\p{Lu}жфшщыюљњ]/gu)?.length ?? 0;
        return (0.64 * letters.length + 0.5 * wide) * SCALES[style];
      }
      case 'UnicodeText':
        this.skip();
        return 0.55 * this.skip().length * SCALES[style];
    }
    return ACCENT.test(name) ? 0 : (COMMANDS.get(name) ?? OTHER_COMMAND) * SCALES[style];
  }

  private matrix(): number {
    const isArray = this.skip() === 'array';
    if (isArray) this.skip();
    const widths: number[] = [];
    for (
      let column = 0, end = '';
      end !== '\\end' && end !== undefined;
      column = end === '&' ? column + 1 : 0
    ) {
      widths[column] = Math.max(widths[column] ?? 0, this.run(TEXT, true));
      end = this.tokens[this.next++];
    }
    this.skip();
    return widths.reduce((total, width) => total + width + 1, isArray ? 0.2 : 0.7);
  }
}

/** The width of a displayed formula. Inside a line of text it is never wider. */
export function formulaWidth(latex: string): number {
  return new Ruler(latex).run(DISPLAY, true);
}

/** The width of text, with formulas between dollar signs. */
export function proseWidth(latex: string): number {
  return new Ruler(latex).run(TEXT, false);
}
