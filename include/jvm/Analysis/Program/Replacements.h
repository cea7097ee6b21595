//===- Replacements.h - From `#jvm.replaceable` claims to values ----------===//
//
// An attribute cannot hold an SSA value, so a claim names it. What an analysis
// may name, and what a client finds under the name, must agree: both are here.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_ANALYSIS_PROGRAM_REPLACEMENTS_H
#define JVM_ANALYSIS_PROGRAM_REPLACEMENTS_H

#include "jvm/Analysis/Program/Program.h"

namespace mlir::jvm {

/// The result of `op` as the code after it sees it, which is a block argument
/// if the op is guarded. Null if that argument also takes other values.
Value getVisibleResult(Operation *op);

/// The instructions of an application method, by bytecode offset.
class SiteTable {
public:
  explicit SiteTable(const Flow &flow);

  /// Null unless exactly one instruction has the offset. The copies of a
  /// subroutine share theirs, and no order among them survives every pass.
  Operation *find(int32_t bci) const;
  /// Null if there is no such value, or it cannot be used outside a `jvm.try`.
  Value find(ValueRole role, unsigned index, int32_t bci) const;

private:
  const Flow &flow;
  SmallVector<std::pair<int32_t, Operation *>, 0> sites;
};

/// What the JVM's verifier needs before `earlier` can stand for the result of
/// `op`: a cast to this type, which cannot fail, or no cast if it is null.
/// Nothing if no cast that `from` may make would do.
std::optional<StringAttr> findBridgingCast(Program &program, const Class &from,
                                           Value earlier, Operation *op);

/// Whether the constant has the type of the result of `op`, with no cast.
bool canStandFor(Program &program, Attribute constant, Operation *op);

/// A `#jvm.replaceable` claim, resolved.
struct Replacement {
  /// The load or call.
  Operation *op;
  ProofAttr proof;
  /// One of these is set.
  Value earlier;
  Attribute constant;
  /// See `findBridgingCast`.
  StringAttr cast;

  /// The earlier value, or a new op for the constant, before any cast. Moves
  /// the builder to just before the op, or before its guard.
  Value materialize(OpBuilder &builder) const;
};

/// The licences of an application method, each after those of the ops that
/// dominate it. There are none unless all hold in `world` and all resolve.
SmallVector<Replacement, 0> resolveReplacements(Program &program,
                                                const Flow &flow, World world);

/// Removes the method's licences, and returns how many there were.
unsigned dropReplacements(const Flow &flow);

} // namespace mlir::jvm

#endif // JVM_ANALYSIS_PROGRAM_REPLACEMENTS_H
