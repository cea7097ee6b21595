add_jvm_library(JVMCommandLine
  CommandLine.cpp
  Terminal.cpp
  LINK JVMDialect)
