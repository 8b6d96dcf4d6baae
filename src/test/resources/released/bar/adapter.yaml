command: [./solve.sh]
version: 'BAR release (\S+)'
job_file: BAR.IN
# Few digits, so that the last bit of a point does not reach the deck.
number_width: 9
signs:
  success: [NORMAL END]
  no_answer: [NO EQUILIBRIUM]
