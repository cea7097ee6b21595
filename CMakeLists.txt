cmake_minimum_required(VERSION 3.21)

list(APPEND CMAKE_MODULE_PATH "${CMAKE_CURRENT_SOURCE_DIR}/cmake")
project(jvm-opt VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "Points-to analyses and optimizations for Java bytecode, on MLIR")

option(JVM_BUILD_TESTS "Build the lit and GoogleTest suites" ${PROJECT_IS_TOP_LEVEL})
option(JVM_INSTALL "Add the install rules and the CMake package" ${PROJECT_IS_TOP_LEVEL})
option(JVM_ASSERTIONS "Keep assertions in a release build" OFF)
option(JVM_STATIC "Link LLVM and MLIR into jvm-opt, if their static libraries are installed" ON)
option(JVM_WERROR "Treat compiler warnings as errors" OFF)

include(JVMToolchain)
include(AddJVM)
include(JVMStatic)

add_subdirectory(include/jvm)
add_subdirectory(lib)
add_subdirectory(tools)
if(JVM_INSTALL)
  include(JVMPackage)
endif()
if(JVM_BUILD_TESTS)
  enable_testing()
  add_subdirectory(unittests)
  add_subdirectory(test)
endif()
