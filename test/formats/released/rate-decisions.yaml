states: [up, down]
actions:
  - { state: up, name: run, rates: [0, 5], rewards: [6, -1] }
  - { state: up, name: idle, rates: [0, 0], rewards: 2 }
  - { state: down, name: mend, rates: [4, 0], rewards: -3 }
