# Any program: the study gives model.command. The keys are described in docs/other-solvers.md.
install_hint: Install it, or give its path as the first item of model.command.

environment:
  OMP_NUM_THREADS: 1
  OPENBLAS_NUM_THREADS: 1
  MKL_NUM_THREADS: 1
  LC_ALL: C

signs:
  no_answer: ['(?i)^\s*limen: no answer']
