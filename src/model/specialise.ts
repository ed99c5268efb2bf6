/** A model with a value put in for one of its free parameters. */
import type { Rational } from '../algebra/rational.js';
import type { SparseRow } from '../algebra/sparse.js';
import { cached } from '../base/cache.js';
import { attempt, HowardError } from '../base/errors.js';
import { evaluateIn } from '../expression/evaluate.js';
import { parameterField } from '../expression/parameter-field.js';
import { RATIONALS, type ScalarField } from '../expression/scalar-field.js';
import type { Expression } from '../expression/tree.js';
import { type Earnings, mapNamedRewards, type Model } from './model.js';

/** Why the numbers of a model make none, if they do not. Its rows sum as they should for every value. */
function faultOf(model: Model<unknown>): string | undefined {
  const { field, time, actions, discount, discountRate, initial = [] } = model;
  const signOf = (value: unknown): number | undefined =>
    value === undefined ? undefined : field.toRational(value)?.sign();
  const isNegative = (value: unknown): boolean => signOf(value) === -1;
  for (const [state, choice] of actions.entries()) {
    for (const { row, duration } of choice) {
      const isMove = (k: number): boolean => time === 'discrete' || row.columns[k] !== state;
      if (row.values.some((value, k) => isMove(k) && isNegative(value)))
        return `a ${time === 'discrete' ? 'probability' : 'rate'} is negative`;
      if ((signOf(duration) ?? 1) <= 0) return 'a duration is not positive';
    }
  }
  if (initial.some(isNegative)) return 'an initial probability is negative';
  const rest = discount === undefined ? undefined : field.sub(field.one, discount);
  return [discount, rest, discountRate].some(isNegative)
    ? 'the discount is out of range'
    : undefined;
}

/** The model at each value of `name`. Where it is no model there, that is an `INVALID_MODEL`. */
export function specialiser(
  model: Model<unknown>,
  name: string,
): (value: Rational) => Model<unknown> {
  const { field: whole, limits } = model;
  const others = whole.parameters.filter((other) => other !== name);
  const field: ScalarField<unknown> =
    others.length > 0 ? parameterField(others, limits) : RATIONALS;
  const expressions = new Map<unknown, Expression>();
  return (value) => {
    const refuse = (fault: string): never => {
      throw new HowardError('INVALID_MODEL', `At ${name} = ${value} ${fault}.`);
    };
    const valueOf = (symbol: string): unknown =>
      symbol === name ? field.from(value) : field.parameter(symbol);
    const known = new Map<unknown, unknown>();
    const put = (scalar: unknown): unknown =>
      cached(known, scalar, () => {
        const number = whole.toRational(scalar);
        if (number) return field.from(number);
        const e = cached(expressions, scalar, () => whole.toExpression(scalar));
        const result = attempt(() => evaluateIn(field, e, valueOf, limits), ['NO_MEANING']);
        return result instanceof HowardError ? refuse('the model divides by 0') : result;
      });
    const maybe = (scalar: unknown): unknown => (scalar === undefined ? undefined : put(scalar));
    const inRow = (row: SparseRow<unknown>): SparseRow<unknown> => {
      const values = row.values.map(put);
      const isKept = (_: unknown, k: number): boolean => !field.isZero(values[k]);
      return { columns: row.columns.filter(isKept), values: values.filter(isKept) };
    };
    const inEarnings = (earnings: Earnings<unknown>): Earnings<unknown> => ({
      reward: put(earnings.reward),
      transitionRewards: earnings.transitionRewards && inRow(earnings.transitionRewards),
      stateReward: maybe(earnings.stateReward),
    });
    const given = [...(model.given ?? [])].map(([key, scalar]) => [key, put(scalar)] as const);
    const special: Model<unknown> = {
      ...mapNamedRewards(model, (structure) => structure().map((own) => own.map(inEarnings))),
      field,
      given: new Map([...given, [name, field.from(value)]]),
      actions: model.actions.map((choice) =>
        choice.map((action) => ({
          ...action,
          ...inEarnings(action),
          row: inRow(action.row),
          loopRate: maybe(action.loopRate),
          duration: maybe(action.duration),
        })),
      ),
      discount: maybe(model.discount),
      discountRate: maybe(model.discountRate),
      initial: model.initial?.map(put),
      terminal: model.terminal?.map(put),
    };
    const fault = faultOf(special);
    return fault === undefined ? special : refuse(fault);
  };
}
