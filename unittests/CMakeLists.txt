find_package(GTest REQUIRED)

add_jvm_executable(jvm-unittests
  ClassFile/DescriptorTest.cpp
  Constraints/InclusionSolverTest.cpp
  Defensive/DefensiveAnalysisTest.cpp
  MustAlias/AliasGraphTest.cpp
  MustAlias/MustAliasTest.cpp
  Program/ProgramTest.cpp
  Support/TextTest.cpp
  LINK JVMClassFile JVMConstraints JVMDefensive JVMMustAlias GTest::gtest_main)
add_test(NAME unittests COMMAND jvm-unittests)
