find_package(GTest REQUIRED)

add_jvm_executable(jvm-unittests
  ClassFile/DescriptorTest.cpp
  Support/TextTest.cpp
  LINK JVMClassFile GTest::gtest_main)
add_test(NAME unittests COMMAND jvm-unittests)
