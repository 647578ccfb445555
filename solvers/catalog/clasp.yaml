version: 1
about: anytime MaxSAT from the Potassco project
source: the Debian package clasp
program: [clasp]
arguments: ["--quiet=1,0", "{formula}"] # every cost, but only the last model
seed-arguments: ["--seed={seed}", --rand-freq=0.02] # the seed does nothing alone
max-weight: 2147483647
version-arguments: [--version]
version-after: version
