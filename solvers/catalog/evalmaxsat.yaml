version: 1
about: core-guided MaxSAT
source: https://github.com/FlorentAvellaneda/EvalMaxSAT (commit decbd81 or later)
program: [EvalMaxSAT, EvalMaxSAT_bin, evalmaxsat]
arguments: ["{formula}"]
grace-seconds: 30 # it reads the formula again before it prints
hermax: [evalmaxsat_latest, EvalMaxSAT]
