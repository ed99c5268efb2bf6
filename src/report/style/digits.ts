/** A document to the digits that its reader chose. Every digit is right, and so is every = and ≈. */
import { isHint } from '../../base/hints.js';
import { counted } from '../../base/words.js';
import { type Expression, freeSymbols, holdsKind, mapChildren } from '../../expression/tree.js';
import type { Spellings } from '../../model/spelling.js';
import {
  type Block,
  type Document,
  type Equation,
  flattened,
  type Inline,
  paragraph,
  type Phrase,
  type Table,
} from '../document.js';
import { expressionsIn, mapBlocks, mapExpressions } from '../map-document.js';
import {
  holdsNumber,
  holdsUnknown,
  isDecimal,
  isFaithful,
  isLong,
  isObscure,
  longerThan,
  READABLE_DIGITS,
  relationTo,
  rounded,
} from '../write/rounding.js';
import { VARIABLES } from './names.js';
import { withRootsWrittenOut } from './root-sums.js';
import { isRestated } from './typed.js';

const isExpression = (part?: Inline): part is Expression =>
  typeof part === 'object' && !isHint(part);

/** A number or a function of time. Rounding does not help to read a formula in parameters or in unknowns. */
function isNumeric(e: Expression): boolean {
  return !holdsUnknown(e) && freeSymbols(e).every((name) => VARIABLES.includes(name));
}

/** The sign that ends the words before a number. */
const SIGN = /[=≈] $/;

class Rounding {
  /** Whether a table has rounded numbers, which have no sign ≈ to tell it. */
  hasBareDecimals = false;

  constructor(
    private readonly digits: number,
    private readonly spellings: Spellings,
  ) {}

  private of(e: Expression): Expression {
    return rounded(withRootsWrittenOut(e, this.digits), this.digits);
  }

  /** `e` with the decimals that it holds already to the chosen digits. */
  private again(e: Expression): Expression {
    return e.kind === 'decimal' ? this.of(e) : mapChildren(e, (part) => this.again(part));
  }

  /** The value is rounded. The steps that lead to it stay exact, unless their numbers are long. */
  private equation(given: Equation): Equation {
    const { sides, relation = '=', bound } = given;
    const [steps, last] = [sides.slice(0, -1), sides[sides.length - 1]];
    if (steps.length === 0) return given;
    const hasLong = (e: Expression): boolean => holdsNumber(e, isLong);
    const isEquality = relation === '=' || relation === '≈';
    if (steps.some(hasLong) && isEquality) {
      const all = sides.map((side) => this.of(side));
      return { sides: all, relation: all.every(isFaithful) ? relation : '≈', bound };
    }
    const isValue = isEquality && isNumeric(last) && !isRestated(last, this.spellings);
    if (!isValue && !hasLong(last) && !holdsKind(last, 'decimal')) return given;
    const expression = given.decimal ? this.again(given.decimal.expression) : this.of(last);
    if (!holdsKind(expression, 'decimal')) return given;
    const isExact = given.decimal ? given.decimal.relation === '=' : isFaithful(expression);
    const decimal = { relation: isExact ? '=' : '≈', expression } as const;
    const isShort = last.kind === 'number' && !isLong(last.value);
    const isGiven = given.decimal && !hasLong(last) && !holdsKind(last, 'call', 'power', 'rootSum');
    if (!holdsKind(last, 'decimal') && (isShort || isGiven || !isEquality))
      return { ...given, decimal };
    if (steps.length > 1) return { sides: steps, relation, decimal, bound };
    // A decimal that stood for its fraction may be all of it at more digits.
    const isMended = last.kind === 'decimal' && last.exact !== undefined;
    const sign = isEquality && (relation === '=' || isMended) ? decimal.relation : relation;
    return { sides: [...steps, expression], relation: sign, bound };
  }

  /** A sentence keeps a fraction that can be read, since it may tell it from a near one. */
  private sentence(phrase: Phrase): Phrase {
    const said: Inline[] = [];
    flattened(phrase).forEach((part, k, parts) => {
      const [before, next] = [said.at(-1), parts[k + 1]];
      const hasSign = typeof before === 'string' && SIGN.test(before);
      const isReplaced =
        isExpression(part) &&
        (part.kind === 'decimal'
          ? part.exact !== undefined
          : holdsNumber(part, longerThan(READABLE_DIGITS)));
      const hasDecimal = typeof next === 'string' && isDecimal(next);
      if (isReplaced && !hasDecimal) {
        const decimal = this.of(part);
        if (hasSign) said[said.length - 1] = before.replace(SIGN, `${relationTo(decimal)} `);
        said.push(...(hasSign || part.kind === 'decimal' ? [] : ['≈ ']), decimal);
      } else if (isExpression(part) && part.kind === 'number' && isObscure(part.value)) {
        const decimal = this.of(part);
        said.push(part, ...(hasDecimal ? [] : [` ${relationTo(decimal)} `, decimal]));
      } else {
        said.push(part);
      }
    });
    return said;
  }

  private cell(cell: Phrase): Phrase {
    const parts = flattened(cell);
    const [only, ...others] = parts[0] === '≈ ' || parts[0] === '= ' ? parts.slice(1) : parts;
    if (!isExpression(only) || others.length > 0) return this.sentence(cell);
    if (only.kind === 'decimal' && !only.exact) return cell;
    const decimal = this.of(only);
    this.hasBareDecimals ||= !isFaithful(decimal);
    return decimal;
  }

  /** The first column tells the rows apart, and a column of the model's own numbers is as typed. */
  private table(table: Table): Table {
    const isKept = table.header.map(
      (_, j) =>
        j === 0 ||
        table.rows.every((row) =>
          expressionsIn(row[j] ?? '').every((e) => isRestated(e, this.spellings)),
        ),
    );
    const rows = table.rows.map((row) =>
      row.map((cell, j) => (isKept[j] ? cell : this.cell(cell))),
    );
    return { ...table, rows };
  }

  blocks(block: Block): Document {
    if (block.toDigits) return block.toDigits(this.digits).flatMap((own) => this.blocks(own));
    if (block.kind === 'table') return [this.table(block)];
    return mapExpressions(
      [block],
      (e) => e,
      (equation) => this.equation(equation),
      (phrase) => this.sentence(phrase),
    );
  }
}

export function toDigits(document: Document, digits: number, spellings: Spellings): Document {
  const rounding = new Rounding(digits, spellings);
  const blocks = mapBlocks(document, (block) => rounding.blocks(block));
  const remark = paragraph(`Decimals are rounded to ${counted(digits, 'significant digit')}.`);
  return rounding.hasBareDecimals ? [...blocks, remark] : blocks;
}
