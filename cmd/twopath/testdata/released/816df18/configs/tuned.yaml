# The paper's two methods and its future work, each tuned with the same effort and compared at equal
# work. `twopath tune` takes this config. The training instances are of the paper's kind, but none
# of them is among its 25.
instances: [
  a100-2, a200-2, a300-2, a400-2, a500-2, a100-3, a200-3, a300-3, a400-3, a500-3,
  a100-4, a200-4, a300-4, a400-4, a500-4, a100-5, a200-5, a300-5, a400-5, a500-5,
]
test_instances: [paper]
tuning_runs: 700
seeds: 1-5
clock: work
baseline: mdm-grasp-rc
report: [comparison, published]
variants:
  mdm-grasp-rc:
    time_per_node: 5ms
    tune: &heuristic
      pool: 2..100 log
      elite: 2..30 log
      patterns: 1..100 log
      stable: 1..100 log
  mpo: &with-step
    time_per_node: 5ms
    engine: builtin
    tune:
      <<: *heuristic
      num_fix: 10..95
      ranking: [ratio, uses, frequency]
      round: 10..2000 log
      effort: 1..100 log
  mpo-feedback: *with-step
