version: 1
about: MaxSAT by implicit hitting sets; needs CPLEX to build
source: https://github.com/fbacchus/MaxHS
program: [maxhs]
arguments: [-printSoln, -printBstSoln, "{formula}"] # the second flag is for interrupted runs
max-weight: 9007199254740992 # CPLEX works in doubles
grace-seconds: 20
version-arguments: [-version]
version-after: MaxHS
