# The paper's comparison of incremental methods with the Tuple Number baseline. Its baseline is the one of
# paper-tuple-number.yaml, so with the same --results those jobs are not run twice.
#
# The paper gives maxh-its and sat-its the time that maxsat-its took, and the 95% formula the time that the baseline
# took to reach 95%. Here no job waits for another: each gets that time for a suite of ub_acts tests, or for 52% of it.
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
  - name: maxsat-its
    solver: maxsat-its
    step-solver: tt-open-wbo-inc
    step-time-limit: 100
    variant: a.2
  - solver: [maxh-its, sat-its]
    tests: ub_acts
    time-limit-per-test: 100
  - name: mints-95%
    solver: tt-open-wbo-inc
    ratio: 0.95
    variant: a.2
    tests: ub_acts
    time-limit-per-test: 52
