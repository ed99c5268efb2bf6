/**
 * The figures printed in the Russian edition (1964) of Howard's book, misprints and all. They were
 * model-transcribed from a scan, without the cells that the scan garbles.
 */
import type { StudyOptions } from '../../quantities/study.js';

/** A table or passage, with its figures as claims about an example. */
export interface Source {
  readonly where: string;
  readonly example: string;
  readonly claims: readonly string[];
  readonly options: StudyOptions;
  /** The values of the example's parameters. */
  readonly set?: Readonly<Record<string, string>>;
}

function source(
  where: string,
  example: string,
  claims: string[],
  options: StudyOptions = {},
): Source {
  return { where, example, claims, options };
}

/** A claim for each value, with 1, 2, 3, … in place of the #. */
function series(quantity: string, values: string): string[] {
  return values.split(' ').map((value, k) => `${quantity.replace('#', `${k + 1}`)} = ${value}`);
}

/** The taxicab's present values at β = 0, 0.05, 0.10, …. */
const TABLE_7_4 = [
  '8.00 16.00 7.00',
  '8.51 16.40 7.50',
  '9.08 16.86 8.05',
  '9.71 17.46 8.67',
  '10.44 18.48 9.38',
  '11.27 19.63 10.21',
  '12.24 20.93 11.16',
  '13.38 22.43 12.28',
  '14.72 24.17 13.61',
  '16.33 26.21 15.21',
  '18.30 28.64 17.16',
  '20.79 31.61 19.83',
  '24.03 35.33 23.46',
  '28.28 40.10 28.13',
  '34.06 46.44 34.37',
  '42.32 55.29 43.11',
  '55.08 68.56 56.27',
  '77.25 90.81 78.43',
  '121.65 135.31 122.84',
  '255.02 268.76 256.20',
];

/** The lathe's output 1/g for each μ: if no part is ever started, and at best for each ν. */
const TABLE_D_4 = [
  { mu: '0.25', never: '0.54930', best: ['0.54930', '0.55922', '0.75000'] },
  { mu: '1', never: '0.93750', best: ['0.93750', '0.97361', '1.06108'] },
  { mu: '2.5', never: '0.99284', best: ['1.04736', '1.10711', '1.24083'] },
];
/** Each ν, and the output if a part is always started. */
const ALWAYS_STARTING = [
  ['0.1', '0.3'],
  ['0.16', '0.48'],
  ['0.25', '0.75'],
];

const LATHE_OUTPUTS = TABLE_D_4.flatMap(({ mu, never, best }) =>
  ALWAYS_STARTING.flatMap(([nu, always], k) => {
    const output = (when: string, value: string, action?: string): Source => ({
      ...source(
        `Table D.4, μ = ${mu}, ν = ${nu}, ${when}`,
        'lathe-in-letters',
        [`1/g = ${value}`],
        {
          policy: action && Array(6).fill(action),
        },
      ),
      set: { mu, nu },
    });
    return [
      output('best', best[k]),
      output('never', never, 'wait'),
      output('always', always, 'start'),
    ];
  }),
);

export const SOURCES: readonly Source[] = [
  source('Table 1.1', 'toymaker-chain', [
    ...series('H[1,1](#)', '0.5 0.45 0.445 0.4445 0.44445'),
    ...series('H[1,2](#)', '0.5 0.55 0.555 0.5555 0.55555'),
  ]),
  source('Table 1.2', 'toymaker-chain', [
    ...series('H[2,1](#)', '0.4 0.44 0.444 0.4444 0.44444'),
    ...series('H[2,2](#)', '0.6 0.56 0.556 0.5556 0.55556'),
  ]),
  source('Chapter 1, the toymaker', 'toymaker-chain', [
    ...series('pi[#]', '4/9 5/9'),
    'H[1,1](n) = 4/9 + 5/9*(1/10)^n',
    'H[1,2](n) = 5/9 - 5/9*(1/10)^n',
    'H[2,1](n) = 4/9 - 4/9*(1/10)^n',
    'H[2,2](n) = 5/9 + 4/9*(1/10)^n',
  ]),
  source('Chapter 1, two classes', 'two-classes', [
    'H[3,1](n) = 1/2*(1 - (1/3)^n)',
    'H[3,3](n) = (1/3)^n',
  ]),
  source('Chapter 1, periodicity', 'periodic', ['pi[1] = 1/2']),
  source('Table 2.1', 'toymaker-chain', [
    ...series('v[1](#)', '6 7.5 8.55 9.555 10.5555'),
    ...series('v[2](#)', '-3 -2.4 -1.44 -0.444 0.5556'),
  ]),
  source('Equation 2.9', 'toymaker-chain', [
    'v[1](n) = n + 50/9*(1 - (1/10)^n)',
    'v[2](n) = n - 40/9*(1 - (1/10)^n)',
    'g = 1',
  ]),
  source('Table 3.2', 'toymaker', [
    ...series('v[1](#)', '6 8.2 10.22 12.222'),
    ...series('v[2](#)', '-3 -1.7 0.23 2.223'),
  ]),
  source('Chapter 4, first policy', 'toymaker', ['g = 1', ...series('v[#]', '10 0')], {
    policy: '1,1',
  }),
  source('Chapter 4, optimum', 'toymaker', ['g = 2', ...series('v[#]', '10 0')]),
  source('Table 5.5, first policy', 'taxicab', ['g = 9.20', ...series('v[#]', '1.33 7.47 0')], {
    policy: '1,1,1',
  }),
  source('Table 5.5, second policy', 'taxicab', ['g = 13.15', ...series('v[#]', '-3.88 12.85 0')], {
    policy: '1,2,2',
  }),
  source('Table 5.5, optimum', 'taxicab', ['g = 13.34', ...series('v[#]', '-1.18 12.66 0')]),
  source('Chapter 5, limiting probabilities', 'taxicab', series('pi[#]', '0.0672 0.8571 0.0757'), {
    policy: '2,2,2',
  }),
  source('Table 5.7, optimum', 'automobile', [
    'g = -150.95',
    ...series(
      'v[#]',
      '1380 1260 1161 1072 987 906 831 760 695 632 ' +
        '574 520 470 424 381 342 306 273 243 215 ' +
        '189 166 144 126 111 100 90 80 70 65 ' +
        '60 55 50 40 35 30 25 15 7 0',
    ),
  ]),
  source('Chapter 6, two classes', 'two-classes', [...series('g[#]', '1 2 1.5'), 'v[3] = 2.25']),
  source('Chapter 6, first policy', 'multichain', ['g = 6', ...series('v[#]', '-3 -3 0')], {
    policy: '3,1,2',
  }),
  source('Chapter 6, optimum', 'multichain', ['g = 7', ...series('v[#]', '-4 -2 0')]),
  source(
    'Chapter 6, other start',
    'multichain',
    [...series('g[#]', '11/2 4 11/2'), 'v[1] = -5/2'],
    { policy: '3,2,1' },
  ),
  source(
    'Chapter 7, closed form',
    'toymaker-chain',
    [
      'v[1](n) = 138/19 - 2*(1/2)^n - 100/19*(1/20)^n',
      'v[2](n) = -42/19 - 2*(1/2)^n + 80/19*(1/20)^n',
      ...series('v[#]', '138/19 -42/19'),
    ],
    { discount: '1/2' },
  ),
  source(
    'Table 7.1',
    'toymaker',
    [
      ...series('v[1](#)', '6 7.78 9.1362 10.461658'),
      ...series('v[2](#)', '-3 -2.03 -0.6467 0.581197'),
    ],
    { discount: '9/10' },
  ),
  source('Chapter 7, first policy', 'toymaker', series('v[#]', '15.5 5.6'), {
    policy: '1,1',
    discount: '9/10',
  }),
  source('Chapter 7, optimum', 'toymaker', series('v[#]', '22.2 12.3'), { discount: '9/10' }),
  ...TABLE_7_4.map((values, k) =>
    source(`Table 7.4, row ${k + 1}`, 'taxicab', series('v[#]', values), { discount: `${k}/20` }),
  ),
  source(
    'Table 7.5',
    'automobile',
    series(
      'v[#]',
      '-3925 -4045 -4155 -4332 -4398 -4462 -4523 -4581 -4635 -4688 ' +
        '-4738 -4785 -4829 -4870 -4909 -4946 -4979 -5011 -5041 -5069 ' +
        '-5096 -5121 -5145 -5167 -5186 -5202 -5215 -5225 -5235 -5240 ' +
        '-5245 -5250 -5255 -5265 -5270 -5275 -5280 -5290 -5298 -5305',
    ),
    { discount: '97/100' },
  ),
  source('Chapter 8, state probabilities', 'foreman-chain', [
    'H[1,1](t) = 4/9 + 5/9*exp(-9*t)',
    'H[1,2](t) = 5/9 - 5/9*exp(-9*t)',
    'H[2,1](t) = 4/9 - 4/9*exp(-9*t)',
    'H[2,2](t) = 5/9 + 4/9*exp(-9*t)',
    'pi[1] = 4/9',
  ]),
  source('Chapter 8, rewards', 'foreman-chain', [
    'v[1](t) = t + 5/9 - 5/9*exp(-9*t)',
    'v[2](t) = t - 4/9 + 4/9*exp(-9*t)',
  ]),
  source('Chapter 8, first policy', 'foreman', ['g = 1', ...series('v[#]', '1 0')], {
    policy: '1,1',
  }),
  source('Chapter 8, optimum', 'foreman', ['g = 2', ...series('v[#]', '1 0')]),
  source('Chapter 8, discounted, first policy', 'foreman', series('v[#]', '783/82 702/82'), {
    policy: '1,1',
    discountRate: '1/9',
  }),
  source('Chapter 8, discounted, optimum', 'foreman', series('v[#]', '1494/82 1413/82'), {
    discountRate: '1/9',
  }),
  source('Table D.2', 'lathe', ['g = 0.667'], { policy: '2,2,2,2,2,2' }),
  source('Table D.3', 'lathe', ['g = 0.592', 'v = [0, -0.255, -0.704, -0.255, -0.704, -1.152]']),
  ...LATHE_OUTPUTS,
];

/** The discounts at which the taxicab's best policy is said to change. */
export const SWITCHING_POINTS = ['0.13', '0.53', '0.77'];
