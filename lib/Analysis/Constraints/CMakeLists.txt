add_jvm_library(JVMConstraints
  AnnotatedPointsTo.cpp
  ConstraintPTAPass.cpp
  InclusionSolver.cpp
  SideEffects.cpp
  SideEffectsPass.cpp
  LINK JVMMustAlias JVMPointsTo)
