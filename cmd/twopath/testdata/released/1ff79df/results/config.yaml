# The config that made these results. twopath writes this file, so change only a copy.
name: all
instances: [{name: ours, edges: ../edges.csv, demands: ../demands.csv}, a30-1]
seeds: 1-2
clock: cpu
baseline: mdm-grasp-rc
reference_clock: true
report: [comparison, costs, best-known, table1, table2, table3, table4]
variants:
  mpo:
    iterations: 5
    num_fix: [80, 90]
    label: Step
    algorithm: mpo
  mdm-grasp-rc:
    same_time_as: mpo
    algorithm: mdm-grasp-rc
  hub-search:
    iterations: 5
    algorithm: hub-search
  every-edge:
    command:
      directory: ..
      arguments: [sh, every-edge.sh, "{edges}", "{solution}", "{trace}"]
    time: 5s
  star:
    once: true
    algorithm: star
