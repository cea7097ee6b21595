add_jvm_library(JVMProgram
  ClassTable.cpp
  Declarations.cpp
  Dispatch.cpp
  Effects.cpp
  Encapsulation.cpp
  FlowExtraction.cpp
  Hierarchy.cpp
  JDKMethods.cpp
  Lambdas.cpp
  LocalClaims.cpp
  Models.cpp
  Program.cpp
  Replacements.cpp
  Resolution.cpp
  LINK JVMTargetClassFile)
