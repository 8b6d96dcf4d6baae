# OpenSees as a Python module. The keys are described in docs/other-solvers.md.
command: [python3, '{deck}']
other_names: [python]
install_hint: >-
  Install Python 3 and OpenSeesPy (python3 -m pip install openseespy) or conda-forge's package
  opensees, or give the interpreter as model.command: [/path/to/python].

environment:
  OMP_NUM_THREADS: 1
  OPENBLAS_NUM_THREADS: 1
  MKL_NUM_THREADS: 1
  LC_ALL: C
  PYTHONUTF8: 1
  PYTHONDONTWRITEBYTECODE: 1
  # A script that ends by showing a plot must not wait for its window to be closed.
  MPLBACKEND: Agg

placeholders: dollar
includes: python
reader: opensees

# An exception shows in Python's exit code.
signs: opensees
