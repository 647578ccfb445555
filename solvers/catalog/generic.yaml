version: 1
about: any solver that speaks the MaxSAT Evaluation's protocol, named with --solver-path
source: https://maxsat-evaluations.github.io
dialect: "2022"
arguments: ["{formula}", "{time-limit}"]
