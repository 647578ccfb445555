version: 1
name: stored
instances: model.pict
results: results
disk-limit: 1G
slurm: {partition: main, memory: 2G}
seed: 1
configurations:
  - solver: auto
  - name: Linear
    solver: linear
    variant: [a.0, a.1]
    tests: 7
  - {name: budget, problem: tn, tests: 2}
