instances: [a100, light100-1, wide100-1, sparse100-1]
seeds: 1-5
baseline: mdm-grasp-rc
variants:
  mdm-grasp-rc: {time: 500ms}
  pool:         {algorithm: mdm-grasp-rc, time: 500ms, pool: [3, 30]}
