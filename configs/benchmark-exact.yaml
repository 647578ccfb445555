# The built-in exact solvers, from the paper's starting size, on the 38 public models where it proves the optimum.
version: 1
instances: [Syn_2, Syn_3, Syn_4, Syn_6, Syn_8, Syn_9, Syn_12, Syn_13, Syn_14, Syn_15, Syn_16, Syn_17, Syn_21,
            Syn_22, Syn_23, Syn_27, Syn_29, Syn_30, apache, bugzilla, spins, Banking1, Banking2, CommProtocol,
            Concurrency, Healthcare1, Healthcare3, Healthcare4, Insurance, NetworkMgmt, ProcessorComm2,
            Services, Storage1, Storage2, Storage3, Storage4, SystemMgmt, Telecom]
strength: 2
tests: ub_acts
time-limit: 60
solver: [calot, linear]
