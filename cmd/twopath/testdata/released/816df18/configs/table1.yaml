# Table 1: how many edges appear in no local optimum. The paper prints five instances and makes its claim of all 25.
folder: paper/table1
instances: [paper]
seeds: 1-10
report: [table1]
variants:
  mdm-grasp-rc: {algorithm: mdm-grasp-rc, iterations: 1000}
