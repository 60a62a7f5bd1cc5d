# The paper's future work, and MPO's two edge rankings, against the baseline at equal time.
instances: [a100, a200]
seeds: 1-3
clock: work
baseline: mdm-grasp-rc
variants:
  mdm-grasp-rc: {time: 5s}
  mpo:          {time: 5s, ranking: [ratio, uses]}
  mpo-feedback: {time: 5s}
