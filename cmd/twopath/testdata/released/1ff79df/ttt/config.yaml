# The config that made these results. twopath writes this file, so change only a copy.
name: ttt
instances: [a100-1]
seeds: 1-4
clock: cpu
baseline: mdm-grasp-rc
targets: [679, 675]
reference_clock: true
report: [ttt]
variants:
  mpo:
    algorithm: mpo
    num_fix: 80
    time: 60s
    engine: builtin
    iterations: 2100
  mdm-grasp-rc:
    algorithm: mdm-grasp-rc
    time: 60s
    iterations: 2100
