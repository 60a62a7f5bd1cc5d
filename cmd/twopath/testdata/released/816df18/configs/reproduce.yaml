# Every table and figure of the paper, and a verdict on each claim.
folder: paper
experiments:
  - table1
  - table4
  - break-even
  - ttt
  - table2
