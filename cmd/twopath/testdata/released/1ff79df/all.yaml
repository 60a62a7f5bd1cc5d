instances: [a30-1, {name: ours, edges: edges.csv, demands: demands.csv}]
seeds: 1-2
baseline: mdm-grasp-rc
reference_clock: true
report: [comparison, costs, best-known, table1, table2, table3, table4]
variants:
  mpo:          {iterations: 5, num_fix: [80, 90], label: Step}
  mdm-grasp-rc: {same_time_as: mpo}
  hub-search:   {iterations: 5}
  every-edge:   {command: [sh, every-edge.sh, "{edges}", "{solution}", "{trace}"], time: 5s}
  star:         {once: true}
