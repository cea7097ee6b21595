# The tests replay inputs with jvm-fuzz. `tools/dev fuzz` builds jvm-libfuzzer.
add_library(JVMFuzzTargets STATIC Parsers.cpp Pipeline.cpp)
target_link_libraries(JVMFuzzTargets PRIVATE JVMDefensive JVMMustAlias JVMTransforms)
jvm_use_mlir(JVMFuzzTargets)
add_jvm_executable(jvm-fuzz NO_INSTALL jvm-fuzz.cpp LINK JVMFuzzTargets)

if(CMAKE_CXX_FLAGS MATCHES "fuzzer-no-link")
  add_jvm_executable(jvm-libfuzzer NO_INSTALL jvm-fuzz.cpp LINK JVMFuzzTargets)
  target_compile_definitions(jvm-libfuzzer PRIVATE JVM_LIBFUZZER)
  target_link_options(jvm-libfuzzer PRIVATE -fsanitize=fuzzer)
endif()
