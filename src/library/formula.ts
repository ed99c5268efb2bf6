import { toLatex } from '../expression/print-latex.js';
import { toSympy } from '../expression/print-sympy.js';
import { toText } from '../expression/print-text.js';
import type { Expression } from '../expression/tree.js';

/** An exact expression: an entry of a closed form, or a value that depends on parameters. */
export interface Formula {
  /** Plain text, such as `4/9 + 5/9*(1/10)^n`. Models, claims and `invert` read it back. */
  toString(): string;
  toLatex(): string;
  toSympy(): string;
  /** Plain text with Greek letters spelt out. */
  toJSON(): string;
}

class WrittenFormula implements Formula {
  constructor(readonly expression: Expression) {}

  toString(): string {
    return toText(this.expression);
  }

  toLatex(): string {
    return toLatex(this.expression);
  }

  toSympy(): string {
    return toSympy(this.expression);
  }

  toJSON(): string {
    return toText(this.expression, { ascii: true });
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return this.toString();
  }
}

export function formulaOf(expression: Expression): Formula {
  return new WrittenFormula(expression);
}

/** The tree behind a formula, or undefined for anything else. */
export function expressionOf(value: unknown): Expression | undefined {
  return value instanceof WrittenFormula ? value.expression : undefined;
}
