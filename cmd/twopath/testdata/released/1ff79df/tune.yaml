instances: [a22-1, a22-2]
test_instances: [a22-3, a22-4, a22-5, a22-6, a22-7, a22-8]
tuning_runs: 60
seeds: 1
clock: work
variants:
  grasp-rc: {time: 1ms, tune: {pool: 2..20}}
