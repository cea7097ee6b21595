//===- Linker.h - A `Program` for the hooks of MLIR's passes --------------===//
//
// A stock pass hands its hooks no analysis manager, and does not tell them when
// it starts. So the dialect keeps a program for each module. A pass does make a
// new `SymbolTableCollection`, and whenever one shows up, the program is loaded
// again if a declaration has changed.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_LIB_TRANSFORMS_INLINING_LINKER_H
#define JVM_LIB_TRANSFORMS_INLINING_LINKER_H

#include "jvm/Analysis/Program/Program.h"
#include "jvm/ClassFile/ModuleDescriptor.h"
#include "jvm/Dialect/Symbols.h"

#include <mutex>

namespace mlir::jvm::inlining {

/// A module's program. It makes no flows, so bodies may change while it lives.
class LinkedModule {
public:
  explicit LinkedModule(ModuleOp module) : program(module) {}
  llvm::Error load();

  Program &getProgram() { return program; }
  /// The method that `op` is or stands in. Null if that has no body.
  const Method *getMethod(Operation *op) const;
  /// The ops of a method, of a library too. Null if there are none.
  MethodOp getBody(const Method &method);

  Call link(const Method &from, InvokeOp call);
  /// The one method that `call` runs on any receiver but null. Null if there
  /// may be others, or the call may fail to link.
  const Method *findTarget(const Method &from, InvokeOp call);
  /// Whether the target has so many calls that MLIR must not see their edges.
  bool isTooPopular(const Method &target);
  /// Whether the code of `from` may gain a reference to this class or array.
  bool canName(const Class &from, StringRef type);
  /// Whether the first use of `type` by `from` may throw, as the verifier needs
  /// a class that is missing (JVMS 5.4.1).
  bool mayFailToLink(const Class &from, const Class &type);
  /// Whether that use may show even if no initialiser runs: by failing, or by
  /// interning the strings that fields start with.
  bool isLinkingVisible(const Class &from, const Class &type);

private:
  bool namesMissingClass(const Class &type);

  Program program;
  std::vector<ModuleDescriptor> descriptors;
  DenseMap<Operation *, const Method *> methods;
  DenseMap<const Class *, bool> incompleteClasses;
  DenseMap<const Method *, uint64_t> numCalls;
  DenseMap<const Method *, bool> popularMethods;
  DenseMap<const Method *, OwningOpRef<MethodOp>> libraryBodies;
};

/// The classes in a field or method descriptor, also inside arrays.
SmallVector<StringRef> getClassNames(StringRef descriptor);

class Linker final : public LinkerInterface {
public:
  explicit Linker(Dialect *dialect);

  MethodOp link(InvokeOp call, SymbolTableCollection &tables) const override;
  bool isLoaded(ClassOp type, SymbolTableCollection &tables) const override;

  /// The module round `op`, as the last call of `link` found it. Null if it
  /// cannot be loaded, or if this is a nested pipeline.
  LinkedModule *getModule(Operation *op) const { return find(op, nullptr); }
  /// Whether other threads may be changing the module's other classes.
  bool isInNestedPipeline() const;

private:
  struct Entry {
    llvm::hash_code declarations;
    /// Null if loading failed.
    std::unique_ptr<LinkedModule> linked;
  };

  LinkedModule *find(Operation *op, SymbolTableCollection *tables) const;
  bool isNew(SymbolTableCollection &tables) const;

  /// A symbol table with one symbol, by which `isNew` marks a collection.
  OwningOpRef<ModuleOp> marker;
  mutable std::mutex mutex;
  mutable DenseMap<Operation *, Entry> modules;
};

} // namespace mlir::jvm::inlining

#endif // JVM_LIB_TRANSFORMS_INLINING_LINKER_H
