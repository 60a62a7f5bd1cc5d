# Table 3: MPO against its own heuristic at equal CPU time, with the cheapest star beside them.
folder: paper/table3
instances: [paper]
seeds: 1-10
baseline: mdm-grasp-rc
reference_clock: true
report: [table3]
variants:
  mpo:          {algorithm: mpo, iterations: 1000, num_fix: 80}
  mdm-grasp-rc: {algorithm: mdm-grasp-rc, same_time_as: mpo}
  star:         {algorithm: star, once: true}
