# An experiment for each claim of the paper: about eight hours at most with -j 2. It wants the makers' own solvers,
# and tt-open-wbo-inc built on Glucose.
#
# The models are chosen from the paper's table of instances alone, in the order of their formulas' sizes:
# - for the smallest suite, the 17 public ones whose optimum it does not prove, and of the other 38 every fifth from the
#   first;
# - for coverage, of those that ACTS covers in at most 50 tests, every fifth from the fifth.
version: 1
strength: 2
seed: 1..3
memory-limit: 10G
package:
  title: Covering Arrays with Constraints as MaxSAT Benchmarks
  authors: [{name: The covsat authors, affiliation: The covsat project}]
configurations:
  - &smallest
    name: CALOT a.0
    solver: calot
    whole-formula: true
    tests: ub_acts
    time-limit: 70
    instances: [Concurrency, SystemMgmt, Healthcare2, Syn_7, spins, ProcessorComm1, Healthcare3, Syn_15, Syn_16, spinv,
                Syn_26, Syn_14, Syn_11, Syn_1, Storage5, Syn_24, Syn_12, gcc, Syn_10, Syn_25, Syn_18, Syn_20, Syn_5,
                Syn_19, Syn_28]
  - {<<: *smallest, name: linear a.0, solver: linear}
  - {<<: *smallest, name: RC2-B a.0, solver: rc2-b-anytime, weights: [unit, linear]}
  - {<<: *smallest, name: loandra, solver: loandra, variant: [a.0, a.1]}
  - {<<: *smallest, name: tt-open-wbo-inc, solver: &tt tt-open-wbo-inc-no-nuwls, variant: [a.0, a.1]}
  # A control for the solver's version: today's defaults start with a local search that the paper's did not have.
  - {<<: *smallest, name: tt-open-wbo-inc with NuWLS, solver: tt-open-wbo-inc, seed: 1}
  # As in the paper, a test gets the same time from the baseline and from maxsat-its.
  - name: tuple number
    solver: *tt
    problem: tn
    variant: a.2
    tests: 1..ub_acts
    time-limit-per-test: 1
    instances: &few [Banking2, Telecom, ProcessorComm1, Syn_9, Syn_30, Syn_21, Syn_1, Syn_24]
  - {name: maxsat-its, solver: maxsat-its, step-solver: *tt, step-time-limit: 1, variant: a.2, instances: *few}
  - {solver: [maxh-its, sat-its], time-limit: 50, instances: *few}
