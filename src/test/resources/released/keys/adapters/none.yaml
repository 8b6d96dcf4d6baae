command: [solve, '{job}']
placeholders: dollar
includes: none
reader: table
other_names: ['solve_2.*']
install_hint: Install it.
version: 'release (\S+)'
environment: {OMP_NUM_THREADS: 1}
job_file: MODEL.IN
number_width: 12
signs:
  success: [NORMAL END]
  no_answer: [NO EQUILIBRIUM]
  broken: [ERROR]
  recovered: RECOVERED
  logs: [solve.log]
