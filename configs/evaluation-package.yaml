# A benchmark submission for the MaxSAT Evaluation: covsat package configs/evaluation-package.yaml
# Put your own names under authors before you send it.
version: 1
name: covering-arrays
package:
  title: Covering Arrays with Constraints as MaxSAT Benchmarks
  authors:
    - name: The covsat authors
      affiliation: The covsat project
  domain: >
    The models describe compilers, model checkers, an issue tracker and industrial products.
    Each can formula has as many rows as a greedy generator needed, so the first solution is easy and the optimum is not.
instances: [spins, spinv, bugzilla, gcc, Banking1, Banking2, CommProtocol, Healthcare2, Healthcare3, Healthcare4,
            NetworkMgmt, ProcessorComm1, ProcessorComm2, Services, Storage4, Storage5, SystemMgmt, Telecom]
strength: 2
configurations:
  - name: can
    tests: ub_acts
    variant: [a.0, a.1]
    weights: [unit, linear]
  - name: tn
    problem: tn
    variant: a.2
    tests: 5
