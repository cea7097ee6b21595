add_jvm_library(JVMPointsTo
  Boundary.cpp
  Constraints.cpp
  Export.cpp
  Flavours.cpp
  Heap.cpp
  Introspection.cpp
  Natives.cpp
  Pass.cpp
  Propagation.cpp
  Reflection.cpp
  Selection.cpp
  SetTable.cpp
  Solver.cpp
  Translation.cpp
  WholeProgram.cpp
  LINK JVMProgram)
