# All that Limen needs to know of a solver. The keys are described in docs/other-solvers.md.
command: [python3, catenary.py]
install_hint: Install Python 3.
version: 'CATENARY release (\S+)'
job_file: CABLE.IN
signs:
  success: [NORMAL END]
  no_answer: [NO EQUILIBRIUM]
