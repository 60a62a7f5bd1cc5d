# Every method at the time that MPO takes, with the star and the lower bound beside them.
# hub-search was not tuned on any instance of the suite harder. The two tuned rivals are the winners
# of the config tuned, which trained them on instances of the paper's kind.
instances: [paper, harder]
seeds: 1-3
clock: work
baseline: hub-search
report: [comparison, costs]
variants:
  mpo:          {iterations: 1000, num_fix: 80, solver_time: 5s}
  mdm-grasp-rc: {same_time_as: mpo}
  mpo (tuned):
    {algorithm: mpo, same_time_as: mpo, engine: builtin,
     num_fix: 46, ranking: frequency, round: 573, effort: 13, pool: 44, elite: 7, patterns: 8, stable: 1}
  mpo-feedback (tuned):
    {algorithm: mpo-feedback, same_time_as: mpo, engine: builtin,
     num_fix: 55, ranking: ratio, round: 30, effort: 4, pool: 3, elite: 22, patterns: 20, stable: 2}
  hub-search:   {same_time_as: mpo}
  star:         {once: true}
  lower-bound:  {once: true}
