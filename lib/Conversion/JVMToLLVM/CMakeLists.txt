add_jvm_library(JVMToLLVM
  ConvertJVMToLLVM.cpp
  Link/Assembly.cpp
  Link/BodyLinker.cpp
  Link/CallSites.cpp
  Link/CodeBase.cpp
  Link/Heap.cpp
  Link/InitializerIntrinsics.cpp
  Link/Initializers.cpp
  Link/Link.cpp
  Link/MethodBuilder.cpp
  Link/Reachability.cpp
  Link/Reflection.cpp
  Link/RuntimeClasses.cpp
  Link/VarHandles.cpp
  LinkedForm.cpp
  Lowering/ArithmeticPatterns.cpp
  Lowering/Backend.cpp
  Lowering/CallPatterns.cpp
  Lowering/Emitter.cpp
  Lowering/Handlers.cpp
  Lowering/Lowering.cpp
  Lowering/ObjectPatterns.cpp
  Native/Dispatch.cpp
  Native/Image.cpp
  Native/Intrinsics.cpp
  Native/Layout.cpp
  Native/NativeBackend.cpp
  Native/Recursion.cpp
  LINK JVMProgram)
target_include_directories(JVMToLLVM SYSTEM PRIVATE "${PROJECT_BINARY_DIR}/lib/Runtime")
add_dependencies(JVMToLLVM jvm-runtime-classes)
