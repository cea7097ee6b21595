add_jvm_library(JVMJava NO_MLIR
  Access.cpp
  Bootstraps.cpp
  Classes.cpp
  DeclaredReflection.cpp
  Effects.cpp
  Hierarchy.cpp
  Initialization.cpp
  JDKTable.cpp
  MetadataParser.cpp
  Models.cpp
  Resolution.cpp
  Resources.cpp
  Selection.cpp
  Serialization.cpp
  Services.cpp
  LINK JVMClassFile)
