# The config that made these results. twopath writes this file, so change only a copy.
name: table3
instances: [a100-1, a100-10]
seeds: 1-2
clock: cpu
baseline: mdm-grasp-rc
further_iterations:
  default: 500
reference_clock: true
report: [table3, table4]
variants:
  mpo:
    algorithm: mpo
    iterations: 1000
    num_fix: 80
    engine: builtin
  mdm-grasp-rc:
    algorithm: mdm-grasp-rc
    same_time_as: mpo
  star:
    algorithm: star
    once: true
