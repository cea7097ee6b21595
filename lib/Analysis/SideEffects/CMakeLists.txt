add_jvm_library(JVMSideEffects
  SideEffects.cpp
  SideEffectsPass.cpp
  LINK JVMMustAlias JVMPointsTo)
