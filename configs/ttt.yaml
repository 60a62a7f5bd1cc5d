# Figure 1: time to target. Each run goes on to the lowest target; its trace gives the time to the others.
folder: paper/ttt
instances: [a100-1]
seeds: 1-100
targets: [679, 675]
baseline: mdm-grasp-rc
# The claims name the paper's seconds, so the report also has the times at its pace.
reference_clock: true
report: [ttt]
variants:
  mpo:          {algorithm: mpo, num_fix: 80, time: 60s}
  mdm-grasp-rc: {algorithm: mdm-grasp-rc, time: 60s}
