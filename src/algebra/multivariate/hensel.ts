/**
 * Hensel lifting in several variables: from a factor of F(x, a) to the factor of F(x, y) above it.
 *
 * With L the leading coefficient of F in x, seek L·F = G·H where G and H both lead with L. Write
 * each as a sum of parts of degree k in y − a. Then Gₖ·H₀ + Hₖ·G₀ = (L·F)ₖ − Σ Gᵢ·Hₖ₋ᵢ over
 * 0 < i < k, which fixes Gₖ modulo G₀. A true factor stays over ℤ, so a fraction ends the attempt.
 */
import * as zx from '../factor/integer-polynomial.js';
import type { IntegerPolynomial } from '../factor/integer-polynomial.js';
import { powersModulo } from '../matrix-polynomial.js';
import * as poly from '../polynomial.js';
import { Q } from '../field.js';
import { overCommonDenominator } from '../rational.js';
import * as multi from './polynomial.js';
import type { Multivariate } from './polynomial.js';

/** The variable x that stays, and the values a of the others. */
export interface Line {
  readonly main: number;
  readonly point: readonly bigint[];
}

/** F(x, a), with F given by its coefficients in x. */
export function imageOn({ point }: Line, f: readonly Multivariate[]): IntegerPolynomial {
  return zx.trim(f.map((c) => multi.evaluate(c, point)));
}

/** The first `count` parts of p(x, a + y), by degree in y. */
function taylorParts(p: Multivariate, line: Line, count: number): Multivariate[] {
  if (typeof p === 'bigint') return [p];
  const y = multi.variable(p.variable);
  return p.coefficients.reduceRight<Multivariate[]>((total, c) => {
    const parts = taylorParts(c, line, count);
    const length = Math.min(count, Math.max(total.length + 1, parts.length));
    return Array.from({ length }, (_, k) => {
      const [same, lower] = [total[k] ?? 0n, total[k - 1] ?? 0n];
      const product =
        p.variable === line.main
          ? multi.mul(same, y)
          : multi.add(multi.scale(same, line.point[p.variable]), multi.mul(lower, y));
      return multi.add(product, parts[k] ?? 0n);
    });
  }, []);
}

/** The parts one at a time. A small factor needs only the first few, and the later ones are large. */
function partsOnDemand(p: Multivariate, line: Line): (k: number) => Multivariate {
  let count = 0;
  let parts: Multivariate[] = [];
  return (k) => {
    if (k >= count) parts = taylorParts(p, line, (count = 2 * k + 1));
    return parts[k] ?? 0n;
  };
}

/** p(x, y − a). */
function shiftBack(p: Multivariate, line: Line): Multivariate {
  if (typeof p === 'bigint') return p;
  const offset = p.variable === line.main ? 0n : line.point[p.variable];
  const coefficients = p.coefficients.map((c) => shiftBack(c, line));
  return multi.horner(coefficients, multi.sub(multi.variable(p.variable), offset));
}

/** The map E ↦ E/h modulo g, for E of degree below that of g·h in x; nothing if a fraction results. */
function divisionModulo(
  g: IntegerPolynomial,
  h: IntegerPolynomial,
  main: number,
): (e: Multivariate) => Multivariate | undefined {
  const modulus = g.map(Q.from);
  const inverse = poly.inverseModulo(Q, h.map(Q.from), modulus);
  const images = powersModulo(Q, modulus, g.length + h.length - 2, inverse);
  const { denominator } = overCommonDenominator(images.flat());
  const cleared = images.map((image) =>
    multi.nest(
      main,
      image.map(({ num, den }) => num * (denominator / den)),
    ),
  );
  return (e) => {
    const terms = multi.coefficientsIn(e, main).map((c, j) => multi.mul(c, cleared[j]));
    return multi.exactQuotient(terms.reduce(multi.add), denominator);
  };
}

/**
 * Candidates for G, one wherever the parts pause; the true G is among them if it exists.
 * `f` lists the coefficients in x, and the primitive `g` divides its image exactly once.
 */
export function* liftedCandidates(
  f: readonly Multivariate[],
  g: IntegerPolynomial,
  line: Line,
): Generator<Multivariate> {
  const { main } = line;
  const image = imageOn(line, f);
  const g0 = g.map((c) => c * (poly.leading(image) / poly.leading(g)));
  const h0 = (zx.exactQuotient(image, g) ?? []).map((c) => c * poly.leading(g));
  const target = multi.mul(poly.leading(f), multi.horner(f, multi.variable(main)));
  const [targetPart, leadingPart] = [target, poly.leading(f)].map((p) => partsOnDemand(p, line));
  const overH = divisionModulo(g0, h0, main);
  const [gTop, hTop] = [g0, h0].map((p) => multi.nest(main, p.map(() => 0n).with(-1, 1n)));
  const [gs, hs] = [[multi.nest(main, g0)], [multi.nest(main, h0)]];

  for (let k = 1, last = multi.totalDegree(target) + 1; k <= last; k++) {
    gs.push(multi.mul(leadingPart(k), gTop));
    hs.push(multi.mul(leadingPart(k), hTop));
    const error = gs.reduce(
      (e, part, i) => multi.sub(e, multi.mul(part, hs[k - i])),
      targetPart(k),
    );
    const gStep = overH(error);
    if (gStep === undefined) return;
    const hStep = multi.exactQuotient(multi.sub(error, multi.mul(gStep, hs[0])), gs[0]);
    if (hStep === undefined) return;
    gs[k] = multi.add(gs[k], gStep);
    hs[k] = multi.add(hs[k], hStep);
    if (gs[k] === 0n && gs[k - 1] !== 0n) yield shiftBack(gs.reduce(multi.add), line);
  }
}
