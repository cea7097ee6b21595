find_package(GTest REQUIRED)

add_jvm_executable(jvm-unittests
  ClassFile/DescriptorTest.cpp
  Constraints/InclusionSolverTest.cpp
  MustAlias/AliasGraphTest.cpp
  MustAlias/MustAliasTest.cpp
  Support/TextTest.cpp
  LINK JVMClassFile JVMConstraints JVMMustAlias GTest::gtest_main)
add_test(NAME unittests COMMAND jvm-unittests)
