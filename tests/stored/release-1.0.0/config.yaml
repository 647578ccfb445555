name: stored
instances: model.pict
results: results
catalog: scripted.yaml
configurations:
  - {solver: auto, strength: 2..3}
  - {solver: maxsat-its}
  - {solver: scripted, seed: 1..2}
  - {solver: generic, solver-path: ./solver.sh, time-limit: 60}
