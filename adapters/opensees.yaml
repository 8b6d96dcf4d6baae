# OpenSees with its Tcl interpreter. The keys are described in docs/other-solvers.md.
command: [OpenSees, '{deck}']
other_names: [opensees]
install_hint: >-
  Get OpenSees from https://opensees.berkeley.edu and put it on the PATH, or give its path as
  model.command: [/path/to/OpenSees].
version: '^\s*Version (\d[\w.]*)'

environment:
  OMP_NUM_THREADS: 1
  OPENBLAS_NUM_THREADS: 1
  MKL_NUM_THREADS: 1
  LC_ALL: C

placeholders: square
includes: tcl
reader: opensees

# OpenSees exits with 0 after all of these.
signs:
  no_answer:
    - 'analyze failed, returned'
    # analyze returns 0 after these two, with results that are out of equilibrium.
    - 'failed to converge but going on'
    - 'could not invert flexibility'
    - '(?i)^\s*limen: no answer'
  recovered: 'limen: converged'
  broken:
    - '^    (while executing|invoked from within|\(file ".*" line \d+\))'
    - '^couldn''t read file'
    - 'FATAL'
    - 'not recognized \(disp'
    # The analysis goes on without the element load, or without the ground motion.
    - 'load type unknown'
    - '(Series|Motion).*[Cc]ould not open'
