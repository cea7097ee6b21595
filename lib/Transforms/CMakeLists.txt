add_jvm_library(JVMTransforms
  CastElim.cpp
  Devirt.cpp
  LINK JVMProgram)
