# What `twopath compare` starts from. It adds the variants that it is given.
instances: [a100, a200]
seeds: 1-5
baseline: mdm-grasp-rc
variants:
  mdm-grasp-rc: {algorithm: mdm-grasp-rc, time: 1s}
