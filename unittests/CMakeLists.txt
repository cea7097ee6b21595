find_package(GTest REQUIRED)

add_jvm_executable(jvm-unittests NO_INSTALL
  ClassFile/DescriptorTest.cpp
  Constraints/AnnotatedPointsToTest.cpp
  Constraints/InclusionSolverTest.cpp
  Defensive/DefensiveAnalysisTest.cpp
  Demand/DemandAnalysisTest.cpp
  Java/BootstrapsTest.cpp
  Java/HierarchyTest.cpp
  MustAlias/AliasGraphTest.cpp
  MustAlias/MustAliasTest.cpp
  PointsTo/SolverTest.cpp
  Program/ProgramTest.cpp
  Support/AllocatorTest.cpp
  Support/ConcurrentMapTest.cpp
  Support/ConcurrentSetTest.cpp
  Support/TextTest.cpp
  LINK JVMAllocator JVMClassFile JVMConstraints JVMDefensive JVMDemand JVMMustAlias
       JVMPointsTo GTest::gtest_main)
add_test(NAME unittests COMMAND jvm-unittests)

add_subdirectory(Fuzz)
