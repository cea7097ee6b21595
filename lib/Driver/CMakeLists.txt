add_jvm_library(JVMDriver
  Driver.cpp
  Flags.cpp
  OptMain.cpp
  PipelineText.cpp
  Summary.cpp
  LINK JVMCommandLine JVMRegistration JVMReport)
