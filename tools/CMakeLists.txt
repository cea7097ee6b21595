if(JVM_STATIC)
  set(plugin_host jvm-opt-shared)
  add_jvm_executable(jvm-opt
    jvm-opt/StaticMain.cpp
    LINK JVMAllocator JVMDriver)
  jvm_link_statically(jvm-opt
    MLIRArithToLLVM MLIRControlFlowToLLVM MLIROptLib MLIRTransforms
    LLVMAsmParser LLVMBitReader LLVMBitWriter LLVMCore)
  add_dependencies(jvm-opt ${plugin_host})
else()
  set(plugin_host jvm-opt)
endif()
add_jvm_executable(${plugin_host}
  jvm-opt/jvm-opt.cpp
  LINK JVMAllocator JVMDriver)
# A pass plugin finds the dialect and the analyses in the tool that loads it.
set_target_properties(${plugin_host} PROPERTIES ENABLE_EXPORTS ON DEFINE_SYMBOL "")

add_jvm_executable(jvm-translate
  jvm-translate/jvm-translate.cpp
  LINK JVMCommandLine JVMTargetClassFile)

add_jvm_executable(jvm-aot
  jvm-aot/jvm-aot.cpp
  LINK JVMCommandLine JVMRegistration)
add_dependencies(jvm-aot JVMRuntime)

add_jvm_executable(jvm-trace NO_MLIR
  jvm-trace/jvm-trace.cpp
  LINK JVMTrace)
add_dependencies(jvm-trace JVMTraceAgent)

add_jvm_executable(jvm-reduce
  jvm-reduce/jvm-reduce.cpp
  LINK JVMCommandLine JVMRegistration)

add_jvm_executable(jvm-lsp-server
  jvm-lsp-server/jvm-lsp-server.cpp
  LINK JVMCommandLine JVMRegistration)

add_library(JVMPlugin MODULE plugin/JVMPlugin.cpp)
set_target_properties(JVMPlugin PROPERTIES
  PREFIX "" DEFINE_SYMBOL "" LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
target_link_libraries(JVMPlugin PRIVATE JVMRegistration)
jvm_use_mlir(JVMPlugin)
jvm_export(JVMPlugin)
