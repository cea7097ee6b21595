add_jvm_library(JVMSupport NO_MLIR
  StagedFile.cpp
  Startup.cpp
  Suggestion.cpp
  Text.cpp
  TextFile.cpp)

# It replaces malloc, so only executables link it. The compiler must not turn
# its code back into calls of the functions that it defines.
add_library(JVMAllocator OBJECT Allocator.cpp)
target_compile_options(JVMAllocator PRIVATE -fno-builtin-malloc -fno-builtin-calloc)
target_link_libraries(JVMAllocator PRIVATE JVMHeaders ${CMAKE_DL_LIBS})

# It replaces a part of MLIR; see jvm_link_statically.
add_library(JVMUniquer OBJECT Uniquer.cpp)
target_link_libraries(JVMUniquer PRIVATE JVMHeaders)
