# Every method that the work clock admits, with limits and decisions that read the clock.
instances: [a50-1, sparse50-1, regional50-1]
seeds: 1-2
clock: work
baseline: mdm-grasp-rc
variants:
  grasp:        {time: 10ms}
  grasp-rc:     {time: 10ms}
  dm-grasp-rc:  {time: 10ms}
  mpo:          {iterations: 100, num_fix: 50, solver_time: 10ms}
  mdm-grasp-rc: {same_time_as: mpo}
  in-rounds:    {algorithm: mpo, time: 20ms, round: 30, effort: 3}
  mpo-feedback: {time: 20ms, round: 30, effort: 3}
  hub-search:   {time: 60ms}
  lower-bound:  {time: 40ms, once: true}
  star:         {once: true}
