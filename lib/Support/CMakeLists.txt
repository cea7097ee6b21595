add_jvm_library(JVMSupport NO_MLIR
  StagedFile.cpp
  Startup.cpp
  Suggestion.cpp
  Text.cpp
  TextFile.cpp)
