add_jvm_library(JVMTargetNative
  CodeGen.cpp
  Compiler.cpp
  ConvertJVMToLLVM.cpp
  Dispatch.cpp
  HeaderLoads.cpp
  Image.cpp
  InlineAllocation.cpp
  Intrinsics.cpp
  KeepAlive.cpp
  Layout.cpp
  NativeBackend.cpp
  Recursion.cpp
  SystemLinker.cpp
  LINK JVMLowering)

# For clients: linking, the patterns and the native backend under one name.
add_library(JVMToLLVM INTERFACE)
target_link_libraries(JVMToLLVM INTERFACE JVMTargetNative)
jvm_export(JVMToLLVM)
