version: 1
about: anytime MaxSAT, the current Loandra
source: https://github.com/jezberg/loandra (rename the program to loandra-2025)
program: [loandra-2025]
dialect: "2022" # given the classic dialect, it takes hard clauses for soft
arguments: [-print-model, "{formula}"]
seed-arguments: ["-rnd-seed={seed}", -rnd-freq=0.02]
grace-seconds: 20
version-arguments: []
version-after: "c Version:"
