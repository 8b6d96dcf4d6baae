# CalculiX ccx. The keys are described in docs/other-solvers.md.
command: [ccx, -i, '{job}']
other_names: ['ccx_2.*', ccx_static, ccx_dynamic]
install_hint: >-
  Install CalculiX (on Debian and Ubuntu: sudo apt-get install calculix-ccx), or give its path as
  model.command: [/path/to/ccx].
version: 'CalculiX Version (\d[\w.]*)'

# With more than one thread, results differ from run to run.
environment:
  OMP_NUM_THREADS: 1
  CCX_NPROC_STIFFNESS: 1
  CCX_NPROC_RESULTS: 1
  CCX_NPROC_EQUATION_SOLVER: 1
  NUMBER_OF_CPUS: 1
  OPENBLAS_NUM_THREADS: 1
  MKL_NUM_THREADS: 1
  LC_ALL: C

# ccx cuts a job's name at a blank, and a number after 20 characters.
job_file: job.inp
number_width: 20
placeholders: dollar
includes: calculix
reader: calculix

signs:
  success: [Job finished]
  no_answer:
    - '^ *\*ERROR: (too many cutbacks|increment size smaller than minimum|solution seems to diverge)'
    - '^ *\*ERROR(:| in \w+:) no convergence'
    - 'matrix found to be singular'
  broken:
    - '\*ERROR'
    # ccx goes on without a card or parameter that it does not know. Only a parameter of a card
    # that asks for output cannot change the results, and passes where the message names that card.
    - 'Card image cannot be inter'
    - '^ *\*WARNING(?!.*(PRINT|FILE)).*(parameter not recognized|Card image:)'
    - '^ *\*WARNING reading \*\w+ PRINT: .* does not exist'
  logs: [spooles.out]
