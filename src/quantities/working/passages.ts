/** The standard quantities of a chain, each from first-step equations or from one inverse. */
import * as matrix from '../../algebra/matrix.js';
import * as sparse from '../../algebra/sparse.js';
import { listed } from '../../base/words.js';
import * as ex from '../../expression/build.js';
import { extendedExpression } from '../../expression/scalar-field.js';
import type { Expression } from '../../expression/tree.js';
import { isSemiMarkov } from '../../model/model.js';
import { prose } from '../../report/document.js';
import { type AbsorptionTime, limitingMatrix } from '../../solvers/analysis/absorption.js';
import type { Analysis } from '../../solvers/analysis/analysis.js';
import { kemenyConstant, passageColumn, returnTimes } from '../../solvers/analysis/passage.js';
import { ever, hittingTime } from '../../solvers/events/event.js';
import { named } from '../notation/indices.js';
import { inverseWorking } from './determinant.js';
import { firstStepWorking, type Unknowns } from './first-step.js';
import { limitingWorking } from './long-run.js';
import { sumOfProducts } from './products.js';
import type { Sheet } from './sheet.js';
import { meanName } from './spelling.js';
import { classWorking, stationaryWorking } from './stationary.js';
import { matrixOf, minus, MOST_LISTED, MOST_ROWS, over, stateName, times } from './written.js';

type Chain = Analysis<unknown>;
type States = readonly number[];

/** The working for the column of one set of states, from some starts. */
type ColumnWorking = (sheet: Sheet, analysis: Chain, to: States, from?: States) => unknown;
type MatrixWorking = (sheet: Sheet, analysis: Chain, to?: States, from?: States) => void;

function allStates({ chain }: Chain): number[] {
  return [...chain.states.keys()];
}

const hittingWorking: ColumnWorking = (sheet, analysis, to, from = allStates(analysis)) =>
  firstStepWorking(sheet, analysis.chain, { event: ever(hittingTime(to)) }, from);

export function passageWorking(
  sheet: Sheet,
  analysis: Chain,
  to: States,
  from: States = allStates(analysis),
  power = 1,
): Unknowns | undefined {
  const { chain } = analysis;
  const f = { event: true, powers: [{ of: { until: hittingTime(to) }, power }] };
  return firstStepWorking(
    sheet,
    chain,
    f,
    from,
    isSemiMarkov(chain) ? passageColumn(analysis, to).flat() : undefined,
  );
}

/** The column of `to`, or else of each target: the first in full, and the others in short. */
function byColumns(
  column: ColumnWorking,
  targetsOf = (analysis: Chain): readonly States[] => allStates(analysis).map((j) => [j]),
): MatrixWorking {
  return (sheet, analysis, to, from) => {
    const [first, ...others] = to ? [to] : targetsOf(analysis);
    if (others.length > 0) sheet.say('Each target has its own equations.');
    column(sheet, analysis, first, from);
    if (others.length >= MOST_ROWS)
      return sheet.say(`The other ${others.length} targets are treated likewise.`);
    sheet.briefly(() => others.forEach((target) => column(sheet, analysis, target, from)));
  };
}

export const hittingsWorking = byColumns(hittingWorking);

export const passagesWorking: MatrixWorking = (sheet, analysis, to, from) =>
  sheet.once(
    `passages ${to} ${from}`,
    () => byColumns(passageWorking)(sheet, analysis, to, from),
    () => sheet.say('The mean first-passage times were found above.'),
  );

/** The chances to end in the class of one of `to`, or else in each class. */
export const endingsWorking: MatrixWorking = (sheet, analysis, to, from) => {
  const { recurrent, classOf } = analysis;
  if (recurrent.length === 1)
    return sheet.say('There is only one recurrent class, so the chain is sure to end there.');
  const ends = to && [...new Set(to.map((j) => recurrent[classOf[j]]))].flat();
  byColumns(hittingWorking, () => recurrent)(sheet, analysis, ends, from);
};

/** The mean of the time to absorption, and with `moments` its variance. */
export function absorptionTimeWorking(
  sheet: Sheet,
  analysis: Chain,
  moments?: AbsorptionTime<unknown>,
): void {
  const { chain, field, recurrent, transient } = analysis;
  const { mean = [], variance } = moments ?? {};
  if (transient.length === 0)
    return sheet.say('No state is transient, so the time is 0 from every start.');
  const target = recurrent.flat();
  if (
    !passageWorking(sheet, analysis, target, transient, variance ? 2 : 1) ||
    !variance ||
    transient.length > MOST_LISTED
  )
    return;
  const moment = (i: number, power: number): Expression =>
    meanName(
      chain,
      { event: true, powers: [{ of: { until: hittingTime(target) }, power }] },
      stateName(chain, i),
    );
  const spread = (second: Expression, first: Expression): Expression =>
    minus(second, { kind: 'power', base: first, exponent: ex.number(2) });
  sheet.say('The variance is the second moment less the square of the mean:');
  sheet.show(
    ...transient.map((i) => [
      spread(moment(i, 2), moment(i, 1)),
      spread(
        field.toExpression(field.add(variance[i], field.mul(mean[i], mean[i]))),
        field.toExpression(mean[i]),
      ),
      field.toExpression(variance[i]),
    ]),
  );
}

/** The generator's name, after a word on it where it is not the model's own matrix. */
function ratesOf(sheet: Sheet, { chain }: Chain): string {
  if (isSemiMarkov(chain))
    sheet.once('rates', () =>
      sheet.say(prose`Let $A$ be $P − I$ with each row divided by its mean holding time.`),
    );
  return 'A';
}

export function visitsWorking(sheet: Sheet, analysis: Chain): void {
  const { chain, field, transient, generator, countsSteps } = analysis;
  const q = sheet.once('transient part', () => sheet.letter('Q', 'U'));
  const name = countsSteps ? minus(ex.symbol('I'), q) : ex.negative(q);
  const states = listed(transient.map((i) => chain.states[i]));
  const [whole, sum] = countsSteps
    ? ['P', 'The sum of its powers counts the visits']
    : [ratesOf(sheet, analysis), 'The integral of its exponential is the time spent'];
  sheet.say(
    prose`Let ${q} be the part of $${whole}$ for the transient ${transient.length > 1 ? 'states' : 'state'} ${states}. ${sum}, and is the inverse of ${name}.`,
  );
  if (transient.length > MOST_ROWS)
    return sheet.say(`With ${transient.length} rows, the elimination is too long to show.`);
  const part = sparse.toDense(field, sparse.submatrix(generator, transient));
  const own = countsSteps ? matrix.add(field, part, matrix.identity(field, part.length)) : part;
  sheet.show([q, matrixOf(chain, own)]);
  inverseWorking(sheet, chain, name, matrix.scale(field, part, field.from(-1)));
}

/** Z, or D = Z − S. */
export function fundamentalWorking(sheet: Sheet, analysis: Chain, withLimit: boolean): void {
  const { chain, field, generator, countsSteps, size } = analysis;
  limitingWorking(sheet, analysis);
  const s = ex.symbol('S');
  const name = countsSteps
    ? ex.sum([minus(ex.symbol('I'), ex.symbol('P')), s])
    : minus(s, ex.symbol(ratesOf(sheet, analysis)));
  sheet.say(prose`${withLimit ? '' : prose`$D = Z − S$, where `}$Z$ is the inverse of ${name}.`);
  if (size > MOST_ROWS) return sheet.say(`With ${size} rows, the elimination is too long to show.`);
  inverseWorking(
    sheet,
    chain,
    name,
    matrix.sub(field, limitingMatrix(analysis), sparse.toDense(field, generator)),
  );
}

export function returnWorking(
  sheet: Sheet,
  analysis: Chain,
  states: States = allStates(analysis),
): void {
  const { chain, field, classOf, countsSteps } = analysis;
  const recurrent = states.filter((i) => classOf[i] >= 0);
  const values = returnTimes(analysis);
  const returning = recurrent.filter((i) => field.isElement(values[i]));
  if (returning.length < states.length)
    sheet.say('The mean is infinite for a state that may never be entered again.');
  if (returning.length === 0) return;
  const lead = countsSteps
    ? 'The mean return time of a recurrent state is 1 over its stationary probability'
    : 'The mean return time of a recurrent state is its mean holding time over its long-run share of time';
  if (returning.length > MOST_LISTED) {
    stationaryWorking(sheet, analysis);
    return sheet.say(`${lead}.`);
  }
  const lines = returning.map((i) => {
    const isAbsorbing = analysis.recurrent[classOf[i]].length === 1;
    const share = isAbsorbing
      ? ex.ONE
      : named(classWorking(sheet, analysis, classOf[i]), [stateName(chain, i)]);
    const holding = field.toExpression(field.mul(values[i], analysis.weight(i)));
    const value = extendedExpression(field, values[i]);
    return [
      named('returnTime', [stateName(chain, i)]),
      over(holding, share),
      over(holding, field.toExpression(analysis.weight(i))),
      value,
    ];
  });
  sheet.say(`${lead}:`);
  sheet.show(...lines);
}

export function kemenyWorking(sheet: Sheet, analysis: Chain): void {
  const { chain, field, size } = analysis;
  if (size === 1) return sheet.say('The chain is at its only state from the start.');
  stationaryWorking(sheet, analysis);
  if (size > MOST_ROWS)
    return sheet.say(
      `Each of the ${size} targets needs its own first-step equations, which are too many to show.`,
    );
  passagesWorking(sheet, analysis);
  const states = allStates(analysis);
  const [shares, means] = [
    states.map((j) => analysis.weight(j)),
    states.map((j) => passageColumn(analysis, [j])[0][0]),
  ];
  const terms = states.slice(1).map((j) =>
    times(
      named('pi', [stateName(chain, j)]),
      named(
        'passage',
        [0, j].map((k) => stateName(chain, k)),
      ),
    ),
  );
  sheet.say(
    `Weight the mean time to each target by its stationary probability. Any start will do, so take ${chain.states[0]}:`,
  );
  sheet.show([
    ex.sum(terms),
    sumOfProducts(chain, shares, means),
    field.toExpression(kemenyConstant(analysis)),
  ]);
}
