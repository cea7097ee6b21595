add_jvm_library(JVMTransforms
  CastElim.cpp
  Devirt.cpp
  LoadElim.cpp
  LINK JVMProgram)
