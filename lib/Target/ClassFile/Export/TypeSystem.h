//===- TypeSystem.h - The verifier's view of classes (JVMS 4.10.1.2) ------===//
//
// The verifier knows superclasses and whether a class is an interface, and
// nothing of dispatch. Nor does export.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_LIB_TARGET_CLASSFILE_EXPORT_TYPESYSTEM_H
#define JVM_LIB_TARGET_CLASSFILE_EXPORT_TYPESYSTEM_H

#include "jvm/ClassFile/ClassPath.h"
#include "jvm/Dialect/JVMOps.h"
#include "jvm/Dialect/Settings.h"
#include "jvm/Support/ConcurrentMap.h"

namespace mlir::jvm::exporter {

constexpr llvm::StringLiteral objectName = "java/lang/Object",
                              throwableName = "java/lang/Throwable";

/// The verification type of an initialised reference.
struct RefType {
  enum Kind : uint8_t {
    /// Also the type of a value that nothing has reached yet.
    Null,
    Named,
    /// A merge whose result depends on a missing class.
    Unknown,
  };

  static RefType named(StringRef name) { return {Named, name}; }
  bool operator==(const RefType &) const = default;

  Kind kind = Null;
  /// An internal name or an array descriptor.
  StringRef name;
};

/// Reads class headers when they are first needed, on any thread.
class TypeSystem {
public:
  TypeSystem(ModuleOp module, const Settings &settings,
             const ClassPath &classPath);

  /// False also if the answer depends on a missing class.
  bool isAssignable(StringRef from, StringRef to) const;
  bool isAssignable(RefType from, StringRef to) const;
  /// Unlike the verifier, this checks interfaces too.
  bool isSubtype(StringRef from, StringRef to) const;
  /// The class, then all its supertypes as far as they are known.
  llvm::SmallSetVector<StringRef, 16> getSupertypes(StringRef name) const;
  RefType merge(RefType a, RefType b) const;
  /// Whether the JVM can load every class that the type is made of.
  bool isLoadable(RefType type) const;

  /// Whether `name` is known to be a class and no interface.
  bool isClass(StringRef name) const;
  bool isInterface(StringRef name) const;
  bool isInJavaBase(StringRef name) const;
  /// Whether code in the application class `from` surely may name `name`.
  bool isAccessible(StringRef from, StringRef name) const;
  /// The flags of a member that the class `owner` itself declares.
  std::optional<uint16_t> getFlags(StringRef owner, MemberAttr member) const;
  /// Whether code in `from` may have to use `member` only on instances of its
  /// own class (JVMS 4.10.1.8).
  bool mayBeProtected(StringRef from, MemberAttr member) const;

private:
  struct Header {
    StringRef superclass;
    uint16_t flags = 0;
    bool inJDK = false;
    /// One of the two is set.
    ClassOp op;
    std::optional<ClassFile> file;
  };
  /// A class and its superclasses, up to `Object` or to one that is missing.
  struct Ancestry {
    SmallVector<StringRef, 8> names;
    bool isComplete() const { return names.back() == objectName; }
  };

  const Header *find(StringRef name) const;
  Ancestry getAncestry(StringRef name) const;
  std::optional<StringRef> mergeClasses(StringRef a, StringRef b) const;

  MLIRContext *context;
  const ClassPath &classPath;
  bool hasModules;
  DenseMap<StringRef, std::unique_ptr<Header>> application;
  mutable ConcurrentMap<StringRef, std::shared_ptr<const Header>> libraries;
};

} // namespace mlir::jvm::exporter

#endif // JVM_LIB_TARGET_CLASSFILE_EXPORT_TYPESYSTEM_H
