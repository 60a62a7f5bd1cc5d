# The config that made these results. twopath writes this file, so change only a copy.
name: test
instances: [a22-3, a22-4, a22-5, a22-6, a22-7, a22-8]
seeds: 1
clock: work
report: [comparison]
variants:
  grasp-rc:
    time: 1ms
    algorithm: grasp-rc
    pool: 3
  grasp-rc-default:
    time: 1ms
    algorithm: grasp-rc
    pool: 10
