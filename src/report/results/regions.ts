/** The regions in which each policy is optimal, with their exact ends. */
import { abs, bitLength } from '../../algebra/integer.js';
import { degree } from '../../algebra/polynomial.js';
import { RealRoot } from '../../algebra/real-roots.js';
import { toSignificant } from '../../algebra/decimal.js';
import { advice, command, type Message, option } from '../../base/hints.js';
import { counted, listed } from '../../base/words.js';
import * as ex from '../../expression/build.js';
import type { ParametricValue } from '../../expression/parameter-field.js';
import { extendedExpression, type ScalarField } from '../../expression/scalar-field.js';
import type { Expression } from '../../expression/tree.js';
import { isChain, type Model, type Policy } from '../../model/model.js';
import { CRITERIA } from '../../solvers/decision/criteria.js';
import type { Valuation } from '../../solvers/decision/criterion.js';
import type { Problem } from '../../solvers/decision/problem.js';
import type { Region } from '../../solvers/decision/regions.js';
import { surdOf } from '../../transforms/real-form/surds.js';
import {
  type Block,
  type Document,
  equations,
  heading,
  type Inline,
  list,
  paragraph,
  table,
} from '../document.js';
import { isExactly } from '../write/rounding.js';
import { describeChange, MOST_SIDE_BY_SIDE, stateTable, textColumn } from './decision-tables.js';
import { bestOf, quantityOf } from './optimum.js';

/** The regions along one variable. */
export interface Sweep {
  readonly model: Model<unknown>;
  /** The rational functions of the variable. */
  readonly field: ScalarField<ParametricValue>;
  /** Each with its values, if they are to be shown. */
  readonly regions: readonly (Region<Valuation<ParametricValue> | undefined> & {
    /** With a horizon: the decisions for 1, 2, … steps left. */
    readonly stages?: readonly Policy[];
  })[];
  /** Absent if the variable is the discount. */
  readonly parametric?: {
    readonly problem: Problem<ParametricValue>;
    readonly exceptions: readonly RealRoot[];
  };
}

/** A polynomial with more digits in all than this is left to the JSON format. */
const MOST_DIGITS = 80;

/** "β = 16/115 ≈ 0.139", or for a higher degree its polynomial and an interval. */
function exactly(variable: Expression, root: RealRoot, digits: number): Inline[] {
  const { polynomial } = root;
  const text = root.toSignificant(digits);
  const decimal = ex.decimal(text);
  if (root.isRational() && root.lower.isInteger()) return [variable, ' = ', ex.number(root.lower)];
  if (root.isRational())
    return [
      variable,
      ' = ',
      ex.number(root.lower),
      ` ${isExactly(root.lower, text) ? '=' : '≈'} `,
      decimal,
    ];
  const length = polynomial.reduce((sum, c) => sum + `${abs(c)}`.length, 0);
  if (degree(polynomial) === 2) return [variable, ' = ', surdOf(root), ' ≈ ', decimal];
  // The ends are decimals, so with digits to spare they are written exactly.
  const [lower, upper] = root
    .isolatingInterval()
    .map((end) => ex.decimal(toSignificant(end, bitLength(end.num * end.den) + 1)));
  const equation =
    length > MOST_DIGITS
      ? `a polynomial of degree ${degree(polynomial)}`
      : ex.polynomial(polynomial.map(ex.number), variable);
  return [variable, ' ≈ ', decimal, ', the root of ', equation, ' between ', lower, ' and ', upper];
}

function hasChoice({ model, parametric }: Sweep): boolean {
  return !isChain(model) && parametric?.problem.horizon !== 0;
}

function introduction(sweep: Sweep, variable: Expression): Block {
  const { model, regions, parametric } = sweep;
  const count = counted(regions.length, 'region');
  const range: Inline[] =
    model.time === 'discrete' ? ['0 ≤ ', variable, ' < 1'] : [variable, ' > 0'];
  return paragraph(
    hasChoice(sweep)
      ? `The policy with the ${bestOf(model)} `
      : 'There is nothing to choose for the ',
    ...(parametric ? quantityOf(parametric.problem) : ['present value']),
    `, in ${count} of `,
    ...(parametric ? [variable] : range),
    ':',
  );
}

/** The actions of one state in the order taken: "hard for 3 steps, then gentle for 1 step". */
function schedule({ actions }: Model<unknown>, stages: readonly Policy[], state: number): string {
  const names = stages.map((policy) => actions[state][policy[state]].name).reverse();
  const starts = [...names.keys()].filter((k) => names[k] !== names[k - 1]);
  if (starts.length === 1) return names[0];
  return starts
    .map(
      (start, k) =>
        `${names[start]} for ${counted((starts[k + 1] ?? names.length) - start, 'step')}`,
    )
    .join(', then ');
}

/** How a region's decisions differ from those of the region before. */
function changeIn({ model, regions }: Sweep, k: number): string {
  const [before, { policy, stages }] = [k > 0 ? regions[k - 1] : undefined, regions[k]];
  if (!before?.stages || !stages) return describeChange(model, before?.policy, policy);
  const changes = stages.flatMap((stage, n) => {
    const change = describeChange(model, before.stages?.[n], stage);
    return change ? `${change} with ${counted(n + 1, 'step')} left` : [];
  });
  return listed(changes, 'and', 3);
}

function regionTable(sweep: Sweep, digits: number): Block[] {
  const { model, regions } = sweep;
  const { states } = model;
  const end = (root?: RealRoot): Expression =>
    root ? ex.decimal(root.toSignificant(digits)) : ex.constant('infinity');
  const rows = (cells: (k: number) => string[]): Inline[][] =>
    regions.map(({ from, to }, k) => [`${k + 1}`, end(from), end(to), ...cells(k)]);
  const name = (k: number, state: number): string =>
    schedule(model, regions[k].stages ?? [regions[k].policy], state);
  const header = ['region', 'from', 'to'];
  if (!hasChoice(sweep))
    return [
      table(
        header,
        rows(() => []),
      ),
    ];
  if (states.length <= MOST_SIDE_BY_SIDE)
    return [
      table(
        [...header, ...states],
        rows((k) => states.map((_, state) => name(k, state))),
      ),
    ];
  const last = regions.length - 1;
  const outer = [...new Set([0, last])];
  return [
    table(
      [...header, 'change of action'],
      rows((k) => [changeIn(sweep, k)]),
    ),
    ...stateTable(
      model,
      outer.map((k) => textColumn(`Region ${k + 1}`, (state) => name(k, state))),
    ),
  ];
}

function valueBlocks({ model, field, regions, parametric }: Sweep): Block[] {
  const { symbol } = CRITERIA[parametric?.problem.criterion ?? 'discounted'];
  return regions.flatMap(({ evaluation }, k) => {
    if (!evaluation) return [];
    const { gain = [], values } = evaluation;
    const perState = (letter: string, vector: typeof values): Expression[][] =>
      vector.map((value, i) => [
        ex.indexed(letter, model.states[i]),
        extendedExpression(field, value),
      ]);
    const gains =
      gain.length > 0 && gain.every((g) => field.equals(g, gain[0]))
        ? [[ex.symbol('g'), field.toExpression(gain[0])]]
        : perState('g', gain);
    const lines = [...gains, ...perState(symbol, values)].map((sides) => ({ sides }));
    return [heading(3, `Values in region ${k + 1}`), equations(lines)];
  });
}

export function regionsDocument(sweep: Sweep, digits: number): Document {
  const { field, regions, parametric } = sweep;
  const [name] = field.parameters;
  const variable = ex.symbol(name);
  const points = (text: Message, roots: readonly RealRoot[] = []): Block[] =>
    roots.length === 0
      ? []
      : [paragraph(text), list(roots.map((x) => exactly(variable, x, digits)))];
  return [
    introduction(sweep, variable),
    ...regionTable(sweep, digits),
    ...points(
      'The policy changes at',
      regions.slice(1).map(({ from }) => from),
    ),
    ...points(
      [
        `A transition vanishes${parametric?.problem.never === '-Infinity' ? ', all the rewards vanish,' : ''} or the model breaks down at the points below, so the best policy and its values may be others exactly there.`,
        advice` ${command('solve', option('set', `${name}=VALUE`))} answers for one point.`,
      ],
      parametric?.exceptions,
    ),
    ...valueBlocks(sweep),
  ];
}
