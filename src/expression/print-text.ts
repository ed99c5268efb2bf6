/** Plain text that the parser reads back: `4/9 + 5/9*(1/10)^n`. */
import { printInfix, type Notation, type Operand } from './print-infix.js';
import { atom, Binding, GREEK_LETTERS, splitName, type Printed } from './print-rules.js';
import type { Expression } from './tree.js';

interface TextOptions {
  /** Spell Greek letters out: `lambda` for λ. */
  readonly ascii?: boolean;
  /** Writes a user's words; as typed by default. */
  readonly words?: (text: string) => string;
  /** Writes a matrix; as `[[a, b], [c, d]]` by default. */
  readonly matrix?: (rows: readonly (readonly Expression[])[]) => string;
}

export function toText(e: Expression, options: TextOptions = {}): string {
  const notation: Notation = { powerSign: '^', operand: (e) => operand(e, notation, options) };
  return printInfix(e, notation);
}

function spelt(name: string, { ascii }: TextOptions): string {
  const { stem } = splitName(name);
  return ascii ? name : (GREEK_LETTERS.get(stem) ?? stem) + name.slice(stem.length);
}

function operand(e: Operand, notation: Notation, options: TextOptions): Printed {
  const print = (part: Expression, least?: number): string => printInfix(part, notation, least);
  const list = (parts: readonly Expression[], separator = ', '): string =>
    parts.map((part) => print(part)).join(separator);
  const inNotation = (part: Expression): string =>
    part.kind === 'constant' && part.name === 'infinity' ? 'inf' : print(part);
  switch (e.kind) {
    case 'number':
      return {
        text: e.over ? `${e.value.num}/${print(e.over)}` : e.value.toString(),
        binding: e.value.isInteger() ? Binding.atom : Binding.quotient,
      };
    case 'decimal':
      return { text: e.text, binding: e.text.includes('e') ? Binding.product : Binding.atom };
    case 'constant':
      return atom(e.name === 'infinity' ? 'Infinity' : e.name);
    case 'symbol':
      return atom(spelt(e.name, options));
    case 'text':
      return atom(options.words?.(e.text) ?? e.text);
    case 'notation':
      return atom(e.parts.map((part) => ('kind' in part ? inNotation(part) : part.text)).join(''));
    case 'indexed':
      return atom(`${print(e.base, Binding.atom)}[${list(e.indices, ',')}]`);
    case 'applied':
      return atom(`${print(e.head, Binding.power)}(${print(e.argument)})`);
    case 'call':
      return e.name === 'factorial'
        ? { text: `${print(e.args[0], Binding.atom)}!`, binding: Binding.power }
        : atom(`${e.name}(${list(e.args)})`);
    case 'rootSum':
      return atom(
        `RootSum(${print(e.polynomial)}, ${spelt(e.variable, options)} -> ${print(e.body)})`,
      );
    case 'matrix':
      return atom(
        options.matrix?.(e.rows) ?? `[${e.rows.map((row) => `[${list(row)}]`).join(', ')}]`,
      );
  }
}
