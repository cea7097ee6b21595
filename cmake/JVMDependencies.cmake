# Finds the libraries that jvm-opt links. It is installed too, so that the package holds no path of
# the machine that built it.

find_package(MLIR REQUIRED CONFIG HINTS /usr/lib/llvm-22/lib/cmake/mlir)
if(NOT LLVM_VERSION_MAJOR EQUAL 22)
  message(FATAL_ERROR "jvm-opt needs MLIR 22, found ${LLVM_VERSION}; set MLIR_DIR")
endif()
find_library(JVM_DEFLATE deflate REQUIRED)

if(NOT TARGET JVM::LLVM)
  add_library(JVM::LLVM INTERFACE IMPORTED)
  target_include_directories(JVM::LLVM INTERFACE ${LLVM_INCLUDE_DIRS} ${MLIR_INCLUDE_DIRS})
  add_library(JVM::MLIR INTERFACE IMPORTED)
  # The shared libraries, for every target but one that brings the static ones.
  foreach(library LLVM MLIR)
    target_link_libraries(JVM::${library} INTERFACE
      "$<$<NOT:$<BOOL:$<TARGET_PROPERTY:JVM_LINKS_STATICALLY>>>:${library}>")
  endforeach()
  add_library(JVM::Deflate UNKNOWN IMPORTED)
  set_target_properties(JVM::Deflate PROPERTIES IMPORTED_LOCATION "${JVM_DEFLATE}")
endif()
