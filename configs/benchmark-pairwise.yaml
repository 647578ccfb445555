# The search at strength 2, with its peers in the same run where they are found. About 5 minutes with -j 2.
version: 1
instances: paper-public
strength: 2
configurations:
  - {name: covsat 10 s, time-limit: 10, seed: 1..3}
  - {name: covsat default}
  - {name: covsat quick, quick: true}
  - {name: PICT, solver: pict}
  - name: TCA-opt 10 s
    solver: tca-opt
    time-limit: 10
    seed: 1
    # In an earlier survey it had its last size within half a second on all the others.
    instances: [Syn_1, Syn_5, Syn_8, Syn_10, Syn_11, Syn_12, Syn_17, Syn_18, Syn_19, Syn_20, Syn_24, Syn_25,
                Syn_26, Syn_28, Syn_29, apache, gcc, spinv, Healthcare4, ProcessorComm1, Services]
