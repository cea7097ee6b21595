add_jvm_library(JVMMustAlias
  AliasGraph.cpp
  AliasPairs.cpp
  EarlierValues.cpp
  Frame.cpp
  MethodAliases.cpp
  MustAlias.cpp
  MustAliasPass.cpp
  Solver.cpp
  Summaries.cpp
  LINK JVMProgram)
