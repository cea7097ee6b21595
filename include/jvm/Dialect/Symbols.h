//===- Symbols.h - Methods as MLIR's symbols ------------------------------===//
//
// MLIR resolves a symbol in the nearest table, and Java by its rules of linking
// (JVMS 5.4). Those need the libraries, which the dialect does not know, so it
// asks through an interface that a later library attaches.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_DIALECT_SYMBOLS_H
#define JVM_DIALECT_SYMBOLS_H

#include "jvm/Dialect/JVMOps.h"

namespace mlir::jvm {

/// `a/B.m.(I)V`. No name holds a dot, so no two methods have the same symbol.
StringAttr getSymbolName(MemberAttr method);
StringAttr getSymbolName(MethodOp method);

/// Marks a method that has lost a call to inlining. Its original code still has
/// that call, which a later pass that counts on knowing all callers did not
/// see.
constexpr StringLiteral inlinedKey = "has_inlined";

/// Links calls for the dialect. Without it, no call leaves its class.
/// As with any use of `tables`, declarations must not change while it lives.
class LinkerInterface : public DialectInterface::Base<LinkerInterface> {
public:
  explicit LinkerInterface(Dialect *dialect) : Base(dialect) {}

  /// The method of the module that a static, special or direct call runs. Null
  /// if there is none, or the call may fail to link.
  virtual MethodOp link(InvokeOp call, SymbolTableCollection &tables) const = 0;
  /// Whether the JVM loads `type` for its name, and not a class of the JDK.
  virtual bool isLoaded(ClassOp type, SymbolTableCollection &tables) const = 0;
};

} // namespace mlir::jvm

MLIR_DECLARE_EXPLICIT_TYPE_ID(mlir::jvm::LinkerInterface)

#endif // JVM_DIALECT_SYMBOLS_H
