//===- Id.h - Dense ids with their own types ------------------------------===//

#ifndef JVM_SUPPORT_ID_H
#define JVM_SUPPORT_ID_H

#include "llvm/ADT/DenseMapInfo.h"

#include <compare>
#include <cstdint>

namespace mlir::jvm {

/// An index that only mixes with ids of the same `Tag`. The default is "none".
template <typename Tag> class Id {
public:
  constexpr Id() = default;
  constexpr explicit Id(uint32_t index) : value(index) {}

  constexpr uint32_t index() const { return value; }
  constexpr explicit operator bool() const { return value != none; }
  friend constexpr auto operator<=>(Id, Id) = default;

private:
  static constexpr uint32_t none = ~0U;
  uint32_t value = none;
};

} // namespace mlir::jvm

template <typename Tag> struct llvm::DenseMapInfo<mlir::jvm::Id<Tag>> {
  using Id = mlir::jvm::Id<Tag>;
  static Id getEmptyKey() { return Id(~0U - 2); }
  static Id getTombstoneKey() { return Id(~0U - 3); }
  static unsigned getHashValue(Id id) { return id.index() * 37U; }
  static bool isEqual(Id a, Id b) { return a == b; }
};

#endif // JVM_SUPPORT_ID_H
