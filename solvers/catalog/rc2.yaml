version: 1
about: core-guided MaxSAT from PySAT; prints a model only at the optimum
source: the PyPI package python-sat
program: [rc2.py, rc2]
arguments: [-vv, "{formula}"] # one -v prints no model
max-weight: 9007199254740992 # weights may pass through a double
python-package: python-sat
