add_jvm_library(JVMJava NO_MLIR
  Access.cpp
  Bootstraps.cpp
  Classes.cpp
  Effects.cpp
  Hierarchy.cpp
  Initialization.cpp
  JDKTable.cpp
  Models.cpp
  Resolution.cpp
  Selection.cpp
  Serialization.cpp
  LINK JVMClassFile)
