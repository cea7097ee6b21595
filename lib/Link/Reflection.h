//===- Reflection.h - What reflection finds in an executable --------------===//

#ifndef JVM_LIB_LINK_REFLECTION_H
#define JVM_LIB_LINK_REFLECTION_H

#include "Reachability.h"
#include "jvm/Analysis/Program/Declarations.h"

namespace mlir::jvm::linker {

/// Watches the reachable code for lookups by name, makes what they may find
/// reachable, and writes the tables that the runtime searches.
class Reflection {
public:
  Reflection(CodeBase &code, Heap &heap, Reachability &reachability,
             const Declarations &declarations);

  /// A static method `(Object[], long[])Object` that calls `method` with
  /// reference and primitive arguments from the two arrays, by position. A
  /// primitive result goes to the start of the second.
  const Method &getInvoker(const Method &method);
  /// Acts on all that is reachable so far. False if that changed nothing.
  bool update();

private:
  enum class Kind : uint8_t { Field, Method, Constructor, Component };
  /// A null class or name stands for any.
  struct Query {
    const Class *owner;
    Kind kind;
    StringAttr name;
    bool operator==(const Query &) const = default;
  };

  void visit(const Method &method, Operation *op);
  void visitCall(const Method &method, InvokeOp call, const Method &callee);
  void ask(const Method &method, Query query);
  void makeFindable(const Class &type, const Method *cause);
  void answer(const Query &query, const Class &type);
  /// Puts a member in its class's table. One that is not usable can be listed,
  /// and brings in no code.
  void publish(const Member &member, bool isField, bool isUsable = true);
  void offerEnumValues();
  void offerArrays();
  void offerServices();
  void writeTables();

  CodeBase &code;
  Heap &heap;
  Reachability &reachability;
  const Declarations &declarations;

  SmallVector<Query> queries;
  /// The classes that the application may hold the `Class` object of.
  llvm::SetVector<const Class *> candidates;
  llvm::SetVector<const Class *> findable;
  llvm::SetVector<StringAttr> literals;
  /// A method that looks up a class by a name that is not a constant.
  const Method *unresolved = nullptr;
  /// The services that the JDK's code loads by a literal.
  DenseSet<const Class *> servicesOfJDK;
  DenseSet<const Class *> enumsOffered, servicesOffered;
  DenseSet<const Member *> usableMembers;
  llvm::MapVector<const Member *, HeapObject *> members;
  DenseMap<const Method *, const Method *> invokers;
  size_t numLiteralsTried = 0, lastSize = 0;
  bool hasLoadedClassPath = false;
};

} // namespace mlir::jvm::linker

#endif // JVM_LIB_LINK_REFLECTION_H
