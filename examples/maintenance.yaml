# Is it worth servicing a worn press before it breaks? Try: howard solve examples/maintenance.yaml
name: Press maintenance
states: [good, worn, broken]
actions:
  - { state: good, name: run, transitions: { good: 3/4, worn: 1/4 }, rewards: 10 }
  - { state: worn, name: run, transitions: { worn: 1/2, broken: 1/2 }, rewards: 6 }
  - { state: worn, name: service, transitions: { good: 1 }, rewards: -2 }
  - { state: broken, name: replace, transitions: { good: 1 }, rewards: -20 }
