# Table 2: how much of the heuristic's solution to fix. The three settings share one run of the heuristic.
folder: paper/table2
instances: [a100-1, a200-1, a300-1, a400-1, a500-1]
seeds: 1-10
report: [table2]
variants:
  mpo: {algorithm: mpo, iterations: 1000, num_fix: [70, 75, 80], solver_time: 3600s}
