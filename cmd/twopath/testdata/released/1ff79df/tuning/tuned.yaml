# The winners of `twopath tune`, on its test instances, for `twopath run`.
name: tune-winners
instances: [a22-3, a22-4, a22-5, a22-6, a22-7, a22-8]
seeds: 1
clock: work
report: [comparison]
variants:
  grasp-rc:
    time: 1ms
    algorithm: grasp-rc
    pool: 3
