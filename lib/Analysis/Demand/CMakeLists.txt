add_jvm_library(JVMDemand
  AssignmentGraph.cpp
  CallStacks.cpp
  DemandAnalysis.cpp
  FlowsTo.cpp
  Pass.cpp
  PointsTo.cpp
  Refinement.cpp
  SetAlgebra.cpp
  Source.cpp
  LINK JVMPointsTo)
