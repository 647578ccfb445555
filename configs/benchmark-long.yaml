# The search with two threads and more time. About an hour and a half on two cores.
version: 1
threads: 2
time-limit: 60
configurations:
  - {name: strength 2, instances: paper-public, strength: 2}
  - {name: strength 3, instances: paper-public, strength: 3}
  - {name: feature models, instances: feature-models, strength: 2}
  - {name: strength 4, instances: [spins, bugzilla, spinv, apache], strength: 4, time-limit: 300}
