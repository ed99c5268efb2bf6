/** How the library's values show themselves in a console and in a notebook. */
import { toLatex } from '../expression/print-latex.js';
import { toSympy } from '../expression/print-sympy.js';
import { toText } from '../expression/print-text.js';
import type { Expression } from '../expression/tree.js';
import type { Document } from '../report/document.js';
import { JUPYTER, writeMarkdown } from '../report/write/markdown.js';
import { writeText } from '../report/write/text.js';

/** Node's and Deno's consoles call this, and so does tslab, which logs the value of a cell. */
export const INSPECT = Symbol.for('nodejs.util.inspect.custom');

/** Makes `target` show as `text` in a console, and as `rich`, by media type, in a notebook. */
export function display<Self extends object>(
  target: Self,
  text: (self: Self) => string,
  rich: (self: Self) => Record<string, string>,
): void {
  function inspect(this: Self): string {
    return text(this);
  }
  function bundle(this: Self): Record<string, string> {
    return { 'text/plain': text(this), ...rich(this) };
  }
  Object.defineProperties(target, {
    [INSPECT]: { value: inspect },
    // Deno's kernel asks for the first, and IJavascript for the second.
    [Symbol.for('Jupyter.display')]: { value: bundle },
    _toMime: { value: bundle },
  });
}

/** Makes `target` show as a document. In a console, `footer` follows it. */
export function displayDocument<Self extends object>(
  target: Self,
  document: () => Document,
  footer: (self: Self) => string = () => '',
): void {
  display(
    target,
    (self) => writeText(document()).trimEnd() + footer(self),
    () => ({ 'text/markdown': writeMarkdown(document(), JUPYTER) }),
  );
}

export function inLatex(value: Written): Record<string, string> {
  return { 'text/latex': `$\\displaystyle ${value.toLatex()}$` };
}

/** The key of a written value's expression. No entry exports it, so the tree is no promise. */
export const TREE = Symbol('tree');

/** A value that is written as one expression. */
export abstract class Written {
  static {
    display(this.prototype, String, inLatex);
  }

  abstract [TREE](): Expression;

  /** Plain text that reads back as the same value. */
  toString(): string {
    return toText(this[TREE]());
  }

  /** LaTeX for math mode. It needs only amsmath. */
  toLatex(): string {
    return toLatex(this[TREE]());
  }

  /** Text that `sympy.sympify` reads. */
  toSympy(): string {
    return toSympy(this[TREE]());
  }

  /** Plain text with Greek letters spelt out. */
  toJSON(): string {
    return toText(this[TREE](), { ascii: true });
  }
}

/** `data`, written as `tree`. */
export function writtenAs<Data extends object>(tree: Expression, data: Data): Data & Written {
  const methods: Written = Object.create(Written.prototype, { [TREE]: { value: () => tree } });
  return Object.assign(methods, data);
}

/** The tree behind a written value, or undefined for anything else. */
export function expressionOf(value: unknown): Expression | undefined {
  return value instanceof Written ? value[TREE]() : undefined;
}
