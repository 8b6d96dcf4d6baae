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

# Sorted from the sources of ccx 2.20 and of its development version of August 2026.
signs:
  success: [Job finished]
  no_answer:
    - '^ *\*ERROR: (too many (cutbacks|iterations needed)|increment size smaller than minimum|solution seems to diverge)'
    - '^ *\*ERROR(:| in \w+:) no convergence(?! in incplas)'
    - '^ *\*ERROR in (calcstabletimeinc\w+:|compdt;)'
    - 'matrix found to be singular'
  # After the two exceptions, ccx repeats the increment.
  broken: ['\*ERROR(?!: no convergence in incplas| in con2phys: too many iterations)']
  logs: [spooles.out]

  complaint: ['^[ *]*(WARNING|ERROR)']
  continuation: ['^ *\*WARNING reading .*\. Card image:']

  harmless:
    - 'no convergence in incplas|increment is recalculated|switch to routine ddebdf'
    # Requests for output. If the study needs one, reading it fails.
    - '^\*WARNING reading [^:]*(PRINT|FILE|OUTPUT)\b(?!.*does not exist)'
    - 'parameter not recognized.* reading [^:]*(PRINT|FILE|OUTPUT|HEADING|RESTART)\b'
    - 'Card image: \*PREPRINT'
    # The materials that ccx makes up for its own point elements.
    - 'assigned to material (MASS|SPRING|DASHPOT|GAP) in a'
    - '^\*WARNING in (elprints|frd\w*|printout\w+|estimator|patch\.f|results: SDV)'
    - 'output( was)? requested|output (option|request) is removed|error estimator output|sectors? will be plotted'
    # Choices of method, which change the way to the result and not the result.
    - 'the default solver is used|scaling solver will be used|asymmetric eigenvalue solver'
    - 'the defaults \(1,1\) are used|the (minimum|initial) increment (is|\S+ exceeds)|a time point precedes'
    - 'the initial time increment defined by the user will not|number of data points:.* is smaller than 2'
    - 'initial (mass flow|condition)|it is advised to define the temperature|it will be changed to dof'
    - 'hard behavior is by default reduced|SMALL SLIDING cannot be used|is obsolete|STORAGE=YES is deactivated'
    # Notes that come with every deck of a kind.
    - '1-D or 2-D elements may cause problems|very close to the rotation axis'
    - 'one of the frequencies is zero|too many modal damping coefficients'
    - 'end value in set .* replaced by n[ke]'
    - 'in gen3dforc: applied moment .* is taken into account'
    - 'specifying a normal 3-D element|no degrees of freedom in the model'
    - 'in gentiedmpc: DOF \d+ of node \d+ is not active'
    # What Abaqus spells out, and ccx does anyway.
    - 'reading \*ORIENTATION: parameter not recognized: DEFINITION=COORDINATES'

  defaulted:
    - 'the following default will be used|default value was used|a default of \S+ is taken|taken as default'
    - 'alpha is (smaller|greater) .* is reset|no # of physical sectors|implicite?ly (taken )?equal'

  dropped:
    - 'Card image cannot be inter|parameter not ?recognized'
    - '^\*WARNING reading .* does not exist|\*RIGID BODY: no set defined|slave contact surface does not exist'
    - 'no amplitude definition is allowed|\*AMPLITUDE definition .* has no data points|9th entry and above will be discarded'
    - 'constrain(t cannot be|ed) applied|no MPC is generated for the mean rotation definition'
    - 'has no rotational degrees of freedom|centrifugal loading cannot be combined|no analysis option was chosen'
    - 'loads and boundary conditions in this node are not taken into account'

  # Left to the analyst, since they are faults in some models and usual in others: nodes of a *TIE
  # or a cyclic symmetry without a partner, a material without a density or a conductivity, numbers
  # in a set beyond the mesh, strains past the hardening curve, a linear solver or a material law
  # that goes on unconverged, and the range checks of fluid networks.
