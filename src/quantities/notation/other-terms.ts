/** Terms that books use and the notation does not, each with what to ask in its place. */

/**
 * Words are in small letters. A symbol ends in the sign that must follow it, since its letter alone
 * is more likely a parameter that was not declared.
 */
const ADVICE: readonly (readonly [terms: string, advice: string])[] = [
  [
    'stationary distribution, stationary vector, stationary probabilities, steady state, equilibrium, invariant, limiting distribution, limiting probabilities, long run',
    'For the long-run share of time in each state, ask pi.',
  ],
  ['limiting matrix', 'For the limit from each start, ask S.'],
  ['communicating', 'For the communicating classes, ask classes.'],
  [
    'ergodic, regular, primitive',
    'Books differ on what it takes. Ask irreducible, aperiodic or classes.',
  ],
  ['periodic', 'Ask period or aperiodic.'],
  [
    'fundamental matrix',
    'For the fundamental matrix of an absorbing chain, ask visits. For that of an irreducible one, ask Z.',
  ],
  ['absorption time, time to absorption', 'For the mean time to absorption, ask absorptionTime.'],
  [
    'absorption probability, absorption probabilities',
    'For the chance of each end, ask absorption.',
  ],
  [
    'hitting time, passage time, first passage, mean first passage, mean hitting time, mfpt, k_',
    'For the mean time from a to b, ask E_a[T_b], or m for all pairs.',
  ],
  [
    'hitting probability, hitting probabilities, h_',
    'For the chance ever to reach b from a, ask P_a(T_b < inf).',
  ],
  [
    'f_, rho_',
    'For the chance ever to come to b from a, ask P_a(T^+_b < inf), and for the first passage at step n, P_a(T^+_b = n).',
  ],
  [
    'return time, recurrence time, mean return time, mean recurrence time, mu_',
    'For the mean time to come back, ask returnTime.',
  ],
  ['policy, optimal', 'For the optimal policy, ask d.'],
  ['gain', 'For the long-run reward per step or unit of time, ask g.'],
  ['value, values', 'For the values, ask v.'],
  ['availability', 'For the availability, ask A(t), or A(inf) in the long run.'],
  ['unavailability, U(', 'For the unavailability, ask 1 - A(t), or 1 - A(inf) in the long run.'],
  ['reliability', 'For the reliability, ask R(t).'],
  ['unreliability, F(', 'For the chance of a failure by the time t, ask 1 - R(t).'],
  ['hazard', 'For the hazard rate, ask -diff(R(t), t)/R(t).'],
  [
    'mtbf, mttr, mut, mdt',
    'Failures come at the frequency f, the sum of pi[a] times the rate from a to b, over a up and b down. The mean up time is A(inf)/f, the mean down time (1 - A(inf))/f, and the mean time between failures 1/f.',
  ],
];

/** The longest term that `text` starts with, as it is written there, and its advice. */
export function otherTerm(text: string): { term: string; advice: string } | undefined {
  const words = /^(?:\\?[a-zA-Z]+[ -]*){1,3}[_(]?/.exec(text)?.[0].replace('\\', '') ?? '';
  const plain = `${words.toLowerCase().replace(/[-_(]/g, ' ')} `;
  const found = ADVICE.flatMap(([terms, advice]) =>
    terms
      .split(', ')
      .filter((term) =>
        /[_(]$/.test(term) ? words.startsWith(term) : plain.startsWith(`${term} `),
      )
      .map((term) => ({ term: words.slice(0, term.replace(/[_(]$/, '').length), advice })),
  );
  return found.sort((a, b) => b.term.length - a.term.length).at(0);
}
