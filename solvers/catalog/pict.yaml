version: 1
about: a peer for benchmarks; greedy
source: https://github.com/microsoft/pict
program: [pict]
protocol: pict
arguments: ["{model}", "/o:{strength}", "{seed-arguments}"]
seed-arguments: ["/r:{seed}"]
