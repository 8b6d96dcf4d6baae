# OpenSees with its Tcl interpreter. The keys are described in docs/other-solvers.md.
command: [OpenSees, '{deck}']
other_names: [opensees]
install_hint: >-
  Get OpenSees from https://opensees.berkeley.edu or from conda-forge (package opensees) and put it
  on the PATH, or give its path as model.command: [/path/to/OpenSees].
version: '^\s*Version (\d[\w.]*)'

environment:
  OMP_NUM_THREADS: 1
  OPENBLAS_NUM_THREADS: 1
  MKL_NUM_THREADS: 1
  LC_ALL: C

placeholders: square
includes: tcl
reader: opensees

# Sorted from the sources of OpenSees 3.8.0, which exits with 0 after all of these.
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

  # Many messages have no word of warning, only the name of a C++ method.
  complaint:
    - '\b(WARNING|WANRING|ERROR)\b'
    - '(?i)^\W*(\w+ )?(warning|error)\b(?!\s*[=:]?\s*[-+]?\.?\d\S*\s*$)'
    - '^\W*([\w*]+ +){0,2}[A-Z]\w*:(:~?\w+|\w+\(\))'
    - '\wWarning: '
  continuation:
    - '^\s*(yet specified, )?\S+ default will be used'
    - '^(model for|exists in the model|does not exist in model|already exists in model)'

  harmless:
    # A step that fails. If it is not repeated with success, "analyze failed" follows.
    - '\bCTest\w+::test\(\) - (failed to converge|iteration|last)'
    - '::(solveCurrentStep|analyze)\(\) *-+ *([Tt]he |failed at time)'
    - '\w+(Solver|SuperLU)::solve\b.*(singular|factorization|aii <)|(numeric analysis|solving) returns'
    - 'failed to get compatible|section failed in setTrial|failed setTrialSectionDeformations|singular section stiffness'
    - 'failed to invert section stiffness|domain failed in update|(model )?failed to update (for new dU|the domain)'
    - '::(newStep|update)\b.*(failed in solver|imaginary roots)'
    # Choices of method, which change the way to the result and not the result.
    - 'WARNING analysis \w+ (dt tFinal )?- no .* specified'
    - 'numIncr set to 0, 1 assumed|eigen solver is VERY SLOW|Unsymmetric matrix assumed'
    - 'is numerically undetermined or infinite'
    # Every analysis with this integrator starts so: from rest.
    - 'CentralDifference::domainChanged\(\) - assuming Ut-1 = Ut'
    # Notes.
    - 'ignoring nodes and using specified local x vector|DO NOT USE THE "?\w+"? MATERIAL'
    - 'node already constrained|node may already be constrained|- ey[pn] [<>] 0, setting'
    - '\b(Pending)?(Deprecation|Future|Resource|Syntax)Warning: |UserWarning: .*(non-interactive|non-GUI backend)'

  defaulted:
    - 'from section is zero, using|continuing with GJ = 0|is set to 0|setting eta to 0|assuming Dmax'
    - 'Making the value|Scaling ratios down|zero damping will be applied|[Rr]eset numModes'

  dropped:
    # Loads and ground motions.
    - 'load type unknown|does not deal with load type|load to add of incorrect size|addInertiaLoadToUnbalance'
    - '::add(Nodal|Elemental)Load\(\)|::addMotion|NodalLoad::applyLoad|Node::?(setR|getRV)\(\)'
    - '(Series|Motion).*[Cc]ould not open|PathTimeSeries.*(data|NOT EVEN)'
    # Masses and damping.
    - 'Node::setMass|NO MODAL DAMPING APPLIED'
    # Nodes, elements and constraints.
    - 'Domain::add(Element|Node|MP_Constraint|SP_Constraint|LoadPattern)\b'
    - '::setDomain.*(does not exist|differing dof|can ?not handle|zero length|not compatible|only works|no node|GARBAGE)'
    - 'ignoring constrain|Rigid(Beam|Rod)::|homogeneous constraint assumed|non-varyng assumed|rigid joint zones not implemented'
    # Settings, and columns of a recorder.
    - 'can''t set \w+ integrator in|dof is fixed or constrained|zero reference load'
    - 'Recorder - invalid dof'

  # Left to the analyst, since they are faults in some models and usual in others: a zeroLength
  # element with a length, a diaphragm's node out of its plane, an analysis or handler that is set
  # again without wipeAnalysis, and an eigenvalue solver that fails.
