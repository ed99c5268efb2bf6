/** Operators and brackets on one line, as plain text and Python both write them. */
import { Binding, printSigned, type Printed } from './print-rules.js';
import type { Expression } from './tree.js';

/** The kinds of expression that each notation spells in its own way. */
export type Operand = Exclude<
  Expression,
  { kind: 'sum' | 'negative' | 'product' | 'quotient' | 'power' }
>;

export interface Notation {
  readonly powerSign: string;
  operand(e: Operand): Printed;
}

/** `e`, in brackets unless it holds together at least as tightly as `least`. */
export function printInfix(e: Expression, notation: Notation, least: number = Binding.sum): string {
  const { text, binding } = print(e, notation);
  return binding < least ? `(${text})` : text;
}

function print(e: Expression, notation: Notation): Printed {
  const at = (least: number, part: Expression): string => printInfix(part, notation, least);
  const signed = printSigned(e, (term) => at(Binding.quotient, term));
  if (signed) return signed;
  switch (e.kind) {
    case 'product':
      return {
        text: e.factors.map((factor) => at(Binding.quotient, factor)).join('*'),
        // 1/2*x over y would read 1/2*x/y: right, but a person would bracket it.
        binding: e.factors.some(isFraction) ? Binding.quotient : Binding.product,
      };
    case 'quotient':
      return {
        text: `${at(Binding.product, e.numerator)}/${at(Binding.power, e.denominator)}`,
        binding: Binding.quotient,
      };
    case 'power':
      return {
        text: at(Binding.atom, e.base) + notation.powerSign + at(Binding.atom, e.exponent),
        binding: Binding.power,
      };
    default:
      // printSigned has taken every sum and every negative.
      return notation.operand(e as Operand);
  }
}

function isFraction(e: Expression): boolean {
  return e.kind === 'quotient' || (e.kind === 'number' && !e.value.isInteger());
}
