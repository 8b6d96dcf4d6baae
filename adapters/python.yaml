# A Python function, which call_function.py calls. The keys are described in docs/other-solvers.md.
# The caller does not read its argument. Limen follows it to the function's imports and files.
command: [python3, _limen/call_function.py, '{deck}']
other_names: [python]
install_hint: Install Python 3, or give the interpreter as model.command, such as [/path/to/python].

environment:
  OMP_NUM_THREADS: 1
  OPENBLAS_NUM_THREADS: 1
  MKL_NUM_THREADS: 1
  LC_ALL: C
  PYTHONUTF8: 1
  PYTHONDONTWRITEBYTECODE: 1
  MPLBACKEND: Agg

includes: python
reader: opensees

# An exception shows in Python's exit code.
signs: opensees
