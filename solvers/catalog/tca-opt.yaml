version: 1
about: a peer for benchmarks; local search. It prints sizes, not suites, so they cannot be verified
source: https://github.com/jkunlin/fastca (folder tca_opt)
program: [tca-opt, TCA]
protocol: tca
arguments: ["{model}", "{constraints}", "{seconds}", "{seed}"]
