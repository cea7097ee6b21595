# Functions that declare this project's libraries, tools and generated files.

# All that is installed and can be run or loaded.
add_custom_target(jvm-tools)

# Installs a target, and gives it one name for all other projects, whether they use find_package or
# FetchContent: JVMDefensive is JVM::Defensive, and jvm-opt is JVM::jvm-opt.
function(jvm_export target)
  string(REGEX REPLACE "^JVM" "" name ${target})
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${name})
  get_target_property(type ${target} TYPE)
  if(type STREQUAL EXECUTABLE)
    add_executable(JVM::${name} ALIAS ${target})
  else()
    add_library(JVM::${name} ALIAS ${target})
  endif()
  if(type MATCHES "EXECUTABLE|MODULE")
    add_dependencies(jvm-tools ${target})
  endif()
  if(JVM_INSTALL)
    install(TARGETS ${target} EXPORT JVMTargets
            RUNTIME DESTINATION bin LIBRARY DESTINATION lib ARCHIVE DESTINATION lib
            INCLUDES DESTINATION include)
  endif()
endfunction()

add_custom_target(jvm-generated)

# Include paths that every target shares. Generated code counts as system code.
add_library(JVMHeaders INTERFACE)
target_include_directories(JVMHeaders INTERFACE "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>")
target_include_directories(JVMHeaders SYSTEM INTERFACE
  "$<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include>")
target_compile_features(JVMHeaders INTERFACE cxx_std_20)
target_link_libraries(JVMHeaders INTERFACE JVM::LLVM)
jvm_export(JVMHeaders)

# All that a pass plugin links. The tool that loads it has the code.
add_library(JVMPluginAPI INTERFACE)
target_link_libraries(JVMPluginAPI INTERFACE JVMHeaders JVM::MLIR)
add_dependencies(JVMPluginAPI jvm-generated)
jvm_export(JVMPluginAPI)

# MLIR's headers, compiled once and reused by every target that needs MLIR.
file(CONFIGURE OUTPUT "${PROJECT_BINARY_DIR}/Precompiled.cpp" CONTENT "")
add_library(JVMPrecompiled OBJECT "${PROJECT_BINARY_DIR}/Precompiled.cpp")
target_link_libraries(JVMPrecompiled PRIVATE JVMHeaders)
target_precompile_headers(JVMPrecompiled PRIVATE
  <mlir/Bytecode/BytecodeOpInterface.h>
  <mlir/Dialect/Arith/IR/Arith.h>
  <mlir/Dialect/ControlFlow/IR/ControlFlowOps.h>
  <mlir/IR/Builders.h>
  <mlir/IR/BuiltinOps.h>
  <mlir/IR/DialectImplementation.h>
  <mlir/IR/Matchers.h>
  <mlir/IR/PatternMatch.h>
  <mlir/IR/Threading.h>
  <mlir/Pass/Pass.h>
  <mlir/Pass/PassManager.h>
  <llvm/ADT/BitVector.h>
  <llvm/ADT/MapVector.h>
  <llvm/ADT/StringExtras.h>
  <llvm/ADT/StringSet.h>
  <llvm/ADT/TypeSwitch.h>
  <llvm/Support/Error.h>
  <llvm/Support/FormatVariadic.h>
  <llvm/Support/JSON.h>
  <llvm/Support/MemoryBuffer.h>)

function(jvm_use_mlir target)
  target_link_libraries(${target} PUBLIC JVMHeaders JVM::MLIR)
  target_precompile_headers(${target} REUSE_FROM JVMPrecompiled)
  add_dependencies(${target} jvm-generated)
endfunction()

# add_jvm_library(name [NO_MLIR] sources... [LINK libraries...])
function(add_jvm_library name)
  cmake_parse_arguments(ARG "NO_MLIR" "" "LINK" ${ARGN})
  add_library(${name} STATIC ${ARG_UNPARSED_ARGUMENTS})
  target_link_libraries(${name} PUBLIC JVMHeaders ${ARG_LINK})
  if(NOT ARG_NO_MLIR)
    jvm_use_mlir(${name})
  endif()
  jvm_export(${name})
endfunction()

# add_jvm_executable(name [NO_INSTALL] [NO_MLIR] sources... LINK libraries...)
function(add_jvm_executable name)
  cmake_parse_arguments(ARG "NO_INSTALL;NO_MLIR" "" "LINK" ${ARGN})
  add_executable(${name} ${ARG_UNPARSED_ARGUMENTS})
  # A precompiled header serves only code compiled alike, so no -fPIE here.
  set_target_properties(${name} PROPERTIES POSITION_INDEPENDENT_CODE OFF)
  target_compile_options(${name} PRIVATE -fPIC)
  target_link_libraries(${name} PRIVATE ${ARG_LINK})
  if(NOT ARG_NO_MLIR)
    jvm_use_mlir(${name})
  endif()
  if(NOT ARG_NO_INSTALL)
    jvm_export(${name})
  endif()
endfunction()

# jvm_tablegen(source.td output tblgen-arguments...)
function(jvm_tablegen source output)
  set(path "${CMAKE_CURRENT_BINARY_DIR}/${output}")
  get_filename_component(folder "${path}" DIRECTORY)
  file(MAKE_DIRECTORY "${folder}")
  list(TRANSFORM MLIR_INCLUDE_DIRS PREPEND -I OUTPUT_VARIABLE includes)
  add_custom_command(OUTPUT "${path}"
    COMMAND "${JVM_TABLEGEN}" ${ARGN} ${includes} "-I${PROJECT_SOURCE_DIR}/include"
            "${CMAKE_CURRENT_SOURCE_DIR}/${source}" --write-if-changed -o "${path}" -d "${path}.d"
    DEPENDS "${source}" DEPFILE "${path}.d" COMMENT "Generating ${output}")
  string(MAKE_C_IDENTIFIER "jvm-generate-${output}" target)
  add_custom_target(${target} DEPENDS "${path}")
  add_dependencies(jvm-generated ${target})
endfunction()
