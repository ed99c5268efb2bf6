/** A matrix of long numbers a + b√d is read most easily as A + √d·B. */
import { Rational } from '../../algebra/rational.js';
import * as ex from '../../expression/build.js';
import { children, type Expression } from '../../expression/tree.js';
import { holdsNumber, longerThan } from './rounding.js';

/** a + b√d. */
type Surd = readonly [a: Rational, b: Rational];

const { ZERO, ONE } = Rational;
const isLong = longerThan(4);

function radicandOf(e: Expression): Rational | undefined {
  const isRoot = e.kind === 'call' && e.name === 'sqrt';
  return isRoot && e.args[0].kind === 'number' ? e.args[0].value : undefined;
}

function firstRadicand(e: Expression): Rational | undefined {
  return children(e).reduce<Rational | undefined>(
    (found, part) => found ?? firstRadicand(part),
    radicandOf(e),
  );
}

/** Nothing if `e` is of any other form, or divides by a root. */
function surdOf(e: Expression, d: Rational): Surd | undefined {
  if (e.kind === 'number') return [e.value, ZERO];
  if (e.kind === 'call') return radicandOf(e)?.equals(d) ? [ZERO, ONE] : undefined;
  const parts = children(e).map((part) => surdOf(part, d));
  if (!parts.every((part) => part !== undefined)) return undefined;
  switch (e.kind) {
    case 'negative':
      return [parts[0][0].neg(), parts[0][1].neg()];
    case 'sum':
      return parts.reduce(([a, b], [x, y]) => [a.add(x), b.add(y)]);
    case 'product':
      return parts.reduce(([a, b], [x, y]) => [
        a.mul(x).add(b.mul(y).mul(d)),
        a.mul(y).add(b.mul(x)),
      ]);
    case 'quotient': {
      const [[a, b], [x, y]] = parts;
      return y.isZero() ? [a.div(x), b.div(x)] : undefined;
    }
    default:
      return undefined;
  }
}

/** A + √d·B, if the entries are long and share one square root; otherwise the matrix itself. */
export function withSurdApart(matrix: Expression & { kind: 'matrix' }): Expression {
  const d = matrix.rows.length > 1 && matrix.rows[0].length > 1 && firstRadicand(matrix);
  if (!d || !holdsNumber(matrix, isLong)) return matrix;
  const rows = matrix.rows.map((row) => row.map((entry) => surdOf(entry, d)));
  if (!rows.every((row) => row.every((entry) => entry !== undefined))) return matrix;
  const part = (k: 0 | 1): Expression => {
    const entries = rows.map((row) => row.map((entry) => ex.number(entry[k])));
    return entries.flat().every(ex.isZero) ? ex.ZERO : ex.matrix(entries);
  };
  return ex.sum([part(0), ex.product([ex.call('sqrt', ex.number(d)), part(1)])]);
}
