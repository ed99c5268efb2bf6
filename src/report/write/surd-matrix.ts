/** A matrix of long numbers a + b√d is read most easily as A + √d·B. */
import { Q } from '../../algebra/field.js';
import { quadraticField, type Surd } from '../../algebra/number-field/quadratic.js';
import type { Rational } from '../../algebra/rational.js';
import * as ex from '../../expression/build.js';
import { interpret, type Semantics } from '../../expression/interpret.js';
import { children, type Expression } from '../../expression/tree.js';
import { holdsNumber, longerThan } from './rounding.js';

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

/** Reads a + b√d. Nothing if the expression is of any other form, or divides by a root. */
function surdsOf(d: Rational): Semantics<Surd<Rational> | undefined> {
  const field = quadraticField(Q, d);
  return {
    from: field.from,
    neg: (x) => x && field.neg(x),
    sum: (terms) => terms.reduce((x, y) => x && y && field.add(x, y)),
    mul: (x, y) => x && y && field.mul(x, y),
    div: (x, y) => (x && y?.b.isZero() ? field.div(x, y) : undefined),
    otherwise: (e) => (radicandOf(e)?.equals(d) ? field.root : undefined),
  };
}

/** A + √d·B, if the entries are long and share one square root; otherwise the matrix itself. */
export function withSurdApart(matrix: Expression & { kind: 'matrix' }): Expression {
  const d = matrix.rows.length > 1 && matrix.rows[0].length > 1 && firstRadicand(matrix);
  if (!d || !holdsNumber(matrix, isLong)) return matrix;
  const surds = surdsOf(d);
  const rows = matrix.rows.map((row) => row.map((entry) => interpret(surds, entry)));
  if (!rows.every((row) => row.every((entry) => entry !== undefined))) return matrix;
  const part = (k: 'a' | 'b'): Expression => {
    const entries = rows.map((row) => row.map((entry) => ex.number(entry[k])));
    return entries.flat().every(ex.isZero) ? ex.ZERO : ex.matrix(entries);
  };
  return ex.sum([part('a'), ex.product([ex.call('sqrt', ex.number(d)), part('b')])]);
}
