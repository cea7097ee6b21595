add_jvm_library(JVMReport
  JSON.cpp
  Report.cpp
  LINK JVMProgram)
