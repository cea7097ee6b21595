//===- Obstacles.h - Why a site is not rewritten, in words ----------------===//
//
// Remarks, `--explain` and the HTML report all word a missed rewrite from here.
// The text holds names from class files as they are; see `printable`.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_DIALECT_OBSTACLES_H
#define JVM_DIALECT_OBSTACLES_H

#include "jvm/Dialect/Claims.h"

namespace mlir::jvm {

struct Obstacle {
  /// A few words that name the kind, for counting sites by it.
  StringRef kind;
  /// A clause, such as `its receiver is a parameter`.
  std::string reason;
  /// An option that may help, as a clause. Empty if none is likely to.
  std::string suggestion;
};

/// For a call that `claims` do not leave with one target in `world`.
Obstacle findCallObstacle(ClaimList claims, World world);
/// For a cast that `claims` do not make safe in `world`.
Obstacle findCastObstacle(ClaimList claims, World world);
/// For an `instanceof` whose answer is not known in the user's world.
Obstacle findTestObstacle(ClaimList claims);
/// For a claim that does not hold in the user's world.
Obstacle describeStricterWorld(ProofAttr proof);

/// The last note among `claims` on why an analysis proved nothing, or null.
UnprovedAttr findUnproved(ClaimList claims);

/// `a.B.m`, with no descriptor.
std::string getShortName(MemberAttr member);

} // namespace mlir::jvm

#endif // JVM_DIALECT_OBSTACLES_H
