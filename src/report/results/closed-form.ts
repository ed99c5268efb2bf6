/** A closed form for a reader: the formula, and what it takes to use any sum over roots in it. */
import * as matrix from '../../algebra/matrix.js';
import { rootDecimals } from '../../algebra/numeric/complex-roots.js';
import * as poly from '../../algebra/polynomial.js';
import type { Polynomial } from '../../algebra/polynomial.js';
import type { Rational } from '../../algebra/rational.js';
import type { Time } from '../../base/time.js';
import { counted } from '../../base/words.js';
import * as ex from '../../expression/build.js';
import type { ScalarField } from '../../expression/scalar-field.js';
import type { Expression } from '../../expression/tree.js';
import type { ClosedForm, Mode } from '../../transforms/closed-form.js';
import { isRootSum, realForm } from '../../transforms/real-form.js';
import {
  decimalTerms,
  rootCoefficient,
  rootEquation,
  rootName,
  rootSum,
} from '../../transforms/real-form/root-sum.js';
import { type Summand, timeSymbol } from '../../transforms/real-form/term.js';
import { overRationals } from '../../transforms/spectrum.js';
import type { Shape } from '../../transforms/system.js';
import {
  asExtra,
  type Block,
  type Equation,
  equations,
  paragraph,
  table,
  prose,
} from '../document.js';

/** What a matrix, a vector or a scalar is called. */
export interface Symbols {
  readonly shape: Shape;
  /** The symbol of the whole, such as H. */
  readonly whole: Expression;
  /** The symbol of an entry, such as H[1,2], where it is written entry by entry. */
  readonly entry?: (row: number, column: number) => Expression;
  /** The same in a table, for a quantity that is otherwise written whole. */
  readonly cell?: (row: number, column: number) => Expression;
  /** Whether those symbols show n or t already, as Pⁿ does. */
  readonly holdsArgument?: boolean;
}

/** The polynomials whose roots a document has listed so far. */
export type Tabled = Set<string>;

/** Past this degree, a sum over roots is too long to repeat in each entry of a vector. */
const MOST_REPEATED_DEGREE = 4;

/** The sums over roots are also given in decimals, if those hold at most so many constants. */
const MOST_DECIMALS = 600;

/** quantity(argument) = value, as one equation or as one for each entry. */
export function quantityEquations(
  { shape, whole, entry, holdsArgument }: Symbols,
  argument: Expression,
  value: Summand,
  relation?: Equation['relation'],
): Block {
  const named = (head: Expression, side: Expression): Equation => ({
    sides: [holdsArgument ? head : ex.applied(head, argument), side],
    relation,
  });
  if (!entry) return equations([named(whole, value(shape))]);
  return equations(
    matrix
      .build(shape.rows, shape.columns, (row, column) =>
        named(entry(row, column), value({ row, column })),
      )
      .flat(),
  );
}

function rootTable(time: Time, polynomial: Polynomial<Rational>, digits: number): Block {
  const polar = time === 'discrete';
  const rows = rootDecimals(polynomial, digits)
    .filter(({ im }) => !im.startsWith('-'))
    .map(({ re, im, modulus, angle }) => [
      ex.decimal(re),
      [im === '0' ? '' : '±', ex.decimal(im)],
      ...(polar ? [ex.decimal(modulus), [im === '0' ? '' : '±', ex.decimal(angle)]] : []),
    ]);
  const header = ['real part', 'imaginary part', ...(polar ? ['modulus', 'angle'] : [])];
  return table(
    header,
    rows,
    header.map(() => 'right'),
  );
}

/** The mode over ℚ, unless it depends on a parameter. */
function numericMode<T>(field: ScalarField<T>, mode: Mode<T>): Mode<Rational> | undefined {
  const [polynomial, denominator] = [mode.polynomial, mode.denominator].map((p) =>
    overRationals(field, p),
  );
  if (!polynomial || !denominator) return undefined;
  const numerator = mode.numerator.map((m) => m.map((row) => overRationals(field, row) ?? []));
  return { polynomial, power: mode.power, numerator, denominator };
}

/** Each sum over roots with the names f, N and d in place of its long parts, and what they stand for. */
function namedSums<T>(
  field: ScalarField<T>,
  time: Time,
  sums: readonly Mode<T>[],
  shape: Shape,
): { terms: Map<Mode<T>, Summand[]>; definitions: Equation[] } {
  const root = rootName(field);
  const definitions: Equation[] = [];
  const terms = new Map<Mode<T>, Summand[]>();
  sums.forEach((mode, k) => {
    const define = (letter: string, value: Expression): Expression => {
      if (ex.isOne(value)) return value;
      const name = ex.applied(
        ex.symbol(sums.length > 1 ? `${letter}_${k + 1}` : letter),
        ex.symbol(root),
      );
      definitions.push({ sides: [name, value] });
      return name;
    };
    const { scale, numerator, denominator } = rootCoefficient(field, mode, shape);
    const polynomial = define('f', rootEquation(field, mode.polynomial));
    const parts = {
      scale,
      denominator: define('d', denominator),
      numerator: define('N', numerator),
    };
    terms.set(mode, [() => rootSum(time, mode.power, root, polynomial, parts)]);
  });
  return { terms, definitions };
}

export function closedFormBlocks<T>(
  field: ScalarField<T>,
  time: Time,
  form: ClosedForm<T>,
  quantity: Symbols,
  digits: number,
  tabled: Tabled = new Set(),
): Block[] {
  const { shape } = quantity;
  const variable = timeSymbol(time);
  const sums = form.modes.filter((mode) => isRootSum(field, time, mode));
  const degrees = sums.map(({ polynomial }) => poly.degree(polynomial));
  const size = shape.rows * shape.columns;
  const byEntry =
    quantity.entry && (size === 1 || degrees.every((degree) => degree <= MOST_REPEATED_DEGREE));
  const named = namedSums(field, time, byEntry ? [] : sums, shape);
  const exact = realForm(field, time, form, (mode) => named.terms.get(mode));

  const constants = degrees.reduce((count, degree) => count + degree * size, 0);
  const isOverQ = field.parameters.length === 0 && !field.constants;
  const hasDecimals = constants > 0 && constants <= MOST_DECIMALS && isOverQ;
  const inDecimals = (count: number): Block => {
    const rounded = realForm(field, time, form, (mode) => {
      const overQ = sums.includes(mode) ? numericMode(field, mode) : undefined;
      return overQ && decimalTerms(time, overQ, count);
    });
    return quantityEquations(quantity, variable, rounded, '≈');
  };
  /** For a reader who chose the digits, the form in decimals stands alone. */
  const orElse = (block: Block, toDigits: (count: number) => Block[] = () => []): Block =>
    hasDecimals ? { ...block, toDigits } : block;

  const whole = byEntry ? quantity : { ...quantity, entry: undefined };
  const blocks = [
    orElse(quantityEquations(whole, variable, exact), (count) => [inDecimals(count)]),
  ];
  if (named.definitions.length > 0)
    blocks.push(orElse(paragraph('where')), orElse(equations(named.definitions)));
  if (form.impulses.length > 0) {
    blocks.push(
      paragraph(
        'The impulse ',
        ex.call('delta', ex.difference(variable, ex.symbol('m'))),
        ...prose` is 1 at $n = m$ and 0 elsewhere.`,
      ),
    );
  }

  const roots: Block[] = [];
  sums.forEach((mode, k) => {
    const polynomial = overRationals(field, mode.polynomial);
    if (!polynomial || tabled.has(polynomial.join())) return;
    tabled.add(polynomial.join());
    const name = byEntry
      ? rootEquation(field, mode.polynomial)
      : ex.symbol(sums.length > 1 ? `f_${k + 1}` : 'f');
    const which =
      byEntry && degrees[k] > MOST_REPEATED_DEGREE
        ? [`the polynomial of degree ${degrees[k]}`]
        : [name];
    const listing = (count: number): Block[] => [
      paragraph('The roots of ', ...which, ` are, to ${counted(count, 'digit')}:`),
      rootTable(time, polynomial, count),
    ];
    const [lead, list] = listing(digits);
    roots.push(orElse({ ...lead, toDigits: listing }), { ...list, toDigits: () => [] });
  });

  if (!hasDecimals) return [...blocks, ...roots];
  const lead = paragraph('With the sum over the roots written out in decimals:');
  const decimals = [orElse(lead), orElse(inDecimals(digits))];
  // For a vector or a matrix the decimals take more room than the answer itself.
  return size > 1
    ? [...blocks, ...asExtra('The roots, and the form in decimals', [...roots, ...decimals])]
    : [...blocks, ...asExtra('The roots', roots), ...decimals];
}

export function closedFormEntries<T>(
  field: ScalarField<T>,
  time: Time,
  form: ClosedForm<T>,
  { rows, columns }: Shape,
): Expression[][] {
  const value = realForm(field, time, form);
  return matrix.build(rows, columns, (row, column) => value({ row, column }));
}
