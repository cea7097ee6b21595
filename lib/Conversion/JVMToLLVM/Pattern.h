//===- Pattern.h - A conversion pattern from a function -------------------===//

#ifndef JVM_LIB_CONVERSION_JVMTOLLVM_PATTERN_H
#define JVM_LIB_CONVERSION_JVMTOLLVM_PATTERN_H

#include "State.h"
#include "jvm/Link/LinkedForm.h"
#include "mlir/Transforms/DialectConversion.h"

namespace mlir::jvm::lowering {

/// Whether linking has put this attribute of LinkedForm.h on the method.
inline bool isMarked(const Method &method, StringRef key) {
  return method.op && method.op->hasAttr(key);
}

/// The place of one op in a lowering. Its operands are pointers by now, so they
/// must be read by position or through an adaptor.
struct OpContext {
  Emitter &emitter;
  Backend &backend;
  Program &program;
  const Method &method;
  ValueRange operands;

  /// Null after an error.
  const Class *getClass(StringAttr name) const {
    const Class *type = program.getClass(name);
    if (!type)
      emitter.unsupported("the missing class " + name.strref());
    return type;
  }
  /// Java's rule relies on a caller that has made the test, which the callers
  /// of an outlined method or a root have not.
  void initialize(const Class &type) const {
    bool isEnteredUntested =
        method.name != "<clinit>" && (isMarked(method, linked::outlinedKey) ||
                                      isMarked(method, linked::rootKey));
    if (isEnteredUntested ? type.hasInitializer
                          : java::getInitializationCheck(method, type) !=
                                java::InitializationCheck::None)
      backend.initializeClass(emitter, type);
  }
};

/// Replaces an op by what `emit` puts before it. That is only ever legal ops
/// and cannot fail to match, so the emitter need not report to the rewriter.
template <typename Op> class EmitPattern : public ConversionPattern {
public:
  using Function = Value (*)(Op, OpContext &);

  EmitPattern(Lowering &lowering, Function emit)
      : ConversionPattern(Op::getOperationName(), 1,
                          lowering.getProgram().getContext()),
        lowering(lowering), emit(emit) {}

  LogicalResult
  matchAndRewrite(Operation *op, ArrayRef<Value> operands,
                  ConversionPatternRewriter &rewriter) const override {
    Emitter emitter = lowering.getEmitter(op);
    OpContext context = {emitter, lowering.getBackend(), lowering.getProgram(),
                         lowering.getMethod(), operands};
    Value result = emit(cast<Op>(op), context);
    if (op->getNumResults() == 0)
      rewriter.eraseOp(op);
    else
      rewriter.replaceOp(op, result ? result
                                    : LLVM::PoisonOp::create(
                                          emitter, op->getResult(0).getType()));
    return success();
  }

private:
  Lowering &lowering;
  Function emit;
};

template <typename... Ops>
void addPatterns(Lowering &lowering, RewritePatternSet &patterns,
                 Value (*...emit)(Ops, OpContext &)) {
  (patterns.add(std::make_unique<EmitPattern<Ops>>(lowering, emit)), ...);
}

} // namespace mlir::jvm::lowering

#endif // JVM_LIB_CONVERSION_JVMTOLLVM_PATTERN_H
