# Every table and figure of the paper, and a verdict on each claim, with short limits for Table 2's
# proofs and Figure 1's runs. It shares Table 3's runs with table3 and reproduce. Its other runs and
# its report have places of their own, so that they never replace those with longer limits.
folder: paper
report_folder: paper/short
experiments:
  - table3
  # The claims are about the moment 10.3 s at the paper's pace. Either limit takes a run beyond it, on
  # any machine. Most runs end at the iterations, after about 2 s.
  - {extends: ttt, name: ttt-short, set: {iterations: 6000, time: 12s}}
  - {extends: table2, name: table2-short, set: {solver_time: 2500ms}}
