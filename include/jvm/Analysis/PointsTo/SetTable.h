//===- SetTable.h - Shared, immutable points-to sets ----------------------===//
//
// Most pointers of a Java program hold one of a few large sets. Each set is
// therefore stored once, so that equal sets have equal ids, and an operation on
// two ids is done once and then looked up.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_ANALYSIS_POINTSTO_SETTABLE_H
#define JVM_ANALYSIS_POINTSTO_SETTABLE_H

#include "jvm/Analysis/PointsTo/ObjectSet.h"
#include "llvm/ADT/BitVector.h"

#include <memory>

namespace mlir::jvm {

/// Zero is the empty set.
using SetId = uint32_t;

/// Remembers recent results of an operation on two ids, the first not zero.
class OperationCache {
public:
  struct Entry {
    uint32_t a = 0, b = 0;
    SetId result = 0;
  };

  Entry &find(uint32_t a, uint32_t b) {
    uint64_t hash = (static_cast<uint64_t>(a) << 32 | b) * 0x9E3779B97F4A7C15;
    return entries[hash >> (64 - bits)];
  }
  void clear() { entries.assign(entries.size(), Entry()); }

private:
  static constexpr unsigned bits = 17;
  std::vector<Entry> entries = std::vector<Entry>(1 << bits);
};

class SetTable {
public:
  using Word = ObjectSet::Word;

  /// The view lasts until `sweep` frees the set.
  ObjectSet get(SetId id) const { return ObjectSet(getWords(id)); }
  uint32_t count(SetId id) const { return sets[id].count; }

  SetId intern(llvm::ArrayRef<Word> words);
  SetId make(llvm::ArrayRef<ObjectId> members) {
    return intern(ObjectSet::pack(members));
  }
  SetId unite(SetId a, SetId b);
  SetId subtract(SetId a, SetId b);

  /// Frees the sets that are not marked. Their ids will be used again.
  void sweep(const llvm::BitVector &live);
  uint32_t getNumIds() const { return sets.size(); }
  uint64_t getBytes() const { return bytes; }
  /// The words that operations have read so far.
  uint64_t getWork() const { return work; }

private:
  struct Set {
    std::unique_ptr<Word[]> words;
    uint32_t size = 0, count = 0, hash = 0;
  };

  llvm::ArrayRef<Word> getWords(SetId id) const {
    return {sets[id].words.get(), sets[id].size};
  }
  bool includes(SetId large, SetId small);
  void rehash(size_t size);

  std::vector<Set> sets = std::vector<Set>(1);
  std::vector<SetId> freeIds;
  /// Open addressing, at most half full.
  std::vector<SetId> buckets = std::vector<SetId>(1024);
  OperationCache unions, differences;
  llvm::SmallVector<Word, 0> scratch;
  uint64_t bytes = 0, work = 0;
};

} // namespace mlir::jvm

#endif // JVM_ANALYSIS_POINTSTO_SETTABLE_H
