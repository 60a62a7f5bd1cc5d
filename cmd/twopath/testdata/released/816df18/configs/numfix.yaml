# Which share of the heuristic's solution is best fixed? Every value gets the same time: one shared
# run of the heuristic, and then the built-in solver until its limit, which this effort never ends before.
instances: [a100-1, a200-1, a300-1, a400-1, a500-1]
seeds: 1-10
clock: work
baseline: mdm-grasp-rc
report: [numfix]
variants:
  mpo:
    iterations: 1000
    num_fix: [30, 40, 50, 60, 70, 80, 90]
    engine: builtin
    effort: 1000000000
    solver_time: 500ms
  mdm-grasp-rc: {same_time_as: mpo}
