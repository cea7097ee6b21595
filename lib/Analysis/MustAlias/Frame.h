//===- Frame.h - The variables of one activation of a method --------------===//

#ifndef JVM_ANALYSIS_MUSTALIAS_FRAME_H
#define JVM_ANALYSIS_MUSTALIAS_FRAME_H

#include "Vocabulary.h"
#include "jvm/Analysis/Program/Flow.h"
#include "llvm/ADT/SmallBitVector.h"

namespace mlir::jvm::mustalias {

/// A set of the types boolean, byte, char and short.
using Narrowness = uint8_t;

struct Frame {
  enum Role : uint8_t { Root, Summarized, Entered };

  Frame(const Flow &flow, Role role, unsigned fuel, AliasVar first,
        AliasVocabulary &vocabulary);

  AliasVar operator[](VarId var) const { return vars[var.index()]; }
  /// Whether a store or return to the type with this descriptor letter leaves
  /// the value as it is.
  bool fits(VarId var, char letter) const;
  /// Notes that the JVM has narrowed the value to such a type.
  void setType(VarId var, char letter);

  const Flow &flow;
  Role role;
  unsigned fuel;
  /// The frame owns the variables from `first` up to `end`.
  AliasVar first, end;
  /// The caller's variable for the result.
  AliasVar result;
  /// A cast, a constant or a callee's parameter is only another name for a
  /// variable, and never enters the state.
  SmallVector<AliasVar, 32> vars;
  SmallVector<Narrowness, 32> narrowness;
  /// A callee's blocks that cannot lead to a return. If it throws, the caller
  /// assumes the worst, so they need no analysis.
  llvm::SmallBitVector isSkipped;
  unsigned numReturns = 0;
};

} // namespace mlir::jvm::mustalias

#endif // JVM_ANALYSIS_MUSTALIAS_FRAME_H
