//===- Application.h - The classes that no class path holds ---------------===//

#ifndef JVM_JAVA_APPLICATION_H
#define JVM_JAVA_APPLICATION_H

#include "jvm/Java/Classes.h"
#include "llvm/ADT/STLFunctionalExtras.h"

namespace mlir::jvm::java {

template <typename Op> struct MemberDeclaration {
  StringRef name, descriptor;
  uint16_t flags = 0;
  /// Of a field: the class file gives it its initial value.
  bool hasConstantValue = false;
  const Op *op = nullptr;
};

/// What a class file would say of a class. The strings must outlive the
/// hierarchy, or lie in `storage`.
struct ClassDeclaration {
  StringRef name;
  uint16_t flags = 0, majorVersion = 0;
  /// The superclass first.
  SmallVector<StringRef, 2> supertypes;
  std::vector<StringRef> permittedSubclasses, nestMembers;
  StringRef nestHost;
  SmallVector<MemberDeclaration<FieldOp>, 8> fields;
  SmallVector<MemberDeclaration<MethodOp>, 16> methods;

  const ClassOp *op = nullptr;
  const std::optional<Lambda> *lambda = nullptr;
  /// Owns what the pointers above lead to, for as long as the class lives.
  std::shared_ptr<const void> storage;
};

/// The classes that are being analysed or rewritten, in whatever form they are
/// kept. Its methods may be called from several threads at once.
class Application {
public:
  virtual ~Application() = default;

  /// The internal names of its classes, each once.
  virtual ArrayRef<StringRef> getClassNames() const = 0;
  /// The class with that index in `getClassNames`.
  virtual ClassDeclaration declare(size_t index) const = 0;
  /// The names of the Java modules that it defines.
  virtual ArrayRef<std::string> getModuleNames() const = 0;
  virtual Absent getAbsent() const = 0;
  /// Calls `work` with each index of a class, on any threads.
  virtual void forEachClass(function_ref<void(size_t)> work) const = 0;
};

} // namespace mlir::jvm::java

#endif // JVM_JAVA_APPLICATION_H
