# The config that made these results. twopath writes this file, so change only a copy.
name: table3
instances: [a100-1, a100-10, a100-100, a100-1000, a100-10000, a200-1, a200-10, a200-100, a200-1000, a200-10000, a300-1, a300-10, a300-100, a300-1000, a300-10000, a400-1, a400-10, a400-100, a400-1000, a400-10000, a500-1, a500-10, a500-100, a500-1000, a500-10000]
seeds: 1-10
clock: cpu
baseline: mdm-grasp-rc
further_iterations:
  a300-1000: 1000
  default: 500
reference_clock: true
report: [table3, table4]
variants:
  mpo:
    algorithm: mpo
    iterations: 1000
    num_fix: 80
  mdm-grasp-rc:
    algorithm: mdm-grasp-rc
    same_time_as: mpo
  star:
    algorithm: star
    once: true
