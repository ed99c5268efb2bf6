/**
 * A process moves in steps n = 0, 1, 2, … or in continuous time t ≥ 0.
 * @example
 * const time: Time = example('foreman').time;
 */
export type Time = 'discrete' | 'continuous';

/** The variable of a solution. */
export const TIME_VARIABLE = { discrete: 'n', continuous: 't' } as const;

/** The variable of its transform: Σ f(n) zⁿ, or ∫ f(t) e^(−st) dt. */
export const TRANSFORM_VARIABLE = { discrete: 'z', continuous: 's' } as const;
