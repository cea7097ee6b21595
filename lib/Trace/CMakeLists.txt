add_jvm_library(JVMTrace NO_MLIR
  Command.cpp
  DefinedClasses.cpp
  LogReader.cpp
  MetadataFile.cpp
  Trace.cpp
  LINK JVMClassFile JVMSupport)

# What traced JVMs load. It uses no LLVM, and brings its own C++ library, which it does not export.
file(GLOB jdks /usr/lib/jvm/java-17-*/include)
find_path(JVM_JVMTI_HEADERS jvmti.h HINTS ${jdks} "$ENV{JAVA_HOME}/include" REQUIRED)
add_library(JVMTraceAgent MODULE
  Agent/Agent.cpp
  Agent/ClassBytes.cpp
  Agent/ClassOrigins.cpp
  Agent/CodeInsertion.cpp
  Agent/Hooks.cpp
  Agent/Inspection.cpp
  Agent/JNIHooks.cpp
  Agent/JavaHooks.cpp
  Agent/Log.cpp
  Agent/NativeHooks.cpp
  Agent/Reflection.cpp)
target_include_directories(JVMTraceAgent SYSTEM PRIVATE
  "${JVM_JVMTI_HEADERS}" "${JVM_JVMTI_HEADERS}/linux")
target_compile_options(JVMTraceAgent PRIVATE -fno-sanitize=all)
target_link_options(JVMTraceAgent PRIVATE -fno-sanitize=all -static-libstdc++ -static-libgcc
  LINKER:--exclude-libs,ALL LINKER:-Bsymbolic LINKER:--gc-sections)
target_link_libraries(JVMTraceAgent PRIVATE ${CMAKE_DL_LIBS})
set_target_properties(JVMTraceAgent PROPERTIES
  CXX_VISIBILITY_PRESET hidden LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib/jvm-opt")
if(JVM_INSTALL)
  install(TARGETS JVMTraceAgent LIBRARY DESTINATION lib/jvm-opt)
endif()
