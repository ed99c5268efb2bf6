# A pump with a cold spare. Try: howard analyze examples/standby.yaml --set lambda=1/100
name: Cold standby
parameters: [lambda, mu]
rates:
  ready: { on spare: lambda }
  on spare: { ready: mu, failed: lambda }
  failed: { on spare: mu }
initial: ready
labels: { up: [ready, on spare] }
