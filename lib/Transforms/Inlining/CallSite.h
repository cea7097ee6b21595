//===- CallSite.h - Whether Java allows a call to be inlined --------------===//

#ifndef JVM_LIB_TRANSFORMS_INLINING_CALLSITE_H
#define JVM_LIB_TRANSFORMS_INLINING_CALLSITE_H

#include "Linker.h"

namespace mlir::jvm::inlining {

/// A call with one target, which is a method of the module with a body. It says
/// whether that body can stand for the call, and what it needs beside it.
class CallSite {
public:
  /// Nothing for any other call.
  static std::optional<CallSite> get(LinkedModule &module, InvokeOp call);

  const Method &getCallee() const { return callee; }

  /// Why the call must stay, as a clause. Empty if it can be inlined.
  StringRef findObstacle() const;

  /// Whether the verifier may not know that the receiver has the callee's
  /// class, where the body uses it.
  bool needsReceiverCast() const;
  /// Whether it could show that the call links and initialises the callee's
  /// class.
  bool needsInitialization() const;
  /// A static field that the caller can read to the same effect, or null.
  const Field *findInitializingField() const;

private:
  CallSite(LinkedModule &module, InvokeOp call, const Method &caller,
           const Method &callee)
      : module(module), call(call), caller(caller), callee(callee) {}

  bool canMove(Operation *op) const;
  bool canMoveCall(InvokeOp inner) const;
  bool canMoveAccess(Operation *op, MemberAttr reference) const;
  bool canUse(const Member &member, MemberAttr reference) const;
  bool canName(StringRef type) const;
  bool canNameTypes(StringRef descriptor) const;

  LinkedModule &module;
  InvokeOp call;
  const Method &caller, &callee;
};

} // namespace mlir::jvm::inlining

#endif // JVM_LIB_TRANSFORMS_INLINING_CALLSITE_H
