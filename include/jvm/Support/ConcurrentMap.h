//===- ConcurrentMap.h - A memo table for many threads --------------------===//

#ifndef JVM_SUPPORT_CONCURRENTMAP_H
#define JVM_SUPPORT_CONCURRENTMAP_H

#include "llvm/ADT/DenseMap.h"

#include <array>
#include <mutex>
#include <optional>

namespace mlir::jvm {

/// A hash map in which the first value stored for a key stays. Values are
/// copied out, so they should be pointers or small.
template <typename Key, typename Value, typename Info = llvm::DenseMapInfo<Key>>
class ConcurrentMap {
public:
  std::optional<Value> find(const Key &key) const {
    const Shard &shard = shards[getShardIndex(key)];
    std::scoped_lock lock(shard.mutex);
    auto found = shard.map.find(key);
    if (found == shard.map.end())
      return std::nullopt;
    return found->second;
  }

  /// Returns the value that the key has afterwards.
  Value insert(const Key &key, Value value) {
    Shard &shard = shards[getShardIndex(key)];
    std::scoped_lock lock(shard.mutex);
    return shard.map.try_emplace(key, std::move(value)).first->second;
  }

  /// `compute` runs without a lock, and may run in several threads at once.
  template <typename Function>
  Value getOrCompute(const Key &key, Function compute) {
    if (std::optional<Value> known = find(key))
      return *known;
    return insert(key, compute());
  }

private:
  struct alignas(64) Shard {
    mutable std::mutex mutex;
    llvm::DenseMap<Key, Value, Info> map;
  };

  static unsigned getShardIndex(const Key &key) {
    return Info::getHashValue(key) * 0x9E3779B1U >> 26;
  }

  std::array<Shard, 64> shards;
};

} // namespace mlir::jvm

#endif // JVM_SUPPORT_CONCURRENTMAP_H
