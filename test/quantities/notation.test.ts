import { describe, expect, it } from 'vitest';
import { ask, createModel, example } from '../../src/index.js';
import { asked } from '../support/ask.js';
import { AWKWARD_NAMES } from '../support/awkward.js';
import { howard } from '../support/cli.js';

const WALK = {
  states: [0, 1, 2, 3],
  transitions: [
    ['1/2', '1/2', 0, 0],
    ['1/4', '1/4', '1/2', 0],
    [0, '1/3', '1/3', '1/3'],
    ['1/5', 0, '2/5', '2/5'],
  ],
  labels: { low: [0, 1], odd: [1, 3] },
};
const walk = createModel(WALK);

describe('spellings of one question', () => {
  it.each([
    [
      'P(X_2 = 1 | X_0 = 0)',
      'P(X2=1|X0=0)',
      'Pr[X(2) == 1 given X(0) = 0]',
      'P_0(X₂ = 1)',
      'ℙ(X_{2}=1 ∣ X₀=0)',
      '$\\mathbb{P}\\left(X_{2} = 1 \\mid X_0 = 0\\right)$',
      'P\\{X_2 = 1 \\,|\\, X_0 = 0\\}',
      'p_{01}^{(2)}',
      'p_01(2)',
      'P^2[0,1]',
      'P^2_{0,1}',
      'P_{01}^2',
      '(P P)[0][1]',
      '(P^{2})_{01}',
      'P²[0,1]',
      'H[0,1](2)',
      'p₀₁(2)',
      'P_0(X_2 = 1) = ?',
    ],
    [
      'P_0(X_3 in {2, 3})',
      'P_0(X_3 >= 2)',
      'P_0(X_3 \\ge 2)',
      'P_0(1 < X_3)',
      'P_0(X_3 ∉ low)',
      'P_0(X_3 in not low)',
      'P_0(X_3 = 2 or 3)',
      'P_0(X_3 = 2 or X_3 = 3)',
      'P_0(X_3 \\in \\{2, 3\\})',
      'P_0(X_3 in 2..3)',
      'P_0(not X_3 in low)',
      'P_0(X_3 ≠ 0, X_3 != 1)',
      'P_0(\\{X_3 = 2\\} \\cup \\{X_3 = 3\\})',
      '1 - P^3[0,low]',
    ],
    [
      'E_0[T_3]',
      'E(T_3 | X_0 = 0)',
      '\\mathbb{E}_0[\\tau_3]',
      'E_0[T[odd & not low]]',
      'E_0[T_{>= 3}]',
      'E[T_3][0]',
      'E_0[N[not 3](T_3)]',
      'E_0[T^+_3]',
      'E_0[T_3^{+}]',
    ],
    [
      'Var_0[T_3]',
      'var(T_3 | X_0 = 0)',
      'E_0[T_3^2] - E_0[T_3]^2',
      'E_0[(T_3 - E_0[T_3])^2]',
      '\\operatorname{Cov}_0(T_3, T_3)',
      'SD_0[T_3]^2',
      'Var_0[2 T_3 + 1]/4',
    ],
    [
      'pi[low]',
      'π_0 + π₁',
      '\\pi_{0,1}',
      '1 - pi[not low]',
      '(pi P)[low]',
      '\\frac{E_0[N_low(T^+_0)]}{E_0[T^+_0]}',
      'pi [1; 1; 0; 0]',
    ],
    [
      'P_1(T_0 < T_3)',
      'P_1(X(T_{0,3}) = 0)',
      'P_1(X_{T_{0,3}} = 0)',
      '1 - P_1(T_3 < T_0)',
      '1 - E_1[X(T_{0,3})]/3',
      'P_1(N_0(T_3) >= 1)',
    ],
  ])('%s', (first, ...others) => {
    const { value } = asked(walk, first);
    expect(value).toMatch(/^\d+(\/\d+)?$/);
    for (const other of others) expect(asked(walk, other).value, other).toBe(value);
  });

  it('agree with values worked out by hand', () => {
    expect(asked(walk, 'P_0(X_2 = 1)').value).toBe('3/8');
    expect(asked(walk, 'P_1(T_0 < T_3)').value).toBe('1/2');
  });
});

describe('names', () => {
  it.each(AWKWARD_NAMES)('finds a state called %j, and shows it so that it reads back', (name) => {
    const model = createModel({
      states: ['first', name],
      transitions: [
        ['1/3', '2/3'],
        [1, 0],
      ],
    });
    const [, state] = model.states;
    const { reading, value } = asked(model, `P(X_1 = "${state}" | X_0 = first)`);
    expect(value).toBe('2/3');
    expect(asked(model, reading).value).toBe('2/3');
  });

  it('takes a number for a position only where no state is named by a number', () => {
    expect(asked(example('toymaker-chain'), 'pi[2]')).toMatchObject({
      reading: 'pi[unsuccessful]',
      value: '5/9',
    });
    expect(() => ask(walk, 'pi[4]')).toThrow(/no state or label "4"/);
  });

  it("puts a model's parameter before a built-in letter", () => {
    const model = createModel({
      parameters: ['q', 'p'],
      transitions: [
        ['1 - p', 'p'],
        ['q', '1 - q'],
      ],
      rewards: [5, 0],
    });
    expect(asked(model, 'q p_{12} + q[1]')).toMatchObject({
      reading: 'q*p[1,2] + q[1]',
      value: expect.stringMatching(/^(5 \+ )?q\*p( \+ 5)?$/),
    });
  });

  it('sees the values that parameters were given', () => {
    expect(
      asked(example('repairable', { set: { lambda: '1/4', mu: 2 } }), 'λ MTTF + mu').value,
    ).toBe('3');
  });

  it('refuses a pair of indices that can be parted in two ways', () => {
    const model = {
      states: [1, 11, 111],
      transitions: [
        [1, 0, 0],
        [0, 1, 0],
        [0, 0, 1],
      ],
    };
    expect(() => ask(model, 'p_{1111}(2)')).toThrow(/two pairs of states/);
  });
});

describe('a question that cannot be read', () => {
  it.each([
    ['P(X_1 = succesful)', 8, /no state "succesful". Did you mean "successful"\?/],
    ['P(X_1 = 1', 9, /"\)" is missing/],
    ['2 medain(T_1)', 2, /no quantity "medain". Did you mean median\?/],
    ['P(successful)', 2, /an event needs a time/],
    ['P(X_t = 1)', 4, /moves in steps. In place of "t" write n/],
    ['P(X_{1/2} = 1)', 5, /"1\/2" is no time/],
    ['E[X_2]', 2, /named by numbers/],
    ['P(T_1 + 1 < T_2)', 2, /no arithmetic/],
    ['pi[1] = 4/9', 6, /an answer follows.*howard check/],
    ['quantile(T_1, 2)', 14, /level of a quantile/],
  ])('%s gets a caret and a way on', async (question, column, cause) => {
    const { code, stderr } = await howard(['ask', 'toymaker-chain', question]);
    expect(code).toBe(2);
    expect(stderr).toMatch(cause);
    expect(stderr).toContain(`\n  ${question}\n  ${' '.repeat(column)}^\n`);
  });
});

describe('a question that has no answer says why', () => {
  it.each([
    ['P(X_1 = 1 | X_0 = 0, X_1 = 3)', /the condition X_0 = 0, X_1 = 3 has probability 0/],
    ['P_0(X_5 = 1 | X_2 = 3)', /probability 0/],
    ['T_3', /T_3 is random. Ask for its mean E\[T_3\]/],
    ['quantile(T_3, 1 | X_0 = 0)', /tends to 1, and never reaches it/],
    ['MTTF', /label "up" or "down"/],
    ['P - pi', /adds a 4 × 4 matrix and a row of 4/],
    ['(I - P)^-1', /determinant is 0/],
    ['1/(pi[low] - pi_0 - pi_1)', /divides by 0/],
    ['P [1/0; 0; 0; 1]', /An entry is undefined/],
    ['E[1/T_3]', /divides by a random variable/],
    ['E[2^T_3]', /may diverge/],
  ])('%s', (question, cause) => {
    expect(() => ask(walk, question)).toThrow(cause);
  });
});

describe('a question that is too large is refused', () => {
  it.each([
    'P_0(X_{10^12} = 1)',
    'E[T_3^1000]',
    'P(N_1 = 10^9)',
    'P(X_n = 1 | X_100000 = 2)',
    `${'('.repeat(200)}pi${')'.repeat(200)}`,
    'pi_0^(10^12)',
  ])('%s', (question) => {
    expect(() => ask(walk, question)).toThrow(expect.objectContaining({ code: 'LIMIT' }));
  });

  it('and offers decimals, which it then proves', () => {
    expect(() => ask(walk, 'P_0(X_{10^12} = 1)')).toThrow(/decimal: true/);
    expect(asked(walk, 'P_0(X_{10^12} = 1)', { decimal: true }).decimal).toBe(
      asked(walk, 'pi_1').decimal,
    );
  });
});

describe('notes', () => {
  const notes = (question, options = {}, model = walk) =>
    asked(model, question, options).notes?.join(' ');

  it('say whether time 0 counts, where that matters', () => {
    expect(notes('E_3[T_3]')).toMatch(/T_3 is 0 for a start in the set.*T\^\+_3/);
    expect(notes('E_0[N_1(5)]')).toMatch(/steps 0 to 4.*steps 1 to 5, ask N\^\+_1\(5\)/);
    expect(notes('E_0[T_3]')).toBeUndefined();
  });

  it('say that a discount is ignored', () => {
    expect(notes('pi', { discount: '1/2' })).toMatch(/discount.*ignored/);
  });
});
