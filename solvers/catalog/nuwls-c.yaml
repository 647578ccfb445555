version: 1
about: anytime MaxSAT by local search, then tt-open-wbo-inc
source: https://github.com/shaowei-cai-group/NuWLS-c
program: [nuwls-c, nuwls-c_static, NuWLS-c, NuWLS-c_static]
arguments: ["{formula}"]
grace-seconds: 10
version-arguments: []
version-after: "c Version:"
hermax: [nuwls_c_ibr, NuWLSCIBR]
