add_jvm_library(JVMCommandLine
  CommandLine.cpp
  LINK JVMDialect)
