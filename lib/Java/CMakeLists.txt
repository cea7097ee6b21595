add_jvm_library(JVMJava NO_MLIR
  Classes.cpp
  LINK JVMClassFile)
