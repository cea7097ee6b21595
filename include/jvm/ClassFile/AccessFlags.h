//===- AccessFlags.h - Access flags (JVMS 4.1, 4.5, 4.6) ------------------===//

#ifndef JVM_CLASSFILE_ACCESSFLAGS_H
#define JVM_CLASSFILE_ACCESSFLAGS_H

#include <cstdint>

namespace mlir::jvm {

/// Some bits mean one thing on a class, another on a field or method.
enum AccessFlag : uint16_t {
  AccPublic = 0x1,
  AccPrivate = 0x2,
  AccProtected = 0x4,
  AccStatic = 0x8,
  AccFinal = 0x10,
  AccSuper = 0x20,
  AccSynchronized = 0x20,
  AccVolatile = 0x40,
  AccBridge = 0x40,
  AccTransient = 0x80,
  AccVarargs = 0x80,
  AccNative = 0x100,
  AccInterface = 0x200,
  AccAbstract = 0x400,
  AccStrict = 0x800,
  AccSynthetic = 0x1000,
  AccAnnotation = 0x2000,
  AccEnum = 0x4000,
  AccModule = 0x8000,
};

} // namespace mlir::jvm

#endif // JVM_CLASSFILE_ACCESSFLAGS_H
