version: 1
about: RC2 as it entered the MaxSAT Evaluation 2018
source: the PyPI package python-sat
program: [rc2.py, rc2]
arguments: [-c, b, "{formula}"]
max-weight: 9007199254740992 # weights may pass through a double
python-package: python-sat
