add_jvm_library(JVMHierarchy
  Claims.cpp
  ClosedWorld.cpp
  HierarchyPass.cpp
  Survey.cpp
  LINK JVMProgram)
