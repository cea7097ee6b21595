add_jvm_library(JVMClassFile NO_MLIR
  Archive.cpp
  ClassFile.cpp
  ClassPath.cpp
  ClassWriter.cpp
  ConstantPool.cpp
  Descriptor.cpp
  Instruction.cpp
  JDKImage.cpp
  Manifest.cpp
  ModuleDescriptor.cpp
  Packaging.cpp
  ZipArchive.cpp
  ZipWriter.cpp
  LINK JVMSupport JVM::Deflate)
