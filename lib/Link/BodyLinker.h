//===- BodyLinker.h - One method into the linked form ---------------------===//

#ifndef JVM_LIB_LINK_BODYLINKER_H
#define JVM_LIB_LINK_BODYLINKER_H

#include "CodeBase.h"

namespace mlir::jvm::linker {

/// Resolves each op of a method (JVMS 5.4.3), and replaces those that fail to
/// link or that the linked form does not have.
class BodyLinker {
public:
  BodyLinker(CodeBase &code, const Method &method);

  /// The method's body. One that has no code throws an error that says so.
  OwningOpRef<MethodOp> run();
  void link(MethodOp body);

private:
  void link(Operation *op);
  void linkNew(NewOp op);
  void linkNewArray(NewArrayOp op);
  void linkConstant(LdcOp op);
  void linkTypeTest(Operation *op, StringRef name);
  template <typename Op> void linkField(Op op, bool isStatic, bool isStore);
  void linkCall(InvokeOp op);
  bool rewriteCall(InvokeOp op);
  void failCall(InvokeOp op, const Class &named);

  /// The class, or null after `op` has been replaced by its error.
  const Class *resolve(Operation *op, StringRef name);
  /// Replaces `op` if it belongs to a feature that executables lack.
  bool refuse(Operation *op, const Class &owner, StringRef member);
  /// Replaces `op` by what `write` puts before it, and links that in turn.
  void replace(Operation *op, function_ref<Value(MethodBuilder &)> write);
  /// Replaces `op` by a call of a method of `Faults`.
  void fail(Operation *op, StringRef fault, const Twine &message);

  CodeBase &code;
  Program &program;
  const Method &method;
  /// Code of the JDK or of our own making needs no access checks.
  bool isTrusted;
};

} // namespace mlir::jvm::linker

#endif // JVM_LIB_LINK_BODYLINKER_H
