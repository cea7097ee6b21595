//===- ObjectSet.h - A view of a points-to set ----------------------------===//

#ifndef JVM_ANALYSIS_POINTSTO_OBJECTSET_H
#define JVM_ANALYSIS_POINTSTO_OBJECTSET_H

#include "jvm/Analysis/PointsTo/Constraints.h"
#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/iterator.h"

#include <bit>

namespace mlir::jvm {

/// A sparse bit set that someone else owns. Each word holds an index in its
/// high half and, in its low half, the bits of the 32 objects at that index, at
/// least one of them set. The words are sorted.
class ObjectSet {
public:
  using Word = uint64_t;
  static constexpr uint32_t getIndex(Word word) { return word >> 32; }
  static constexpr uint32_t getBits(Word word) { return word; }
  static constexpr Word makeWord(uint32_t index, uint32_t bits) {
    return static_cast<Word>(index) << 32 | bits;
  }
  /// The words for `members`, which may be in any order and may repeat.
  static llvm::SmallVector<Word> pack(llvm::ArrayRef<ObjectId> members);

  ObjectSet() = default;
  explicit ObjectSet(llvm::ArrayRef<Word> words) : words(words) {}

  class iterator
      : public llvm::iterator_facade_base<iterator, std::forward_iterator_tag,
                                          ObjectId, ptrdiff_t, ObjectId *,
                                          ObjectId> {
  public:
    iterator() = default;
    explicit iterator(const Word *word) : word(word) {}
    ObjectId operator*() const {
      return ObjectId(getIndex(*word) * 32 + std::countr_zero(getRest()));
    }
    iterator &operator++() {
      seen |= getRest() & -getRest();
      if (!getRest()) {
        ++word;
        seen = 0;
      }
      return *this;
    }
    bool operator==(const iterator &other) const {
      return word == other.word && seen == other.seen;
    }

  private:
    uint32_t getRest() const { return getBits(*word) & ~seen; }

    const Word *word = nullptr;
    uint32_t seen = 0;
  };

  iterator begin() const { return iterator(words.begin()); }
  iterator end() const { return iterator(words.end()); }
  bool empty() const { return words.empty(); }
  /// Takes time in proportion to the words.
  size_t count() const;
  bool contains(ObjectId object) const;
  bool intersects(ObjectSet other) const;
  /// In one solution, equal sets have the same address.
  llvm::ArrayRef<Word> getWords() const { return words; }

private:
  llvm::ArrayRef<Word> words;
};

} // namespace mlir::jvm

#endif // JVM_ANALYSIS_POINTSTO_OBJECTSET_H
