# Table 4: which wins are significant. It has the runs and the report of Table 3.
extends: table3
name: table3
folder: paper/table3
