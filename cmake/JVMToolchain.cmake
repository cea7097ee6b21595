# Finds the dependencies and chooses the compiler settings.

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG" CACHE STRING "Release flags" FORCE)
endif()
if(JVM_ASSERTIONS)
  add_compile_options(-UNDEBUG)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
# Debian keeps libMLIR.so off the loader's path, so installed binaries must say where it is.
set(CMAKE_INSTALL_RPATH_USE_LINK_PATH ON)

include(JVMDependencies)
find_program(JVM_TABLEGEN mlir-tblgen PATHS "${LLVM_TOOLS_BINARY_DIR}" NO_DEFAULT_PATH REQUIRED)

find_program(JVM_CCACHE ccache)
if(JVM_CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER "${CMAKE_COMMAND}" -E env
      CCACHE_SLOPPINESS=pch_defines,time_macros,include_file_mtime,include_file_ctime
      CCACHE_DEPEND=1 "${JVM_CCACHE}")
endif()

add_compile_options(-Wall -Wextra -Wno-unused-parameter -Wno-missing-field-initializers
                    -fno-exceptions -fno-semantic-interposition)
if(JVM_WERROR)
  add_compile_options(-Werror)
endif()
if(CMAKE_CXX_COMPILER_ID MATCHES "Clang")
  add_compile_options("SHELL:-Xclang -fno-pch-timestamp")
  # The stable_sort of libstdc++ 12 calls a function that it marks deprecated.
  add_compile_options(-Wno-deprecated-declarations)
endif()
include(CheckLinkerFlag)
check_linker_flag(CXX -fuse-ld=lld JVM_HAVE_LLD)
if(JVM_HAVE_LLD)
  add_link_options(-fuse-ld=lld)
endif()
