add_jvm_library(JVMLink
  Assembly.cpp
  BodyLinker.cpp
  CallSites.cpp
  CodeBase.cpp
  Heap.cpp
  InitializerIntrinsics.cpp
  Initializers.cpp
  Link.cpp
  LinkedForm.cpp
  MethodBuilder.cpp
  Reachability.cpp
  Reflection.cpp
  Resources.cpp
  RuntimeClasses.cpp
  VarHandles.cpp
  LINK JVMProgram)
target_include_directories(JVMLink SYSTEM PRIVATE "${PROJECT_BINARY_DIR}/lib/Runtime")
add_dependencies(JVMLink jvm-runtime-classes)
