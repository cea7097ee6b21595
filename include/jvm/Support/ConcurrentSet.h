//===- ConcurrentSet.h - A hash table for many threads --------------------===//

#ifndef JVM_SUPPORT_CONCURRENTSET_H
#define JVM_SUPPORT_CONCURRENTSET_H

#include <algorithm>
#include <array>
#include <atomic>
#include <cstdint>
#include <memory>
#include <mutex>

namespace mlir::jvm {

/// A hash table whose entries never change or go. The caller hashes and
/// compares them. Finding takes no lock and writes nothing, so threads do not
/// slow each other. What it returns stays valid as long as the set.
template <typename Entry> class ConcurrentSet {
public:
  /// The entry with this hash that `matches` accepts, or null.
  template <typename Test>
  const Entry *find(uint32_t hash, Test matches) const {
    hash = spread(hash);
    const Table *table =
        shards[hash >> shardShift].current.load(std::memory_order_acquire);
    return table ? table->find(hash, matches) : nullptr;
  }

  /// As `find`, but adds the result of `make` if there is no such entry. That
  /// runs under a lock, and must not add to this set.
  template <typename Test, typename Maker>
  const Entry &insert(uint32_t hash, Test matches, Maker make) {
    hash = spread(hash);
    Shard &shard = shards[hash >> shardShift];
    std::unique_lock lock = acquire(shard.mutex);
    if (const Entry *known =
            shard.table ? shard.table->find(hash, matches) : nullptr)
      return *known;
    if (8 * shard.size >= 7 * shard.capacity)
      shard.moveTo(
          std::make_unique<Table>(std::max<size_t>(16, 2 * shard.capacity)));
    const Entry &entry = shard.table->add(hash, make());
    // Fresh memory is slow to touch, so the next table is made early and
    // without the lock. Others wait for one only if they fill this meanwhile.
    if (size_t capacity = shard.capacity; 4 * ++shard.size == 3 * capacity) {
      lock.unlock();
      auto larger = std::make_unique<Table>(2 * capacity);
      lock.lock();
      if (shard.capacity == capacity)
        shard.moveTo(std::move(larger));
    }
    return entry;
  }

  /// No thread may be adding.
  template <typename Visitor> void forEach(Visitor visit) const {
    for (const Shard &shard : shards)
      if (shard.table)
        shard.table->forEach([&](const Slot &slot) { visit(slot.entry); });
  }

private:
  /// A slot is written once, and its hash last. Zero marks it as empty.
  struct Slot {
    std::atomic<uint32_t> hash = 0;
    Entry entry{};
  };

  /// Open addressing with linear probing. It is never full.
  struct Table {
    explicit Table(size_t capacity)
        : capacity(capacity), slots(std::make_unique<Slot[]>(capacity)) {}

    template <typename Visitor> void forEach(Visitor visit) const {
      for (size_t index = 0; index < capacity; ++index)
        if (slots[index].hash.load(std::memory_order_relaxed))
          visit(slots[index]);
    }

    template <typename Test>
    const Entry *find(uint32_t hash, Test &matches) const {
      for (size_t index = hash;; ++index) {
        const Slot &slot = slots[index & (capacity - 1)];
        uint32_t held = slot.hash.load(std::memory_order_acquire);
        if (!held)
          return nullptr;
        if (held == hash && matches(slot.entry))
          return &slot.entry;
      }
    }

    const Entry &add(uint32_t hash, const Entry &entry) {
      size_t index = hash & (capacity - 1);
      while (slots[index].hash.load(std::memory_order_relaxed))
        index = (index + 1) & (capacity - 1);
      slots[index].entry = entry;
      slots[index].hash.store(hash, std::memory_order_release);
      return slots[index].entry;
    }

    size_t capacity;
    std::unique_ptr<Slot[]> slots;
    /// Other threads may still be reading it.
    std::unique_ptr<Table> previous;
  };

  struct Shard {
    void moveTo(std::unique_ptr<Table> larger) {
      if (table)
        table->forEach(
            [&](const Slot &slot) { larger->add(slot.hash, slot.entry); });
      larger->previous = std::move(table);
      table = std::move(larger);
      capacity = table->capacity;
      current.store(table.get(), std::memory_order_release);
    }

    /// `table`, for readers, in a cache line that writers seldom touch.
    alignas(64) std::atomic<const Table *> current = nullptr;
    alignas(64) std::mutex mutex;
    std::unique_ptr<Table> table;
    size_t size = 0, capacity = 0;
  };

  /// A lock is held briefly, and going to sleep costs far more.
  static std::unique_lock<std::mutex> acquire(std::mutex &mutex) {
    constexpr unsigned tries = 1000;
    for (unsigned attempt = 0; attempt < tries; ++attempt)
      if (mutex.try_lock())
        return {mutex, std::adopt_lock};
    return std::unique_lock(mutex);
  }

  /// Never zero. The high bits choose the shard, and the low ones the slot.
  static uint32_t spread(uint32_t hash) {
    hash = hash * 0x9E3779B97F4A7C15 >> 32;
    return hash ? hash : 1;
  }

  static constexpr unsigned shardShift = 28;
  std::array<Shard, 1 << (32 - shardShift)> shards;
};

} // namespace mlir::jvm

#endif // JVM_SUPPORT_CONCURRENTSET_H
