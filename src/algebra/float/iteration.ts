/** Approximate solutions of x = b + Wx for W ≥ 0, in doubles. They only ever propose. */
import { reportProgress } from '../../base/progress.js';
import { eliminationOrder, incompleteLu, type Preconditioner } from './incomplete-lu.js';
import type { FloatMatrix } from './matrix.js';

/** The drop tolerances, tried in turn until the iteration is quick. */
const TOLERANCES = [3e-2, 1e-3, 1e-5, 1e-9, 1e-16];
/** For each tolerance; the last that can be afforded gets many times as many. */
const ITERATIONS = 50;
const LAST_CHANCE = 30;
/** The factors may have so many entries, or three times those of W, and take so many multiplications. */
const MOST_ENTRIES = 12e6;
const MOST_MULTIPLICATIONS = 2e9;
/** Where a solution is so many times its right side, rounding leaves few of its digits. */
const ILL_CONDITIONED = 1e13;

export function largest(x: Float64Array): number {
  let most = 0;
  for (let i = 0; i < x.length; i++) most = Math.max(most, Math.abs(x[i]));
  return most;
}

function dot(x: Float64Array, y: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += x[i] * y[i];
  return sum;
}

/** y += factor · x. */
function addTo(y: Float64Array, factor: number, x: Float64Array): void {
  for (let i = 0; i < x.length; i++) y[i] += factor * x[i];
}

function rowTimes({ starts, columns, high }: FloatMatrix, i: number, x: Float64Array): number {
  let sum = 0;
  for (let k = starts[i], end = starts[i + 1]; k < end; k++) sum += high[k] * x[columns[k]];
  return sum;
}

/** y = x − Wx. */
function apply(w: FloatMatrix, x: Float64Array, y: Float64Array): void {
  for (let i = 0; i < x.length; i++) y[i] = x[i] - rowTimes(w, i, x);
}

/** Van der Vorst's BiCGSTAB. It has converged once the residual is at most `goal`. */
function bicgstab(
  w: FloatMatrix,
  precondition: Preconditioner,
  b: Float64Array,
  goal: number,
  iterations: number,
): { x: Float64Array; hasConverged: boolean } {
  const [x, v, t, z] = [0, 0, 0, 0].map(() => new Float64Array(b.length));
  const [r, p] = [b.slice(), b.slice()];
  // The usual shadow, b itself, soon meets the residual at a right angle when b is sparse.
  const shadow = b.map((_, i) => ((i + 1) * Math.SQRT2) % 1);
  let rho = dot(shadow, r);
  for (let done = 0; done < iterations && Number.isFinite(rho); done++) {
    reportProgress('iterations', done);
    precondition(p, z);
    apply(w, z, v);
    const alpha = rho / dot(shadow, v);
    addTo(x, alpha, z);
    addTo(r, -alpha, v);
    if (largest(r) <= goal) return { x, hasConverged: true };
    precondition(r, z);
    apply(w, z, t);
    const omega = dot(t, r) / dot(t, t);
    addTo(x, omega, z);
    addTo(r, -omega, t);
    if (largest(r) <= goal) return { x, hasConverged: true };
    const next = dot(shadow, r);
    const beta = (next / rho) * (alpha / omega);
    for (let i = 0; i < p.length; i++) p[i] = r[i] + beta * (p[i] - omega * v[i]);
    rho = next;
  }
  return { x, hasConverged: false };
}

/** An x whose residual, but for rounding, is that share of b; or nothing. */
export type Proposer = (b: Float64Array, share: number) => Float64Array | undefined;

/** Unless it `isPatient`, it gives up at the first sign that the system is beyond doubles. */
export function proposerFor(w: FloatMatrix, isPatient = true): Proposer {
  const order = eliminationOrder(w);
  const entries = Math.max(3 * w.columns.length, Math.min(order.length ** 2, MOST_ENTRIES));
  const factored = (tolerance: number): Preconditioner | undefined =>
    incompleteLu(w, order, { tolerance, entries, multiplications: MOST_MULTIPLICATIONS });
  const untried = TOLERANCES.slice(1);
  let precondition = factored(TOLERANCES[0]);
  let iterations = ITERATIONS;
  return (b, share) => {
    const scale = largest(b);
    const scaled = b.map((value) => value / scale);
    while (precondition) {
      const { x, hasConverged } = bicgstab(w, precondition, scaled, share, iterations);
      if (!isPatient && largest(x) > ILL_CONDITIONED) break;
      if (hasConverged) return x.map((value) => value * scale);
      if (iterations > ITERATIONS) break;
      const tolerance = untried.shift();
      const finer = tolerance === undefined ? undefined : factored(tolerance);
      if (!finer) iterations *= LAST_CHANCE;
      precondition = finer ?? precondition;
    }
    return undefined;
  };
}

/** The largest entry of x = Wx, as far as so many sweeps of Gauss and Seidel, to and fro, show it. */
export function dominantEntry(w: FloatMatrix, sweeps: number): number {
  const x = new Float64Array(w.starts.length - 1).fill(1);
  for (let done = 0; done < 2 * sweeps; done++) {
    for (let k = 0; k < x.length; k++) {
      const i = done % 2 === 0 ? k : x.length - 1 - k;
      x[i] = rowTimes(w, i, x);
    }
    const most = largest(x);
    // The floor keeps clear of subnormal numbers, which are slow.
    for (let i = 0; i < x.length; i++) x[i] = Math.max(x[i] / most, 1e-100);
  }
  return Math.max(0, x.indexOf(1));
}
