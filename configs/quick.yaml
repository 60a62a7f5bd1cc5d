# Every table and figure at small scale. That is too few runs for a verdict on any claim.
experiments:
  - {extends: table1, name: table1, instances: [a100-1, a200-1, a300-1], seeds: 1-10}
  - {extends: table3, name: table3, instances: [a100, a200-1], seeds: 1-5}
  - {extends: ttt, name: ttt, seeds: 1-10, set: {time: 5s}}
  - {extends: table2, name: table2, instances: [a100-1, a200-1], seeds: 1-2, set: {solver_time: 5s}}
