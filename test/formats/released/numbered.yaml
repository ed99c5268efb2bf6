states: [0, 1, 5, All]
actions:
  - {
      state: 0,
      name: '# wait',
      transitions: { 0: 1/2, All: 1/2 },
      rewards: { 0: 1.234 },
      duration: 3/2,
    }
  - { state: 0, name: Sum, transitions: { 5: 1 }, rewards: 800 }
  - { state: 1, name: 2, transitions: { 0: 1/3, All: 2/3 } }
  - { state: 5, transitions: { 1: 0.125, All: 0.875 } }
  - { state: All, transitions: { All: 1 } }
objective: minimize
terminal: [1, 2, 3, 4]
