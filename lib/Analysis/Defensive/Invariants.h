//===- Invariants.h - Bounds on private fields and parameters -------------===//
//
// Where unknown code cannot break `private`, a private or final field holds
// only what its own nest stores, and a private method gets only what its nest
// passes. Each such value has escaped or is treated as if it had.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_LIB_ANALYSIS_DEFENSIVE_INVARIANTS_H
#define JVM_LIB_ANALYSIS_DEFENSIVE_INVARIANTS_H

#include "Ref.h"

namespace mlir::jvm::defensive {

/// The world in which the analysis works. A closed world has no unknown code,
/// but its known code may break `private` by reflection, so it counts as open.
inline World getAssumedWorld(const Program &program) {
  return program.getSettings().world == World::Encapsulated
             ? World::Encapsulated
             : World::Open;
}

/// Empty in the open world.
class Invariants {
public:
  /// Analyses every store and call a few times over. Each round assumes only
  /// what the round before has proved, so every round is sound.
  static Invariants infer(Program &program,
                          const DefensivePTAPassOptions &options);

  const Bound *find(const Field &field) const;
  /// One for each parameter, or none. An empty bound says nothing.
  ArrayRef<Bound> findParameters(const Method &method) const;

  /// All the instances of a class whose constructors are private, or null.
  const Bound *findInstances(const Class *type) const;

  size_t countBoundedFields() const;

private:
  void boundInstances(const Class &type);

  DenseMap<const Class *, Bound> instances;
  DenseMap<const Field *, Bound> fields;
  DenseMap<const Method *, SmallVector<Bound, 0>> parameters;
};

} // namespace mlir::jvm::defensive

#endif // JVM_LIB_ANALYSIS_DEFENSIVE_INVARIANTS_H
