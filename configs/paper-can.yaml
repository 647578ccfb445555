# The paper's main table: the smallest suites that SAT and MaxSAT solvers reach in two hours, starting from the size
# that ACTS gave. ACTS itself is not run; its sizes are the manifest's ub_acts.
version: 1
instances: paper
strength: 2
tests: ub_acts
seed: 1..5
time-limit: 7200
memory-limit: 18G
slurm: {memory: 23G}
configurations:
  - name: CALOT
    solver: calot
    whole-formula: true
    variant: [a.0, a.1]
  - name: RC2-B a.0
    solver: rc2-b
    weights: [unit, linear]
    seed: 0 # it is deterministic
  - name: RC2-B a.0 anytime
    solver: rc2-b-anytime
    weights: linear
    seed: 0
  - name: linear a.0
    solver: linear
    whole-formula: true
  - name: loandra
    solver: loandra
    variant: [a.0, a.1]
  - name: tt-open-wbo-inc
    solver: tt-open-wbo-inc
    variant: [a.0, a.1]
    weights: [unit, linear]
