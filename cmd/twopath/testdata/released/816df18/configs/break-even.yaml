# Longer runs of the baseline. A report that has them beside Table 3's runs finds the break-even
# also where the baseline needs more iterations than MPO's time gave it.
folder: paper/break-even
instances: [paper]
seeds: 1-10
report: [break-even]
variants:
  mdm-grasp-rc: {algorithm: mdm-grasp-rc, iterations: 2500}
