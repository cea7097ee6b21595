add_jvm_library(JVMDefensive
  Calls.cpp
  Claims.cpp
  DefensiveAnalysis.cpp
  Findings.cpp
  Heap.cpp
  Interpreter.cpp
  Invariants.cpp
  ModelledCalls.cpp
  Pass.cpp
  Ref.cpp
  Solver.cpp
  Summaries.cpp
  LINK JVMProgram)
