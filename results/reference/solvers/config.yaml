# The config that made these results. twopath writes this file, so change only a copy.
name: solvers
instances: [a100-1, a100-10, a100-100, a100-1000, a100-10000, sparse100-101, sparse100-102, sparse100-103, sparse100-104, light100-101, light100-102, light100-103, light100-104, wide100-101, wide100-102, wide100-103, wide100-104, regional100-101, regional100-102, regional100-103, regional100-104, a200-1, a200-10, a200-100, a200-1000, a200-10000, a300-1, a300-10, a300-100, a300-1000, a300-10000, sparse300-101, sparse300-102, sparse300-103, sparse300-104, light300-101, light300-102, light300-103, light300-104, wide300-101, wide300-102, wide300-103, wide300-104, regional300-101, regional300-102, regional300-103, regional300-104, a400-1, a400-10, a400-100, a400-1000, a400-10000, a500-1, a500-10, a500-100, a500-1000, a500-10000]
seeds: 1-3
clock: work
baseline: hub-search
report: [comparison, costs]
variants:
  mpo:
    iterations: 1000
    num_fix: 80
    solver_time: 5s
    algorithm: mpo
  mdm-grasp-rc:
    same_time_as: mpo
    algorithm: mdm-grasp-rc
  "mpo (tuned)":
    algorithm: mpo
    same_time_as: mpo
    engine: builtin
    num_fix: 46
    ranking: frequency
    round: 573
    effort: 13
    pool: 44
    elite: 7
    patterns: 8
    stable: 1
  "mpo-feedback (tuned)":
    algorithm: mpo-feedback
    same_time_as: mpo
    engine: builtin
    num_fix: 55
    ranking: ratio
    round: 30
    effort: 4
    pool: 3
    elite: 22
    patterns: 20
    stable: 2
  hub-search:
    same_time_as: mpo
    algorithm: hub-search
  star:
    once: true
    algorithm: star
  lower-bound:
    once: true
    algorithm: lower-bound
