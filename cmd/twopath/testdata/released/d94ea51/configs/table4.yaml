# Table 4: which wins are significant. It reads the runs of Table 3, and makes any that are missing.
extends: table3
name: table3
folder: paper/table3
report: [table4]
