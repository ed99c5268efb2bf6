/** Determinants by cofactors, and inverses by the adjugate. */
import { sumOf } from '../../algebra/field.js';
import * as matrix from '../../algebra/matrix.js';
import type { Matrix } from '../../algebra/matrix.js';
import * as sparse from '../../algebra/sparse.js';
import * as ex from '../../expression/build.js';
import { toText } from '../../expression/print-text.js';
import type { Expression } from '../../expression/tree.js';
import { prose } from '../../report/document.js';
import { named } from '../notation/indices.js';
import type { Scope } from '../values/entry.js';
import { determinantOf } from '../values/powers.js';
import type { Sheet } from './sheet.js';
import {
  det,
  entryOf,
  isShort,
  matrixOf,
  minus,
  MOST_LISTED,
  MOST_ROWS,
  times,
  weighted,
} from './written.js';

const MOST_EXPANDED = 5;

function crossed(scope: Scope, m: Matrix<unknown>): Expression {
  const [[a, b], [c, d]] = matrix.map(m, (x) => entryOf(scope, x));
  return minus(times(a, d), times(b, c));
}

/** The sentence and the sides that lead to the determinant. */
function expansion(scope: Scope, m: Matrix<unknown>): [string, ...Expression[]] {
  const { field } = scope;
  const isTriangular = [m, matrix.transpose(m)].some((rows) =>
    rows.every((row, i) => row.slice(0, i).every((x) => field.isZero(x))),
  );
  if (isTriangular)
    return [
      'The determinant of a triangular matrix is the product of its diagonal:',
      times(...m.map((row, i) => entryOf(scope, row[i]))),
    ];
  if (m.length === 2) return ['Its determinant is', crossed(scope, m)];
  if (m.length > MOST_EXPANDED)
    return ['It is too large to expand by cofactors here. Elimination gives'];
  const support = m.map((row) => [...row.keys()].filter((j) => !field.isZero(row[j])));
  const i = support.reduce((best, { length }, k) => (length < support[best].length ? k : best), 0);
  const expanded = (minor: (part: Matrix<unknown>) => Expression): Expression =>
    ex.sum(
      support[i].map((j) => {
        const part = m.toSpliced(i, 1).map((row) => row.toSpliced(j, 1));
        const term = weighted(entryOf(scope, m[i][j]), minor(part));
        return (i + j) % 2 === 0 ? term : ex.negative(term);
      }),
    );
  return [
    `Expand its determinant along row ${i + 1}:`,
    expanded((part) => det(matrixOf(scope, part))),
    expanded((part) => entryOf(scope, determinantOf(scope, part))),
  ];
}

/** `forms` write the result, if not as the field does. */
export function determinantWorking(
  sheet: Sheet,
  scope: Scope,
  name: Expression,
  m: Matrix<unknown>,
  forms?: readonly Expression[],
): void {
  sheet.once(
    `determinant ${toText(name)}`,
    () => {
      if (m.length > MOST_ROWS)
        return sheet.say(
          prose`The matrix ${name} has ${`${m.length}`} rows, so its elimination is too long to show.`,
        );
      const [lead, ...sides] = expansion(scope, m);
      if (name.kind !== 'matrix') {
        sheet.say('Written out,');
        sheet.show([name, matrixOf(scope, m)]);
      }
      sheet.say(lead);
      sheet.show([
        det(name),
        ...sides,
        ...(forms ?? [scope.field.toExpression(determinantOf(scope, m))]),
      ]);
    },
    () => sheet.say(prose`The determinant of ${name} was found above.`),
  );
}

export function inverseWorking(
  sheet: Sheet,
  scope: Scope,
  name: Expression,
  m: Matrix<unknown>,
): void {
  const { field } = scope;
  determinantWorking(sheet, scope, name, m);
  if (m.length > MOST_ROWS) return;
  sheet.once(`inverse ${toText(name)}`, () => {
    const determinant = determinantOf(scope, m);
    const scaled = matrix.scale(field, matrix.identity(field, m.length), determinant);
    const adjugate = matrixOf(scope, field.solve(sparse.fromDense(field, m), scaled));
    if (!isShort(adjugate, 40 * m.length ** 2))
      return sheet.say(
        'The inverse is the adjugate over the determinant. The cofactors are too long to show.',
      );
    sheet.say(
      'The inverse is the adjugate, the transposed matrix of cofactors, over the determinant:',
    );
    sheet.show([
      ex.power(name, -1),
      times(field.toExpression(field.div(field.one, determinant)), adjugate),
    ]);
  });
}

export function traceWorking(
  sheet: Sheet,
  { field }: Scope,
  name: Expression,
  m: Matrix<unknown>,
): void {
  const diagonal = m.map((row, i) => row[i]);
  sheet.say(prose`Add up the diagonal of ${name}${m.length > MOST_LISTED ? '.' : ':'}`);
  if (m.length <= MOST_LISTED)
    sheet.show([
      named('trace', [], name),
      ex.sum(diagonal.map((x) => field.toExpression(x))),
      field.toExpression(sumOf(field, diagonal)),
    ]);
}
