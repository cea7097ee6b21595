# It links JVMSideEffects only for the clients that expect to get it from here.
add_jvm_library(JVMConstraints
  AnnotatedPointsTo.cpp
  ConstraintPTAPass.cpp
  InclusionSolver.cpp
  LINK JVMPointsTo JVMSideEffects)
