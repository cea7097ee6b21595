//===- Hierarchy.h - Classes, fields and methods --------------------------===//
//
// `Program` creates these and never changes them afterwards. Their ids are
// dense, but library classes get theirs in the order that threads ask for them,
// so nothing that is printed may depend on an id. `stableHash` is for that.
// The application's come first, in the module's order.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_ANALYSIS_PROGRAM_HIERARCHY_H
#define JVM_ANALYSIS_PROGRAM_HIERARCHY_H

#include "jvm/Analysis/Program/Models.h"
#include "jvm/ClassFile/ClassFile.h"
#include "jvm/Dialect/JVMOps.h"
#include "jvm/Support/Id.h"

#include <atomic>

namespace mlir::jvm {

struct Class;
struct Flow;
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
  FieldId id;
  /// Null outside the application.
  FieldOp op;
  /// The class file gives the field its initial value.
  bool hasConstantValue = false;

  bool isVolatile() const { return flags & AccVolatile; }
  bool isReference() const {
    return getKind(descriptor[0]) == ValueKind::Reference;
  }
};

struct Method : Member {
  MethodId id;
  /// Null outside the application.
  MethodOp op;
  Model model = Model::None;

  bool isAbstract() const { return flags & AccAbstract; }
  bool isNative() const { return flags & AccNative; }
  /// As reports spell it: `a.B.m(I)V`.
  std::string getDottedName() const;

private:
  friend class Program;
  mutable std::atomic<const Flow *> flow = nullptr;
  mutable std::atomic<const void *> target = nullptr;
};

/// What the class of a lambda is made from. Its fields are the captured values
/// and its methods forward to the implementation.
struct Lambda {
  const Method *host;
  int32_t bci;
  DynamicAttr callSite;
  HandleAttr implementation;
};

/// A class, an interface, an array type, or the class of a lambda.
struct Class {
  enum class Origin : uint8_t { Application, Library, JDK };

  ClassId id;
  /// An internal name or an array descriptor.
  StringRef name;
  uint64_t stableHash = 0;
  uint16_t flags = 0;
  uint16_t majorVersion = 0;
  Origin origin = Origin::JDK;
  /// False for an application class that has a missing supertype, or that the
  /// JDK would hide. It is unknown code to others, and has no supertypes here.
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
  ClassOp op;
  std::unique_ptr<ClassFile> file;
  std::optional<Lambda> lambda;

  bool isArray() const { return name.starts_with("["); }
  bool isInterface() const { return flags & AccInterface; }
  /// Whether an object can have exactly this class.
  bool isConcrete() const { return !(flags & (AccInterface | AccAbstract)); }
  /// Of an interface: whether the JVM initialises it along with a class that
  /// implements it (JVMS 5.5).
  bool hasDefaultMethods() const;
  /// Whether it has no proper subtype.
  bool isExact() const;
  /// The class whose access rights its code has.
  const Class &getAccessor() const {
    return lambda ? *lambda->host->owner : *this;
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

/// False if code of `from` can use `target` without running a class
/// initialiser.
bool mayInitialize(const Method &from, const Class &target);

} // namespace mlir::jvm

#endif // JVM_ANALYSIS_PROGRAM_HIERARCHY_H
