# What find_package(jvm-opt) reads. It defines the targets JVM::*.

# LLVM's own package tries out the C compiler.
enable_language(C)
include("${CMAKE_CURRENT_LIST_DIR}/JVMDependencies.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/JVMTargets.cmake")
