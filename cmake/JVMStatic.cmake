# Linking LLVM and MLIR into a tool. Loading the shared libraries takes longer than a small run.

# Only lld takes archives in any order.
if(NOT JVM_HAVE_LLD OR NOT TARGET MLIROptLib OR NOT TARGET LLVMCore)
  set(JVM_STATIC OFF)
endif()

# lib/Support/Uniquer.cpp stands in for MLIR's StorageUniquer.cpp, which nothing holds stable. Add a
# release here once the two have been compared and the tests pass with it.
set(JVM_CHECKED_MLIR 22.1.8)
if(JVM_STATIC AND NOT LLVM_PACKAGE_VERSION IN_LIST JVM_CHECKED_MLIR)
  message(FATAL_ERROR
    "lib/Support/Uniquer.cpp replaces a part of MLIR, and was checked against ${JVM_CHECKED_MLIR}, "
    "not ${LLVM_PACKAGE_VERSION}. Configure with -DJVM_STATIC=OFF to build without it.")
endif()

# jvm_link_statically(target libraries...), with the names of MLIR's and LLVM's static libraries.
# MLIR's name the shared LLVM among their dependencies, so this follows those itself.
function(jvm_link_statically target)
  set(pending ${ARGN})
  set(seen "")
  set(archives "")
  while(pending)
    list(POP_FRONT pending library)
    string(REGEX REPLACE "^\\$<LINK_ONLY:(.*)>$" "\\1" library "${library}")
    if(NOT library MATCHES "^(LLVM|MLIR)." OR library IN_LIST seen)
      continue()
    endif()
    list(APPEND seen ${library})
    get_target_property(type ${library} TYPE)
    if(type STREQUAL STATIC_LIBRARY)
      list(APPEND archives "$<TARGET_FILE:${library}>")
    endif()
    get_target_property(needed ${library} INTERFACE_LINK_LIBRARIES)
    if(needed)
      list(APPEND pending ${needed})
    endif()
  endwhile()
  set_target_properties(${target} PROPERTIES JVM_LINKS_STATICALLY ON)
  target_link_libraries(${target} PRIVATE JVMUniquer ${archives})
  target_link_options(${target} PRIVATE LINKER:--gc-sections)
endfunction()
