//===- Claims.cpp - Attaching and combining claims ------------------------===//

#include "jvm/Dialect/Claims.h"

namespace mlir::jvm {

ClaimList getClaims(ClaimHolderOp op) {
  ArrayAttr claims = op.getClaimsAttr();
  return claims ? claims.getValue() : ClaimList();
}

void addClaim(ClaimHolderOp op, ClaimAttr claim) {
  SmallVector<Attribute, 4> claims(getClaims(op));
  if (llvm::is_contained(claims, claim))
    return;
  claims.push_back(claim);
  op.setClaimsAttr(ArrayAttr::get(op->getContext(), claims));
}

/// Between equally strong claims, lower ranks get the credit: declarations,
/// then analyses in the order they ran, then local types.
static unsigned getRank(ProofAttr proof) {
  if (proof.getAnalysis() == declarationProof)
    return 0;
  return proof.getAnalysis() == localTypesProof ? 2 : 1;
}

KnownTargets getKnownTargets(ClaimList claims, World world) {
  KnownTargets known;
  std::pair<size_t, unsigned> best;
  for (Attribute attribute : claims) {
    auto claim = dyn_cast<TargetsAttr>(attribute);
    if (!claim || !claim.getProof().holdsIn(world))
      continue;
    ArrayRef<TargetAttr> targets = claim.getTargets();
    std::pair score(targets.size(), getRank(claim.getProof()));
    if (claim.getCoverage() == Coverage::Partial) {
      if (known.isComplete())
        continue;
      llvm::append_range(known.targets, targets);
      sortTargets(known.targets);
      if (!known.proof)
        known.proof = claim.getProof();
      continue;
    }
    if (!known.isComplete() || score < best) {
      best = score;
      known.proof = claim.getProof();
    }
    if (known.isComplete())
      llvm::erase_if(known.targets, [&](TargetAttr target) {
        return !llvm::is_contained(targets, target);
      });
    else
      known.targets.assign(targets.begin(), targets.end());
    known.coverage = std::max(known.coverage, claim.getCoverage());
  }
  return known;
}

ProofAttr getSafeCastProof(ClaimList claims, World world) {
  ProofAttr best;
  for (Attribute attribute : claims)
    if (auto claim = dyn_cast<SafeCastAttr>(attribute))
      if (claim.getProof().holdsIn(world) &&
          (!best || getRank(claim.getProof()) < getRank(best)))
        best = claim.getProof();
  return best;
}

std::optional<InstanceAnswer> getInstanceAnswer(ClaimList claims, World world) {
  std::optional<InstanceAnswer> answer;
  for (Attribute attribute : claims)
    if (auto claim = dyn_cast<InstanceAttr>(attribute))
      if (claim.getProof().holdsIn(world) &&
          (!answer || *answer == InstanceAnswer::UnlessNull))
        answer = claim.getAnswer();
  return answer;
}

void sortTargets(SmallVectorImpl<TargetAttr> &targets) {
  using Spelling = std::tuple<StringRef, StringRef, StringRef>;
  auto spell = [](MemberAttr member) {
    return member ? Spelling(member.getOwner(), member.getName(),
                             member.getDescriptor())
                  : Spelling();
  };
  auto key = [&](TargetAttr target) {
    return std::tuple(spell(target.getMethod()), spell(target.getLambdaHost()),
                      target.getLambdaBci());
  };
  llvm::sort(targets,
             [&](TargetAttr a, TargetAttr b) { return key(a) < key(b); });
  targets.erase(llvm::unique(targets), targets.end());
}

} // namespace mlir::jvm
