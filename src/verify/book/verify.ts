/** Recomputes the book's printed figures. */
import type { Rational, Sign } from '../../algebra/rational.js';
import { RealRoot } from '../../algebra/real-roots.js';
import { memoized } from '../../base/cache.js';
import { ensure } from '../../base/errors.js';
import { reportProgress } from '../../base/progress.js';
import * as ex from '../../expression/build.js';
import { readNumber } from '../../expression/number.js';
import { buildModel } from '../../model/build.js';
import { exampleSpec } from '../../model/examples.js';
import { type Model, requireNumeric } from '../../model/model.js';
import { Study } from '../../quantities/study.js';
import { discountRegions } from '../../solvers/decision/discount-regions.js';
import { checkClaims } from '../check.js';
import type { Finding } from '../finding.js';
import { decimalVerdict } from '../judge-value.js';
import type { Verdict } from '../verdict.js';
import { type Source, SOURCES, SWITCHING_POINTS } from './printed.js';

export interface CheckedSource {
  readonly source: Source;
  readonly model: Model<Rational>;
  readonly findings: readonly Finding[];
}

export interface CheckedSwitch {
  readonly printed: string;
  readonly exact: RealRoot;
  readonly verdict: Verdict;
}

function checkSwitches(taxicab: Model<Rational>): CheckedSwitch[] {
  const points = discountRegions(taxicab).slice(1);
  ensure(points.length === SWITCHING_POINTS.length, 'the number of switching points');
  return points.map(({ from: exact }, k) => {
    const printed = SWITCHING_POINTS[k];
    const expression = ex.number(readNumber(printed, 'A switching point', taxicab.limits));
    const compare = (bound: Rational): Sign => exact.compare(RealRoot.of(bound));
    return {
      printed,
      exact,
      verdict: decimalVerdict({ expression, digits: new Map([[expression, printed]]) }, compare),
    };
  });
}

export function verifyBook(): { sources: CheckedSource[]; switches: CheckedSwitch[] } {
  const example = memoized((name: string, set: string = '{}') =>
    requireNumeric(buildModel(exampleSpec(name), { set: JSON.parse(set) }), name),
  );
  const sources = SOURCES.map((source, done) => {
    reportProgress('tables', done, SOURCES.length);
    const model = example(source.example, JSON.stringify(source.set));
    const findings = checkClaims(new Study<unknown>(model, source.options), source.claims);
    ensure(
      findings.every(({ kind }) => kind !== 'refused'),
      `the figures of ${source.where}`,
    );
    return { source, model, findings };
  });
  return { sources, switches: checkSwitches(example('taxicab')) };
}
