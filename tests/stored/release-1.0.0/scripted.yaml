program: ./solver.sh
arguments: ["{formula}"]
seed-arguments: []
version-arguments: [--version]
version-after: scripted
