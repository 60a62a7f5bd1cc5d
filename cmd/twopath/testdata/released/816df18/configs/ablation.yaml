# What each part of hub-search is worth.
instances: [a100-1, sparse100-101, sparse300-101, light100-101, light300-101, wide100-101, wide300-101, regional100-101, regional300-101]
seeds: 1-3
clock: work
baseline: hub-search
report: [comparison]
variants:
  hub-search: {time: 3s}
  less:       {algorithm: hub-search, time: 3s, without: [hubs, annealing, weighting]}
