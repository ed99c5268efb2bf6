/** One small machine, in each format of the model checkers. Running earns 8 or 3; mending costs 2. */

export const MOVES = '0 0 0 0.5\n0 0 1 0.5\n0 1 0 1\n1 0 0 1\n';
export const TRANSITION_REWARDS = '0 0 0 10\n0 0 1 6\n0 1 0 3\n';

export const PEXP = `# Transitions (MDP)
2 3 4
${MOVES}
# States
(x)
0:(0)
1:(1)

# Labels
0="init" 1="deadlock" 2="down"
0: 0
1: 2

# Reward structure "profit"
# State rewards
2 1
1 -2

# Reward structure "profit"
# Transition rewards
2 3 3
${TRANSITION_REWARDS}`;

export const DRN = `// a machine
@type: MDP
@value_type: rational
@parameters

@placeholders
$half : 1/2
@reward_models
profit
@nr_states
2
@nr_choices
3
@model
state 0 [0] init
\taction fast [8]
\t\t0 : $half
\t\t1 : 0.5
\taction __NOLABEL__ [3]
\t\t0 : 1
state 1 [-1] down "x > 0"
\taction mend [-1]
\t\t0 : 1
`;

export const CASSANDRA = `# a machine
discount: 0.9
values: cost
states: up down
actions: fast slow
start: up
T: fast
uniform
T: slow
identity
T: * : down
1 0
R: fast : up : * 8
R: slow : 0
3 99
R: * : down : * : * -2
`;

export const ROWS = '2 3 4\n0 0.5:0 0.5:1 fast\n0 1:0 slow\n1 1:0 mend\n';

/** Other chains. The first is a parametric export. */
export const FORMULAS = `# Transitions (DTMC)
2 4
0 0 -pK+1 go
0 1 pK go
1 0 1e-1
1 1 0.9

# State rewards
2 1
0 c^2/3
`;

const PAIRS = [
  ['a&b', 'a&b', '0.25'],
  ['a&b', 'c', '0.75'],
  ['c', 'a&b', '1.0'],
  ['c', 'c', '0.0'],
];

export const PYDTMC = {
  txt: PAIRS.map((pair) => `${pair.join(' ')}\n`).join(''),
  json: `[${PAIRS.map(([i, j, p]) => `{"state_from": "${i}", "state_to": "${j}", "probability": ${p}}`).join(', ')}]`,
  xml: [
    "<?xml version='1.0' encoding='utf-8' standalone='yes' ?>",
    '<MarkovChain>',
    ...PAIRS.map(([i, j, p]) => `\t<Item state_from="${i}" state_to="${j}" probability="${p}"/>`),
    '</MarkovChain>',
  ]
    .join('\n')
    .replaceAll('&', '&amp;'),
};
