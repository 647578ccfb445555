# The paper's Tuple Number experiment: how many tuples each number of tests can cover.
version: 1
instances: paper
strength: 2
seed: 1..3
memory-limit: 18G
slurm: {memory: 23G}
configurations:
  - name: tuple number
    solver: tt-open-wbo-inc
    problem: tn
    variant: a.2
    tests: 1..ub_acts
    time-limit-per-test: 100
