import { describe, expect, it } from 'vitest';
import { ask, check, createModel } from '../../src/index.js';

const SPEC = {
  transitions: [
    ['1/2', '1/2'],
    ['1/3', '2/3'],
  ],
};
const verdicts = (model, text) => check(model, [text]).results.map(({ verdict }) => verdict);

describe('pasted answers', () => {
  it('keep a # that is part of a name', () => {
    const bays = createModel({ ...SPEC, states: ['bay #1', 'bay #2'] });
    const printed = ask(bays, ['P(X_1 = "bay #1" | X_0 = 2)', 'recurrent']);
    expect(verdicts(bays, `${printed}\npi["bay #1"] = 2/5 # by balance`)).toEqual([
      'rounded',
      'exact',
      'exact',
    ]);
  });

  it('hold a formula for all n to all n, after one that starts later', () => {
    const model = createModel(SPEC);
    const printed = String(ask(model, ['P_1(X_{n-1} = 1)', 'P_1(X_n = 1)']));
    expect(verdicts(model, printed)).toEqual(['exact', 'exact']);
    expect(verdicts(model, `${printed.trimEnd()} + delta(n)`)).toEqual(['exact', 'wrong']);
  });

  it('pass over a sentence with a number in it', () => {
    const text = 'pi[1] = 2/5\n\nRounded to 10 significant digits.';
    expect(verdicts(createModel(SPEC), text)).toEqual(['exact']);
  });

  it.each([
    ['pi_1 \\simeq 0.4', 'exact'],
    ['pi_1 ≅ 0.5', 'wrong'],
    ['p_{11}^{(n)} → 2/5 as n → ∞', 'exact'],
    ['p_{11}^{(n)} \\to 3/5 \\text{ as } n \\to \\infty', 'wrong'],
  ])('%s is %s', (claim, verdict) => expect(verdicts(createModel(SPEC), claim)).toEqual([verdict]));
});
