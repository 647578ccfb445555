version: 1
about: RC2-B as the paper adapted it, with an answer after each weight
source: the PyPI package python-sat
python-package: python-sat
driver: rc2_driver.py
arguments: ["{script}", "{formula}"]
max-weight: 9007199254740992 # weights may pass through a double
stop-signal: INT # the one that PySAT heeds in a SAT call
grace-seconds: 10
