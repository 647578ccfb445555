# How few tests cover 95% of the tuples, by the built-in search. About half a minute with -j 2.
version: 1
instances: paper-public
strength: 2
configurations:
  - {name: covsat 95%, ratio: 0.95, time-limit: 1}
