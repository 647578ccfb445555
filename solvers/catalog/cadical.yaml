version: 1
about: a SAT solver, for --problem sat
source: the Debian package cadical
program: [cadical]
dialect: cnf
arguments: [-q, "{formula}"]
version-arguments: [--version]
