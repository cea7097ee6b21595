add_jvm_library(JVMDialect
  Annotations.cpp
  Claims.cpp
  Diagnostics.cpp
  JavaBootstraps.cpp
  JavaHierarchy.cpp
  JVMAttrs.cpp
  JVMDialect.cpp
  JVMFolds.cpp
  JVMOps.cpp
  JVMOpsGenerated.cpp
  JVMSymbols.cpp
  JVMSyntax.cpp
  Obstacles.cpp
  Settings.cpp
  Source.cpp
  LINK JVMJava)
