//===- Program.h - A module, linked for the analyses ----------------------===//

#ifndef JVM_ANALYSIS_PROGRAM_PROGRAM_H
#define JVM_ANALYSIS_PROGRAM_PROGRAM_H

#include "jvm/Analysis/Program/Flow.h"
#include "jvm/ClassFile/ClassPath.h"
#include "jvm/Dialect/Settings.h"
#include "mlir/Pass/AnalysisManager.h"

namespace mlir::jvm {

/// The application in a module together with its libraries and the JDK, whose
/// classes and bodies are loaded when first asked for. Queries may come from
/// any thread.
///
/// A pass that changes no declaration may mark this analysis preserved, if it
/// calls `forgetFlow` for each method whose ops it adds, removes or rewires.
class Program {
public:
  /// The module's program, with the application's flows ready; null after an
  /// error has been reported. It warns once about missing classes.
  static Program *get(ModuleOp module, AnalysisManager analyses);

  /// In a pass, use `get`.
  explicit Program(Operation *module);
  ~Program();
  /// For use outside a pass, once, before any query. Unlike `get`, it makes no
  /// flows, gives no warnings and leaves the module as it is.
  llvm::Error load();

  /// Spares the next `get` its call of `openClassPath`, whose result for this
  /// module is given here. The pass must preserve this analysis.
  static void offerClassPath(AnalysisManager analyses,
                             std::unique_ptr<ClassPath> classPath);
  /// Ends its use and frees nothing, for a tool that is about to exit.
  void abandon();

  ModuleOp getModule() const { return module; }
  MLIRContext *getContext() const { return getModule().getContext(); }
  const Settings &getSettings() const { return settings; }
  const ClassPath &getClassPath() const;
  /// For the rules in `jvm/Java`, to which the queries below forward.
  const java::Hierarchy &getHierarchy() const;

  /// In the module's order, known or not.
  ArrayRef<const Class *> getApplicationClasses() const;
  /// The application's methods that have a body, in the module's order.
  ArrayRef<const Method *> getApplicationMethods() const { return methods; }

  /// The class or array type with this internal name. Null if it is unknown
  /// code: it or one of its supertypes is missing.
  const Class *getClass(StringRef name);
  const Class *getClass(StringAttr name);
  /// The class that the verifier guarantees of a value with this descriptor, or
  /// null. It guarantees nothing of interfaces (JVMS 4.10.1.2).
  const Class *getVerifiedType(StringRef descriptor);

  /// Whether code in `from` may name `target` (JVMS 5.4.4).
  bool canAccess(const Class &from, const Class &target);
  /// Whether code in `from` may use `member`, naming it through `through`.
  bool canAccess(const Class &from, const Member &member, const Class &through);
  /// The host of the class's nest; the class itself if its claim is not valid.
  const Class &getNestHost(const Class &type);

  /// Resolution without access checks (JVMS 5.4.3). Null if it fails.
  const Field *resolveField(MemberAttr reference);
  const Method *resolveMethod(MemberAttr reference, bool onInterface);
  /// What an instruction in `from` links to. Null if it would throw a linkage
  /// error or is unknown code.
  const Field *linkField(const Method &from, MemberAttr reference,
                         bool isStatic, bool isStore);
  Call linkCall(const Class &from, InvokeKind kind, MemberAttr callee,
                bool onInterface);

  /// Appends the methods that a dispatched call can select on an instance of
  /// `bound`, if `final`, `private` and `sealed` limit them and the call cannot
  /// fail on one. Otherwise returns false.
  bool findAllTargets(const Class &bound, const Call &call,
                      SmallVectorImpl<const Method *> &targets);

  /// The class of the lambda that a call site in `host` makes, or null if the
  /// site is something else.
  const Class *getLambdaClass(const Method &host, DynamicAttr callSite,
                              int32_t bci);

  /// Null for abstract and native methods, and for bodies that cannot be read.
  const Flow *getFlow(const Method &method);
  /// Must not run at the same time as a use of that method's flow.
  void forgetFlow(const Method &method);
  /// Makes ops for a method that is not in the module, or gives null.
  OwningOpRef<MethodOp> materialize(const Method &method);

  /// How claims name a method.
  TargetAttr getTarget(const Method &method);
  /// The method that `call` runs where a claim names `target`, or null.
  const Method *resolveTarget(TargetAttr target, const Call &call);
  /// How claims name several methods, in the order that they keep.
  SmallVector<TargetAttr, 2> getTargets(ArrayRef<const Method *> targets);

  /// Calls `visit` for each application method with a flow, on all threads.
  void forEachFlow(function_ref<void(const Flow &)> visit);

private:
  friend void attachLocalClaims(Program &program);
  friend class FlowExtractor;
  struct Tables;

  /// These also give the class that the verifier guarantees of the result.
  const Field *linkField(const Method &from, MemberAttr reference,
                         bool isStatic, bool isStore, const Class *&type);
  Call linkCall(const Class &from, InvokeKind kind, MemberAttr callee,
                bool onInterface, const Class *&type);

  void warnAboutMissingClasses();

  ModuleOp module;
  Settings settings;
  std::unique_ptr<ClassPath> offeredClassPath;
  std::unique_ptr<Tables> tables;
  std::vector<const Method *> methods;
  bool isLoaded = false;
  /// Cleared when a method changes, since it may then allow more claims.
  std::atomic<bool> hasLocalClaims = false;
};

} // namespace mlir::jvm

#endif // JVM_ANALYSIS_PROGRAM_PROGRAM_H
