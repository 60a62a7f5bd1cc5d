# The best-known costs of the harder suites.
instances: [harder]
seeds: 1
clock: work
report: [best-known]
variants:
  hub-search:  {time: 20s}
  lower-bound: {once: true}
