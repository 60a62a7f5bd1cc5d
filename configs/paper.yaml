# Every table and figure of the paper, and a verdict on each claim, with short limits for Table 2's
# proofs and Figure 1's runs. It shares Table 3's runs with table3 and reproduce. Its other runs and
# its report have places of their own, so that they never replace those with longer limits.
folder: paper
report_folder: paper/short
experiments:
  - table3
  # A limit in iterations takes every run beyond the moments of the claims, which are at reference
  # speed, however slow the machine and its proofs are. It is about 2 s of CPU time.
  - {extends: ttt, name: ttt-short, set: {iterations: 6000}}
  - {extends: table2, name: table2-short, set: {solver_time: 2500ms}}
