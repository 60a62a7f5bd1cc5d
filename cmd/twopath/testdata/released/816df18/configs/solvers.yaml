# Every method at the time that MPO takes, with the star and the lower bound beside them.
# hub-search was not tuned on any instance of the suite harder.
instances: [paper, harder]
seeds: 1-3
clock: work
baseline: hub-search
report: [comparison, costs]
variants:
  mpo:          {iterations: 1000, num_fix: 80, solver_time: 5s}
  mdm-grasp-rc: {same_time_as: mpo}
  hub-search:   {same_time_as: mpo}
  star:         {once: true}
  lower-bound:  {once: true}
