//===- Claims.h - Attaching and combining claims --------------------------===//
//
// Claims are the one interface between analyses and their clients. An op holds
// the claims of several analyses, and the queries here join them.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_DIALECT_CLAIMS_H
#define JVM_DIALECT_CLAIMS_H

#include "jvm/Dialect/JVMOps.h"

namespace mlir::jvm {

/// The proof where `final`, `private` or `sealed` alone decide.
constexpr llvm::StringLiteral declarationProof = "declaration";
/// The proof from the types and tests within one method.
constexpr llvm::StringLiteral localTypesProof = "local-types";

using ClaimList = ArrayRef<Attribute>;

ClaimList getClaims(ClaimHolderOp op);
/// Adds `claim`, unless the op has it already.
void addClaim(ClaimHolderOp op, ClaimAttr claim);

/// What the claims on a call say together.
struct KnownTargets {
  SmallVector<TargetAttr, 2> targets;
  Coverage coverage = Coverage::Partial;
  /// The claim that bounds the targets best; null if there is no claim.
  ProofAttr proof;

  bool isComplete() const { return coverage != Coverage::Partial; }
};

/// Joins the claims that hold in `world`. Complete lists are intersected. If
/// there is none, the result is the union of the partial ones.
KnownTargets getKnownTargets(ClaimList claims, World world);
/// The proof that a cast is safe in `world`, or null.
ProofAttr getSafeCastProof(ClaimList claims, World world);
std::optional<InstanceAnswer> getInstanceAnswer(ClaimList claims, World world);

/// A list of targets in the order that claims keep, without repeats.
void sortTargets(SmallVectorImpl<TargetAttr> &targets);

} // namespace mlir::jvm

#endif // JVM_DIALECT_CLAIMS_H
