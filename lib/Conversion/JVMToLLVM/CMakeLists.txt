add_jvm_library(JVMLowering
  ArithmeticPatterns.cpp
  Backend.cpp
  CallPatterns.cpp
  Emitter.cpp
  Handlers.cpp
  Lowering.cpp
  ObjectPatterns.cpp
  LINK JVMLink)
