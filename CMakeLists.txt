cmake_minimum_required(VERSION 3.20)

list(APPEND CMAKE_MODULE_PATH "${CMAKE_CURRENT_SOURCE_DIR}/cmake")
project(jvm-opt VERSION 0.1.0 LANGUAGES C CXX)

option(JVM_BUILD_TESTS "Build the lit and GoogleTest suites" ${PROJECT_IS_TOP_LEVEL})
option(JVM_ASSERTIONS "Keep assertions in a release build" OFF)
option(JVM_WERROR "Treat compiler warnings as errors" OFF)

include(JVMToolchain)
include(AddJVM)

add_subdirectory(include/jvm)
add_subdirectory(lib)
add_subdirectory(tools)
if(JVM_BUILD_TESTS)
  enable_testing()
  add_subdirectory(unittests)
  add_subdirectory(test)
endif()
