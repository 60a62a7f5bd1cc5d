# Local branching against the baseline and MPO, at equal CPU time. It needs a MIP engine.
instances: [a100, a200]
seeds: 1-3
baseline: mdm-grasp-rc
variants:
  local-branching: {time: 4s, solver_time: 2s}
  mpo:             {time: 4s}
  mdm-grasp-rc:    {time: 4s}
