instances: [a30-1, {name: ours, edges: edges.csv, demands: demands.csv}]
seeds: 1-2
baseline: mdm-grasp-rc
reference_clock: true
report: [comparison, costs, best-known, table1, table2, table3, table4]
slurm: {partition: short, time: 2h}
variants:
  mpo:          {iterations: 5, num_fix: [80, 90]}
  mdm-grasp-rc: {same_time_as: mpo}
  hub-search:   {iterations: 5}
  every-edge:
    command: [sh, every-edge.sh, "{edges}", "{solution}", "{clock}", "{label}", "{trace}", "{tune}"]
    time: 5s
    clock: wall
    label: first
    trace: quiet
    tune: low
  star:         {once: true}
