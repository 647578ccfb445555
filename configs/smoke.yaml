# A first experiment: the example models and the built-in solvers. It needs nothing else, and takes a few seconds.
version: 1
instances: [../instances/autonomous-driving.acts, ../instances/printer.ctw]
seed: [1, 2]
configurations:
  - solver: [auto, greedy, wpm1, maxsat-its, maxh-its]
  - solver: [calot, linear]
    variant: [a.0, a.1]
    tests: 16
  - name: tuple number
    problem: tn
    solver: search
    quick: true
    tests: 1..13
    seed: 1
  - name: 95%
    solver: search
    quick: true
    ratio: 0.95
