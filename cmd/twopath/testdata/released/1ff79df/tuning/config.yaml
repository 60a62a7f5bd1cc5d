# The config that made these results. twopath writes this file, so change only a copy.
name: tune
instances: [a22-1, a22-2]
test_instances: [a22-3, a22-4, a22-5, a22-6, a22-7, a22-8]
tuning_runs: 60
tuning_seed: 1
seeds: 1
clock: work
report: [comparison]
variants:
  grasp-rc:
    time: 1ms
    algorithm: grasp-rc
    tune:
      pool: 2..20
