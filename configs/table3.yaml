# Table 3: MPO against its own heuristic at equal time, with the cheapest star beside them.
# The same runs give Tables 1 and 4.
folder: paper/table3
instances: [paper]
seeds: 1-10
baseline: mdm-grasp-rc
# The baseline's trace must reach the iterations that the paper's baseline had.
further_iterations: {default: 500, a300-1000: 1000}
report: [table3, table4]
variants:
  mpo:          {algorithm: mpo, iterations: 1000, num_fix: 80}
  mdm-grasp-rc: {algorithm: mdm-grasp-rc, same_time_as: mpo}
  star:         {algorithm: star, once: true}
