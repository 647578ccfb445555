# RC2, Loandra and tt-open-wbo-inc side by side, in under a minute, on models that come with covsat.
version: 1
instances: [../instances/autonomous-driving.acts, ../instances/shop.pict, ../instances/printer.ctw]
solver: [rc2, loandra, tt-open-wbo-inc]
tests: 40
time-limit: 5
