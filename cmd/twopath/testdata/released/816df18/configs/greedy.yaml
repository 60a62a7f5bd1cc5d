instances: [a100, light100-1, wide100-1, sparse100-1]
seeds: 1-3
baseline: mdm-grasp-rc
variants:
  greedy:
    command: [python3, greedy.py, "{edges}", "{demands}", "{seed}", "{time}", "{solution}", "{trace}"]
    time: 1s
    label: Randomised greedy
  mdm-grasp-rc: {same_time_as: greedy}
