add_jvm_library(JVMProgram
  Declarations.cpp
  Encapsulation.cpp
  FlowExtraction.cpp
  Lambdas.cpp
  Linking.cpp
  LocalClaims.cpp
  Program.cpp
  Replacements.cpp
  LINK JVMTargetClassFile)
