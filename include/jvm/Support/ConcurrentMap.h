//===- ConcurrentMap.h - A memo table for many threads --------------------===//

#ifndef JVM_SUPPORT_CONCURRENTMAP_H
#define JVM_SUPPORT_CONCURRENTMAP_H

#include "jvm/Support/ConcurrentSet.h"
#include "llvm/ADT/DenseMap.h"

#include <optional>

namespace mlir::jvm {

/// A hash map in which the first value stored for a key stays. Values are
/// copied out, so they should be pointers or small. Finding takes no lock.
template <typename Key, typename Value, typename Info = llvm::DenseMapInfo<Key>>
class ConcurrentMap {
public:
  std::optional<Value> find(const Key &key) const {
    const Entry *entry = entries.find(Info::getHashValue(key), match(key));
    return entry ? std::optional<Value>(entry->second) : std::nullopt;
  }

  /// Returns the value that the key has afterwards.
  Value insert(const Key &key, Value value) {
    auto make = [&] { return Entry(key, value); };
    return entries.insert(Info::getHashValue(key), match(key), make).second;
  }

  /// `compute` runs without a lock, and may run in several threads at once.
  template <typename Function>
  Value getOrCompute(const Key &key, Function compute) {
    if (std::optional<Value> known = find(key))
      return *known;
    return insert(key, compute());
  }

private:
  using Entry = std::pair<Key, Value>;

  static auto match(const Key &key) {
    return [&](const Entry &entry) { return Info::isEqual(key, entry.first); };
  }

  ConcurrentSet<Entry> entries;
};

} // namespace mlir::jvm

#endif // JVM_SUPPORT_CONCURRENTMAP_H
