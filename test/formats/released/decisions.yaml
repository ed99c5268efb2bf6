name: Ann's "shop"
states: [good, 'it''s "bad"', '3']
actions:
  - { state: good, name: A, transitions: [1/3, 2/3, 0], rewards: [9, 0, 0] }
  - { state: good, name: sell it, transitions: [0.5, 0.25, 0.25], rewards: -2 }
  - { state: 'it''s "bad"', name: mend, transitions: [1, 0, 0], rewards: 0, duration: 3/2 }
  - { state: '3', name: stay, transitions: [0, 0, 1], rewards: 0.1 }
objective: minimize
discount: 0.9
initial: [1/2, 1/2, 0]
terminal: [1, 0, -1]
labels: { the end: ['3'], init: [good], F: [good, '3'] }
