version: 1
about: core-guided MaxSAT with sorting networks
source: https://github.com/marekpiotrow/UWrMaxSat
program: [uwrmaxsat]
# SCIP would take a second core, or else the first ten minutes. A build without SCIP refuses the flag.
arguments: [-m, -no-scip, "{formula}"]
max-weight: 9223372036854775807
version-arguments: [-h]
version-after: UWrMaxSat
if-listed: [-no-scip]
hermax: [urmaxsat_comp_py, UWrMaxSAT]
