add_jvm_library(JVMTargetClassFile
  Import/Application.cpp
  Import/Class.cpp
  Import/Constants.cpp
  Import/ControlFlow.cpp
  Import/Instructions.cpp
  Import/Metadata.cpp
  Import/SSABuilder.cpp
  Import/Subroutines.cpp
  Schema.cpp
  LINK JVMDialect)
