/** Eigenvalues, from the characteristic polynomial. */
import { quadraticRoots } from '../../transforms/real-form/surds.js';
import * as matrix from '../../algebra/matrix.js';
import * as poly from '../../algebra/polynomial.js';
import * as sparse from '../../algebra/sparse.js';
import * as ex from '../../expression/build.js';
import { parameterField } from '../../expression/parameter-field.js';
import { toText } from '../../expression/print-text.js';
import { type Expression } from '../../expression/tree.js';
import { chainMatrix, type Model } from '../../model/model.js';
import { listedPhrases, prose } from '../../report/document.js';
import { matrixSymbol } from '../../report/results/derivation.js';
import { characteristicFactors } from '../../solvers/analysis/convergence.js';
import { rootName } from '../../transforms/real-form/root-sum.js';
import type { Scope } from '../values/entry.js';
import { embedding } from '../values/value.js';
import { determinantWorking } from './determinant.js';
import type { Sheet } from './sheet.js';
import { minus, MOST_ROWS } from './written.js';

export function eigenvalueLetter({ field }: Scope): string {
  return field.parameters.includes('lambda') ? rootName(field) : 'lambda';
}

/** The characteristic polynomial, factored, and the roots of its factors of degree 1 and 2. */
export function spectrumWorking(
  sheet: Sheet,
  scope: Scope,
  name: Expression,
  m: sparse.SparseMatrix<unknown>,
): void {
  const { field, limits } = scope;
  const letter = eigenvalueLetter(scope);
  const x = ex.symbol(letter);
  const pencil = minus(ex.product([x, ex.symbol('I')]), name);
  const work = (): void => {
    sheet.say(
      prose`The eigenvalues ${x} of ${name} are the roots of the determinant of ${pencil}.`,
    );
    if (m.length > MOST_ROWS)
      return sheet.say(`With ${m.length} rows, it is too large to expand here.`);
    const factors = characteristicFactors(scope, m);
    const wide: Scope = { ...scope, field: parameterField([letter, ...field.parameters], limits) };
    const lift = embedding(scope, wide);
    const entries = matrix.map(sparse.toDense(field, m), (value, i, j) =>
      wide.field.sub(i === j ? wide.field.parameter(letter) : wide.field.zero, lift(value)),
    );
    const written = (p: poly.Polynomial<unknown>): Expression =>
      ex.polynomial(
        p.map((c) => field.toExpression(c)),
        x,
      );
    const whole = factors
      .map((f) => poly.pow(field, f.polynomial, f.multiplicity))
      .reduce((a, b) => poly.mul(field, a, b));
    const factored = ex.product(
      factors.map((f) => ex.power(written(f.polynomial), f.multiplicity)),
    );
    determinantWorking(sheet, wide, pencil, entries, [written(whole), factored]);
    for (const { polynomial } of factors) {
      if (poly.degree(polynomial) > 2)
        sheet.say(
          prose`The factor ${written(polynomial)} does not split, so its roots are left as the roots of that polynomial.`,
        );
      if (poly.degree(polynomial) !== 2) continue;
      const roots = quadraticRoots(field, polynomial);
      sheet.say(
        prose`By the quadratic formula, the roots of ${written(polynomial)} are ${listedPhrases(roots)}.`,
      );
    }
  };
  sheet.once(`spectrum ${toText(name)}`, work, () =>
    sheet.say(prose`The eigenvalues of ${name} were found above.`),
  );
}

export function eigenvalueWorking(sheet: Sheet, { chain }: { chain: Model<unknown> }): void {
  spectrumWorking(sheet, chain, matrixSymbol(chain.time), chainMatrix(chain));
}
