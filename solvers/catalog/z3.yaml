version: 1
about: the optimiser of the Z3 theorem prover
source: the Debian package z3
program: [z3]
arguments: [-wcnf, -model, "{formula}"]
seed-arguments: ["sat.random_seed={seed}"]
max-weight: 2147483647 # larger weights wrap round in silence
stop-signal: INT # on TERM it prints nothing
version-arguments: [--version]
version-after: version
