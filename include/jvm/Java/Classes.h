//===- Classes.h - Classes, fields and methods ----------------------------===//
//
// A `Hierarchy` creates these and never changes them afterwards. Their ids are
// dense, but classes get theirs in the order that threads ask for them, so
// nothing that is printed may depend on an id. `stableHash` is for that.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_JAVA_CLASSES_H
#define JVM_JAVA_CLASSES_H

#include "jvm/ClassFile/ClassFile.h"
#include "jvm/ClassFile/Descriptor.h"
#include "jvm/Java/Carried.h"
#include "jvm/Java/Models.h"
#include "jvm/Support/Id.h"

#include <atomic>

namespace mlir::jvm::java {

struct Class;
struct Method;

using ClassId = Id<struct ClassTag>;
using FieldId = Id<struct FieldTag>;
using MethodId = Id<struct MethodTag>;

struct Member {
  const Class *owner = nullptr;
  StringRef name, descriptor;
  uint16_t flags = 0;
  /// Of the name and the descriptor.
  uint64_t signatureHash = 0;
  /// Of the owner's name too: the same in every run.
  uint64_t stableHash = 0;

  bool isStatic() const { return flags & AccStatic; }
  bool isFinal() const { return flags & AccFinal; }
  bool isPrivate() const { return flags & AccPrivate; }
  uint64_t getSignatureBit() const { return uint64_t(1) << signatureHash % 64; }
  MemberAttr getAttr(MLIRContext *context) const;
};

struct Field : Member {
  Field();
  explicit Field(const FieldOp *op) : op(*op) {}

  FieldId id;
  /// Null outside the application.
  const FieldOp &op;
  /// The class file gives the field its initial value.
  bool hasConstantValue = false;

  bool isVolatile() const { return flags & AccVolatile; }
  bool isReference() const {
    return getKind(descriptor[0]) == ValueKind::Reference;
  }
};

struct Method : Member {
  Method();
  explicit Method(const MethodOp *op) : op(*op) {}

  MethodId id;
  /// Null outside the application.
  const MethodOp &op;
  Model model = Model::None;

  bool isAbstract() const { return flags & AccAbstract; }
  bool isNative() const { return flags & AccNative; }
  /// As reports spell it: `a.B.m(I)V`.
  std::string getDottedName() const;

private:
  /// Room for what `Program` makes of the method.
  friend class jvm::Program;
  mutable std::atomic<const Flow *> flow = nullptr;
  mutable std::atomic<const void *> target = nullptr;
};

/// A class, an interface, an array type, or the class of a lambda.
struct Class {
  enum class Origin : uint8_t { Application, Library, JDK };

  Class();
  Class(const ClassOp *op, const std::optional<Lambda> *lambda)
      : op(*op), lambda(*lambda) {}

  ClassId id;
  /// An internal name or an array descriptor.
  StringRef name;
  uint64_t stableHash = 0;
  uint16_t flags = 0;
  uint16_t majorVersion = 0;
  Origin origin = Origin::JDK;
  /// False for a class that has a missing or invalid supertype, or that the JDK
  /// may hide. It is unknown code, and has no supertypes but their names.
  bool isKnown = true;
  /// Whether initialising it runs any code, of its own or a supertype's.
  bool hasInitializer = false;
  /// Whether the JVM hands instances to another thread or writes their fields:
  /// finalizable objects, references and throwables.
  bool isWatchedByJVM = false;
  /// Whether an instance can refer to objects, other than primitive arrays.
  bool holdsObjects = false;
  /// Whether the collection models describe its instances in full.
  bool isPlainCollection = false;
  /// See `isRewrittenByJVM`.
  bool isRewritten = false;
  /// False in a package that a module of the JDK keeps to itself.
  bool isExported = true;
  /// Equal for the classes of one package.
  uint32_t packageId = 0;
  /// The `getSignatureBit` of each final method that it declares or inherits.
  uint64_t finalSignatures = 0;

  /// The direct supertypes, with the superclass first. Empty for `Object`.
  SmallVector<StringRef, 2> supertypeNames;
  const Class *superclass = nullptr;
  /// The number of superclasses.
  unsigned depth = 0;
  SmallVector<const Class *, 2> interfaces;
  /// Every interface that it implements or extends, at any distance.
  SmallVector<const Class *, 2> allInterfaces;
  /// The element type of an array of references.
  const Class *element = nullptr;

  /// The low half of each member's `signatureHash`, which is quick to search.
  SmallVector<uint32_t, 0> methodHashes, fieldHashes;
  /// The subclasses that a sealed type allows. Empty if it is not sealed.
  std::vector<StringRef> permittedSubclasses;
  StringRef nestHost;
  std::vector<StringRef> nestMembers;

  std::vector<Field> fields;
  std::vector<Method> methods;

  /// At most one of these is set.
  const ClassOp &op;
  std::unique_ptr<ClassFile> file;
  const std::optional<Lambda> &lambda;
  /// For the class of a lambda, the method whose call site makes it.
  const Method *lambdaHost = nullptr;

  bool isArray() const { return name.starts_with("["); }
  bool isInterface() const { return flags & AccInterface; }
  /// Whether an object can have exactly this class.
  bool isConcrete() const { return !(flags & (AccInterface | AccAbstract)); }
  /// Of an interface: whether the JVM initialises it along with a class that
  /// implements it (JVMS 5.5).
  bool hasDefaultMethods() const;
  /// The class inside all dimensions of an array of references, or itself.
  const Class &getInnermost() const;
  /// Whether it has no proper subtype.
  bool isExact() const;
  /// The class whose access rights its code has.
  const Class &getAccessor() const {
    return lambdaHost ? *lambdaHost->owner : *this;
  }

  /// Whether `checkcast other` lets an instance of this class pass.
  bool isSubtypeOf(const Class &other) const;
  /// A member that this class itself declares, or null.
  const Field *findField(StringRef name, StringRef descriptor) const;
  const Method *findMethod(StringRef name, StringRef descriptor) const;
  const Method *findMethodLike(const Method &other) const;
  const Method *getInitializer() const { return findMethod("<clinit>", "()V"); }
};

uint64_t hashSignature(StringRef name, StringRef descriptor);

bool inSameRuntimePackage(const Class &a, const Class &b);

/// The closest class that both extend. Either may be null, for "any".
const Class *getCommonSuperclass(const Class *a, const Class *b);

/// False if no object can be an instance of both types.
bool mayOverlap(const Class &a, const Class &b);

} // namespace mlir::jvm::java

#endif // JVM_JAVA_CLASSES_H
