version: 1
about: anytime MaxSAT with polarity heuristics and local search
source: https://github.com/alexander-nadel-academic/tt-open-wbo-inc
program: [tt-open-wbo-inc, tt-open-wbo-inc-Glucose4_1_static, tt-open-wbo-inc-IntelSATSolver_static]
arguments: ["{formula}"]
# No seed flags: only the Glucose build has them, and they do not reach its local search.
max-weight: 9223372036854775807
grace-seconds: 10
version-arguments: []
version-after: "c Version:"
hermax: [tt_openwbo_inc, TTOpenWBOInc]
