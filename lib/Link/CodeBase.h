//===- CodeBase.h - The code of a closed world ----------------------------===//

#ifndef JVM_LIB_LINK_CODEBASE_H
#define JVM_LIB_LINK_CODEBASE_H

#include "MethodBuilder.h"
#include "jvm/Link/LinkedForm.h"

#include <deque>

namespace mlir::jvm::linker {

/// How the name of a missing native starts, as an unsupported feature.
constexpr StringLiteral nativePrefix = "the native method ";

/// What an op of a linked body refers to.
struct Site {
  /// The class that it allocates, tests for or names.
  const Class *type = nullptr;
  /// The field that it accesses or locates.
  const Field *field = nullptr;
  Call call;
  /// If it stands for what an executable cannot do: the name of that.
  StringAttr unsupported;
};

/// Gives each method a private copy of its body in the linked form, in which
/// what would fail to link throws its error instead.
class CodeBase {
public:
  explicit CodeBase(Program &program) : program(program) {}

  Program &getProgram() const { return program; }
  MLIRContext *getContext() const { return program.getContext(); }
  /// As `Program::getClass`, and the classes of lambdas that linked code makes.
  const Class *findClass(StringRef name);
  /// True for the JDK, and for the runtime that is part of it.
  bool isInJDK(const Class &type) const;
  /// The class's op, perhaps without its methods. Not for arrays.
  ClassOp getDeclaration(const Class &type);
  const Method &getRuntimeMethod(StringRef owner, StringRef name) {
    return linked::getRuntimeMethod(program, owner, name);
  }
  const Field &getRuntimeField(StringRef owner, StringRef name) {
    return linked::getRuntimeField(program, owner, name);
  }

  /// Null for an abstract method and for a native that is provided.
  MethodOp getBody(const Method &method);
  /// A copy of the body as the class file has it, or null.
  OwningOpRef<MethodOp> copySource(const Method &method);
  Site getSite(Operation *op) const { return sites.lookup(op); }
  /// Whether only the initialiser of its class can store to a static field.
  bool isConstant(const Field &field);

  /// Adds a static method to `owner`, with a fresh name that starts as given.
  const Method &define(const Class &owner, StringRef stem,
                       const Twine &descriptor, Location loc,
                       function_ref<void(MethodBuilder &)> write);
  /// Registers the class of a lambda, and gives the static field that holds its
  /// one instance if it captures nothing.
  const Field *addLambda(const Class &type);
  /// The field that `addLambda` gave, or null.
  const Field *getSharedInstance(const Class &type) const {
    return sharedInstances.lookup(&type);
  }
  ArrayRef<const Method *> getDefinedMethods(const Class &owner) {
    return definedIn[&owner];
  }

private:
  friend class BodyLinker;

  Program &program;
  DenseMap<const Method *, OwningOpRef<MethodOp>> bodies;
  DenseMap<const Class *, OwningOpRef<ClassOp>> declarations;
  DenseMap<Operation *, Site> sites;
  DenseMap<const Class *, DenseSet<const Field *>> reassignedFinals;

  llvm::StringMap<const Class *> lambdas;
  std::deque<Method> definedMethods;
  std::deque<Field> definedFields;
  DenseMap<MemberAttr, const Member *> defined;
  DenseMap<const Class *, SmallVector<const Method *, 1>> definedIn;
  DenseMap<const Class *, const Field *> sharedInstances;
};

/// Replaces a lambda factory, a concatenation or a method of a record by ops
/// before it, and gives their result. Null for any other call site.
Value expandCallSite(CodeBase &code, const Method &host, InvokeDynamicOp op);

/// The class of the runtime that stands in for `java.lang.invoke`.
constexpr StringLiteral handlesClass = "jdk/internal/vm/Handles";

/// Whether the call looks up a `VarHandle` for a variable that is known.
bool isConstantLookup(Program &program, InvokeOp lookup);

/// A static method that does what this access through a `VarHandle` does, given
/// the operands after the handle. Null unless the handle is a constant.
const Method *expandHandleAccess(CodeBase &code, const Method &host,
                                 InvokeOp access);

/// The field of that name in the class or its superclasses, or null.
const Field *findFieldNamed(const Class *type, StringRef name);

/// The feature that an executable lacks and that this member of the JDK belongs
/// to, or empty.
StringRef findUnsupportedFeature(StringRef owner, StringRef member);

} // namespace mlir::jvm::linker

#endif // JVM_LIB_LINK_CODEBASE_H
