# Table 4: which wins are significant. It reads the runs of Table 3, and makes any that are missing.
# The two tables share a report, so it has both.
extends: table3
name: table3
folder: paper/table3
report: [table3, table4]
