# The winners of `twopath tune`, on its test instances, for `twopath run`.
name: tuned-winners
instances: [a100-1, a100-10, a100-100, a100-1000, a100-10000, a200-1, a200-10, a200-100, a200-1000, a200-10000, a300-1, a300-10, a300-100, a300-1000, a300-10000, a400-1, a400-10, a400-100, a400-1000, a400-10000, a500-1, a500-10, a500-100, a500-1000, a500-10000]
seeds: 1-5
clock: work
baseline: mdm-grasp-rc
report: [comparison, published]
variants:
  mdm-grasp-rc:
    time_per_node: 5ms
    algorithm: mdm-grasp-rc
    pool: 44
    elite: 3
    patterns: 91
    stable: 2
  mpo:
    time_per_node: 5ms
    engine: builtin
    algorithm: mpo
    num_fix: 46
    ranking: frequency
    round: 573
    effort: 13
    pool: 44
    elite: 7
    patterns: 8
    stable: 1
  mpo-feedback:
    time_per_node: 5ms
    engine: builtin
    algorithm: mpo-feedback
    num_fix: 55
    ranking: ratio
    round: 30
    effort: 4
    pool: 3
    elite: 22
    patterns: 20
    stable: 2
