//===- TypeSystem.h - The verifier's view of classes (JVMS 4.10.1.2) ------===//
//
// The verifier knows superclasses and whether a class is an interface, and
// nothing of dispatch. Nor does export. These are the verifier's rules for
// types that are given by name, whose classes may be missing; the classes
// themselves are those of `java::Hierarchy`.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_LIB_TARGET_CLASSFILE_EXPORT_TYPESYSTEM_H
#define JVM_LIB_TARGET_CLASSFILE_EXPORT_TYPESYSTEM_H

#include "jvm/Dialect/JavaHierarchy.h"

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

/// Any thread may ask.
class TypeSystem {
public:
  TypeSystem(ModuleOp module, const Settings &settings,
             const ClassPath &classPath,
             ArrayRef<std::unique_ptr<Archive>> inputs);

  const java::Hierarchy &getHierarchy() const { return *hierarchy; }

  /// False also if the answer depends on a missing class.
  bool isAssignable(StringRef from, StringRef to) const;
  bool isAssignable(RefType from, StringRef to) const;
  RefType merge(RefType a, RefType b) const;
  /// Whether all superclasses of the class that the type is made of are known.
  bool hasKnownAncestry(RefType type) const;

  /// Whether `name` is known to be a class and no interface.
  bool isClass(StringRef name) const;
  bool isInterface(StringRef name) const;
  /// Whether code in the application class `from` may be made to name `name`.
  bool canName(StringRef from, StringRef name) const;
  /// The flags of a member that the class `owner` itself declares.
  std::optional<uint16_t> getFlags(StringRef owner, MemberAttr member) const;
  /// Whether code in `from` may have to use `member` only on instances of its
  /// own class (JVMS 4.10.1.8).
  bool mayBeProtected(StringRef from, MemberAttr member) const;

private:
  std::optional<StringRef> mergeClasses(StringRef a, StringRef b) const;

  MLIRContext *context;
  std::unique_ptr<java::Hierarchy> hierarchy;
  /// Those of the application's modules.
  std::vector<ModuleDescriptor> descriptors;
};

} // namespace mlir::jvm::exporter

#endif // JVM_LIB_TARGET_CLASSFILE_EXPORT_TYPESYSTEM_H
