//===- EarlierValues.h - Choosing the value that a claim names ------------===//

#ifndef JVM_ANALYSIS_MUSTALIAS_EARLIERVALUES_H
#define JVM_ANALYSIS_MUSTALIAS_EARLIERVALUES_H

#include "Vocabulary.h"
#include "jvm/Analysis/Program/Replacements.h"

namespace mlir::jvm::mustalias {

/// Turns the variables of a root's graphs into names that a claim can hold.
///
/// The root's own variables come first among the locals. A value with no name
/// of its own, such as a sum or a merge, is named as the operand of the store
/// or call that put it in the heap. That operand gets a variable too, an
/// anchor, which stays in the graph only where the instruction dominates.
class EarlierValues {
public:
  EarlierValues(Program &program, const Flow &root,
                const AliasVocabulary &vocabulary)
      : program(program), root(root), vocabulary(vocabulary) {}

  /// The anchor for an operand that holds `var`; none if it needs none.
  AliasVar getAnchor(const FlowInstr &instr, unsigned operand, AliasVar var);
  /// The constant or name of a candidate that can stand for the instruction's
  /// result, or null.
  Attribute choose(const FlowInstr &instr, ArrayRef<AliasVar> candidates);

private:
  struct Name {
    ValueRole role;
    unsigned index;
    int32_t bci;
  };

  std::optional<Name> findName(AliasVar var) const;

  Program &program;
  const Flow &root;
  const AliasVocabulary &vocabulary;
  std::optional<SiteTable> sites;
  llvm::SmallDenseMap<AliasVar, Name> anchors;
};

} // namespace mlir::jvm::mustalias

#endif // JVM_ANALYSIS_MUSTALIAS_EARLIERVALUES_H
