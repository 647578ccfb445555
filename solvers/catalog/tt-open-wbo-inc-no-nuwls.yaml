version: 1
about: tt-open-wbo-inc without the local search that it gained after the paper, which costs 15 s or more at the start
source: https://github.com/alexander-nadel-academic/tt-open-wbo-inc (the paper's runs on Glucose 4.1)
program: [tt-open-wbo-inc, tt-open-wbo-inc-Glucose4_1_static, tt-open-wbo-inc-IntelSATSolver_static]
arguments: [-nuwls_mode=0, "{formula}"]
max-weight: 9223372036854775807
grace-seconds: 10
version-arguments: []
version-after: "c Version:"
