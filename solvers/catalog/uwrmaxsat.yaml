version: 1
about: core-guided MaxSAT with sorting networks
source: https://github.com/marekpiotrow/UWrMaxSat
program: [uwrmaxsat]
arguments: [-m, -no-par, "{formula}"] # -no-par keeps SCIP off a second core
max-weight: 9223372036854775807
