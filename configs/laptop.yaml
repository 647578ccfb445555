# The paper's experiments cut down for a laptop: about half an hour with -j 2.
version: 1
strength: 2
memory-limit: 8G
configurations:
  # The smallest suite.
  - {name: CALOT a.0, solver: calot, whole-formula: true, instances: &all paper-public, tests: ub_acts, time-limit: &limit 20}
  - {name: linear a.0, solver: linear, whole-formula: true, instances: *all, tests: ub_acts, time-limit: *limit}
  - {name: RC2-B a.0 wpm, solver: rc2-b, weights: linear, instances: *all, tests: ub_acts, time-limit: *limit}
  - {name: tt-open-wbo-inc a.1, solver: tt-open-wbo-inc, variant: a.1, instances: *all, tests: ub_acts, time-limit: *limit}
  - {name: loandra a.1, solver: loandra, variant: a.1, instances: segall, tests: ub_acts, time-limit: *limit}
  # Coverage by each number of tests.
  - name: tuple number
    solver: tt-open-wbo-inc
    problem: tn
    variant: a.2
    instances: &four [spins, bugzilla, Syn_7, Healthcare2]
    tests: 1..ub_acts
    time-limit-per-test: 1
  - {name: maxsat-its, solver: maxsat-its, step-solver: tt-open-wbo-inc, step-time-limit: 1, variant: a.2, instances: *four}
  - {solver: [maxh-its, sat-its], instances: *four, time-limit: *limit}
  - {name: mints-95%, solver: tt-open-wbo-inc, ratio: 0.95, variant: a.2, instances: *four, tests: ub_acts, time-limit-per-test: 0.52}
