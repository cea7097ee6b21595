add_jvm_library(JVMClassFile NO_MLIR
  Archive.cpp
  ClassFile.cpp
  ClassPath.cpp
  ConstantPool.cpp
  Descriptor.cpp
  Instruction.cpp
  JDKImage.cpp
  ZipArchive.cpp
  LINK JVMSupport ${JVM_DEFLATE})
