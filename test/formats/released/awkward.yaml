states: ['#Up 1', Total, 'a, "b"', '1.200', '-', '=1+1', '**x**', 'a;b|c', '(blank)', from]
rates:
  '#Up 1': { Total: 1.234 }
  Total: { 'a, "b"': 1200, '#Up 1': 1/3 }
  'a, "b"': { '1.200': 2.5 }
  '1.200': { '-': 100 }
  '-': { '=1+1': 1 }
  '=1+1': { '**x**': 2 }
  '**x**': { 'a;b|c': 3 }
  'a;b|c': { '(blank)': 4 }
  '(blank)': { from: 5 }
rewards: [1.125, -800, 0, 0, 0, 0, 0, 0, 0, 7]
discountRate: 1/9
initial: Total
labels: { up: ['#Up 1', Total, '-'] }
