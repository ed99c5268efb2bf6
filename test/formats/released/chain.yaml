transitions: [[1/2, 1/2], [2/5, 3/5]]
rewards: [[9, 3], -3]
