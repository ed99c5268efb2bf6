/** The working for left · Mⁿ · right or left · e^(Mt) · right, by transforms or by eigenvectors. */
import * as matrix from '../../algebra/matrix.js';
import type { Matrix } from '../../algebra/matrix.js';
import { TIME_VARIABLE } from '../../base/time.js';
import * as ex from '../../expression/build.js';
import { toText } from '../../expression/print-text.js';
import type { Expression } from '../../expression/tree.js';
import { prose } from '../../report/document.js';
import { closedFormBlocks, type Symbols } from '../../report/results/closed-form.js';
import { determinantSteps, pencilEntries, pencilSymbol } from '../../report/results/derivation.js';
import { factoredDenominator, transformSymbol } from '../../report/results/partial-fractions.js';
import { inLowestTerms, transformBlocks } from '../../report/results/transient.js';
import { closedFormFrom } from '../../transforms/inverse.js';
import { type Resolvent, resolventOf } from '../../transforms/resolvent.js';
import { type LinearSystem, shapeOf } from '../../transforms/system.js';
import { type Determinant, determinantOf, transformFrom } from '../../transforms/transform.js';
import { named } from '../notation/indices.js';
import type { Scope } from '../values/entry.js';
import { eigenWorking, raisedName } from './eigen.js';
import type { Sheet } from './sheet.js';
import { det, matrixOf, MOST_ROWS, over, times } from './written.js';

/** A function of n or t: one entry, a vector by its entries, or a matrix. */
export interface FunctionNames {
  readonly whole: Expression;
  /** For a vector: the name and the index of each entry. */
  readonly entries?: readonly { readonly name: Expression; readonly index: Expression }[];
}

const MOST_CRAMER_ROWS = 5;

/** One entry of the inverse times a vector is a quotient of determinants. */
function cramer(
  { field, time }: Scope,
  { matrix: m, left, right }: LinearSystem<unknown>,
  determinant: Determinant<unknown>,
): Expression | undefined {
  if (left?.length !== 1 || right?.[0].length !== 1 || m.length > MOST_CRAMER_ROWS)
    return undefined;
  const [row, column] = [left[0], right.flat()].map((vector) => {
    const support = [...vector.keys()].filter((k) => !field.isZero(vector[k]));
    return support.length === 1 && field.equals(vector[support[0]], field.one) ? support[0] : -1;
  });
  if (row < 0 && column < 0) return undefined;
  const entries = matrix.map(pencilEntries({ field, time }, m), (entry, i, j) => {
    if (row >= 0) return j === row ? field.toExpression(right[i][0]) : entry;
    return i === column ? field.toExpression(left[0][j]) : entry;
  });
  return over(det(ex.matrix(entries)), factoredDenominator({ field, time }, determinant));
}

function isIdentity({ field }: Scope, m: Matrix<unknown>): boolean {
  return (
    m.length === m[0].length &&
    matrix.isZero(field, matrix.sub(field, m, matrix.identity(field, m.length)))
  );
}

function transformWorking(
  sheet: Sheet,
  scope: Scope,
  name: Expression,
  system: LinearSystem<unknown>,
  resolvent: Resolvent<unknown>,
  { whole, entries }: FunctionNames,
): void {
  const { field, time } = scope;
  const { matrix: m, left, right } = system;
  const [shape, pencil] = [shapeOf(system), pencilSymbol(time, name)];
  const inverse = ex.power(pencil, -1);
  const determinant = determinantOf(field, resolvent, m);
  const kind = time === 'discrete' ? prose`$z$-transform` : 'Laplace transform';
  sheet.once(
    `pencil ${toText(name)}`,
    () => {
      sheet.say(prose`The ${kind} of ${raisedName(scope, name)} is the inverse of`);
      sheet.add(...determinantSteps(field, m, pencil, determinant));
    },
    () => sheet.say(prose`The matrix ${pencil} and its determinant were found above.`),
  );
  const transform = transformFrom(field, resolvent);
  if (!left && !right) {
    sheet.say('The inverse is the adjugate over the determinant:');
    sheet.add(
      ...transformBlocks(field, transform, { shape, whole: inverse, holdsArgument: true }, true),
    );
  } else {
    const letter = sheet.letter('F', 'G');
    const entry = (i: number, j: number): Expression =>
      entries ? named(letter, [entries[i + j].index]) : letter;
    const cells = matrix.build(shape.rows, shape.columns, (i, j) =>
      ex.applied(entry(i, j), transformSymbol(time)),
    );
    const own = entries ? ex.matrix(cells) : cells[0][0];
    const quotient = cramer(scope, system, determinant);
    const factors = [
      left && !isIdentity(scope, left) ? matrixOf(scope, left) : undefined,
      inverse,
      right && matrixOf(scope, right),
    ];
    sheet.say(
      prose`${quotient ? "By Cramer's rule, the" : 'The'} transform of ${entries ? 'the vector' : whole} is`,
    );
    sheet.show([own, times(...factors.filter((factor) => factor !== undefined)), quotient]);
    sheet.say(
      quotient
        ? 'which comes to'
        : 'With the inverse as the adjugate over the determinant, that is',
    );
    const isByEntry = entries !== undefined || shape.rows * shape.columns === 1;
    sheet.add(
      ...transformBlocks(
        field,
        inLowestTerms(field, transform, determinant),
        { shape, whole: letter, entry: isByEntry ? entry : undefined },
        true,
      ),
    );
  }
  sheet.say('Transforming back, term by term:');
}

/** `name` is that of the system's matrix, and `subject` holds n or t. */
export function closedFormWorking(
  sheet: Sheet,
  scope: Scope,
  name: Expression,
  system: LinearSystem<unknown>,
  subject: FunctionNames,
): void {
  const { field, time } = scope;
  const { whole, entries } = subject;
  const size = system.matrix.length;
  if (size > MOST_ROWS)
    return sheet.say(
      prose`It is made of the entries of ${raisedName(scope, name)}. The matrix ${name} has ${`${size}`} rows, so the working for that function of $${TIME_VARIABLE[time]}$ is too large to show.`,
    );
  const sides = [system.left, system.right].map((side) => side && toText(matrixOf(scope, side)));
  const work = (): Expression => {
    const resolvent = resolventOf(field, system);
    const shape = shapeOf(system);
    const names = entries?.map((entry) => entry.name);
    const vector = names ? ex.matrix(shape.rows > 1 ? matrix.column(names) : [names]) : whole;
    if (size === 1)
      sheet.say(
        prose`As ${name} has only one entry, ${raisedName(scope, name)} is an ordinary ${time === 'discrete' ? 'power' : 'exponential'}:`,
      );
    else if (sheet.method !== 'eigen' || !eigenWorking(sheet, scope, name, system, vector))
      transformWorking(sheet, scope, name, system, resolvent, subject);
    const entry: Symbols['entry'] = names
      ? (i, j) => names[i + j]
      : shape.rows * shape.columns === 1
        ? () => whole
        : undefined;
    const quantity = { shape, whole, entry, holdsArgument: true };
    sheet.add(
      ...closedFormBlocks(field, time, closedFormFrom(field, resolvent), quantity, sheet.digits),
    );
    return whole;
  };
  const all = `closed form ${toText(name)} ,`;
  const key =
    sheet.has(all) && isSelection(scope, system) ? all : `closed form ${toText(name)} ${sides}`;
  sheet.once(key, work, (found) =>
    sheet.say(prose`This is read from the closed form of ${found}, found above.`),
  );
}

/** Whether the sides only pick one row and one column. */
function isSelection({ field }: Scope, { left = [], right = [] }: LinearSystem<unknown>): boolean {
  return [...left, ...matrix.transpose(right)].every((vector) => {
    const support = vector.filter((x) => !field.isZero(x));
    return support.length === 1 && field.equals(support[0], field.one);
  });
}
