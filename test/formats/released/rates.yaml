parameters: [mu]
states: [up, down, gone]
rates: [[0, 5, 1/7], [mu, 0, 0], [0, 0, 0]]
rewards: [[6, -2, 0], -3, 1]
discountRate: 1/9
initial: down
