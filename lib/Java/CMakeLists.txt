add_jvm_library(JVMJava NO_MLIR
  Access.cpp
  Classes.cpp
  Effects.cpp
  Hierarchy.cpp
  Initialization.cpp
  JDKTable.cpp
  Models.cpp
  Resolution.cpp
  Selection.cpp
  LINK JVMClassFile)
