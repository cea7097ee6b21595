//===- ConcurrentMap.h - A memo table for many threads --------------------===//

#ifndef JVM_SUPPORT_CONCURRENTMAP_H
#define JVM_SUPPORT_CONCURRENTMAP_H

#include "llvm/ADT/DenseMap.h"

#include <array>
#include <atomic>
#include <memory>
#include <mutex>
#include <optional>

namespace mlir::jvm {

/// A hash map in which the first value stored for a key stays. Values are
/// copied out, so they should be pointers or small. Finding takes no lock and
/// writes nothing, so threads do not slow each other.
template <typename Key, typename Value, typename Info = llvm::DenseMapInfo<Key>>
class ConcurrentMap {
public:
  std::optional<Value> find(const Key &key) const {
    uint32_t hash = getHash(key);
    const Table *table =
        shards[hash >> shardShift].current.load(std::memory_order_acquire);
    const Slot *slot = table ? table->find(key, hash) : nullptr;
    return slot ? std::optional<Value>(slot->value) : std::nullopt;
  }

  /// Returns the value that the key has afterwards.
  Value insert(const Key &key, Value value) {
    uint32_t hash = getHash(key);
    Shard &shard = shards[hash >> shardShift];
    std::scoped_lock lock(shard.mutex);
    if (const Slot *slot = shard.table ? shard.table->find(key, hash) : nullptr)
      return slot->value;
    if (!shard.table || 4 * (shard.size + 1) > 3 * shard.table->capacity) {
      shard.table = std::make_unique<Table>(std::move(shard.table));
      shard.current.store(shard.table.get(), std::memory_order_release);
    }
    ++shard.size;
    shard.table->add(key, hash, value);
    return value;
  }

  /// `compute` runs without a lock, and may run in several threads at once.
  template <typename Function>
  Value getOrCompute(const Key &key, Function compute) {
    if (std::optional<Value> known = find(key))
      return *known;
    return insert(key, compute());
  }

private:
  /// A slot is written once, and its hash last. Zero marks it as empty.
  struct Slot {
    std::atomic<uint32_t> hash = 0;
    Key key{};
    Value value{};
  };

  /// Open addressing with linear probing. It is never full.
  struct Table {
    explicit Table(std::unique_ptr<Table> smaller)
        : capacity(smaller ? 2 * smaller->capacity : 16),
          slots(std::make_unique<Slot[]>(capacity)),
          previous(std::move(smaller)) {
      for (size_t index = 0; previous && index < previous->capacity; ++index)
        if (const Slot &slot = previous->slots[index]; slot.hash)
          add(slot.key, slot.hash, slot.value);
    }

    const Slot *find(const Key &key, uint32_t hash) const {
      for (size_t index = hash;; ++index) {
        const Slot &slot = slots[index & (capacity - 1)];
        uint32_t held = slot.hash.load(std::memory_order_acquire);
        if (!held)
          return nullptr;
        if (held == hash && Info::isEqual(key, slot.key))
          return &slot;
      }
    }

    void add(const Key &key, uint32_t hash, const Value &value) {
      size_t index = hash & (capacity - 1);
      while (slots[index].hash.load(std::memory_order_relaxed))
        index = (index + 1) & (capacity - 1);
      slots[index].key = key;
      slots[index].value = value;
      slots[index].hash.store(hash, std::memory_order_release);
    }

    size_t capacity;
    std::unique_ptr<Slot[]> slots;
    /// Other threads may still be reading it.
    std::unique_ptr<Table> previous;
  };

  struct Shard {
    /// `table`, for readers, in a cache line that writers seldom touch.
    alignas(64) std::atomic<const Table *> current = nullptr;
    alignas(64) std::mutex mutex;
    std::unique_ptr<Table> table;
    size_t size = 0;
  };

  /// Never zero. The high bits choose the shard, and the low ones the slot.
  static uint32_t getHash(const Key &key) {
    uint32_t hash = Info::getHashValue(key) * 0x9E3779B97F4A7C15 >> 32;
    return hash ? hash : 1;
  }

  static constexpr unsigned shardShift = 28;
  std::array<Shard, 1 << (32 - shardShift)> shards;
};

} // namespace mlir::jvm

#endif // JVM_SUPPORT_CONCURRENTMAP_H
