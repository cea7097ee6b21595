add_jvm_library(JVMSupport NO_MLIR
  StagedFile.cpp
  Suggestion.cpp
  Text.cpp)
