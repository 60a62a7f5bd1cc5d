# Every table and figure of the paper, and a verdict on each claim, with short limits for Table 2 and
# Figure 1. It shares Table 3's runs with table3 and reproduce. Its other runs and its report have
# places of their own, so that they never replace those with longer limits.
folder: paper
report_folder: paper/short
experiments:
  - table3
  # At the paper's pace the claims need about 1100 iterations. MPO ends with its second step, and the
  # baseline a little after that moment. That pace ignores how long a proof takes.
  - extends: ttt
    name: ttt-short
    set: {mpo.iterations: 2000, mdm-grasp-rc.iterations: 2200, solver_time: 500ms}
  # Proofs at 70% and 75% take minutes, so no short limit lets them end. Table 3 has those at 80%.
  - {extends: table2, name: table2-short, set: {solver_time: 500ms}}
