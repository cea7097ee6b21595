//===- SetTable.cpp - Shared, immutable points-to sets --------------------===//

#include "jvm/Analysis/PointsTo/SetTable.h"

#include "llvm/Support/xxhash.h"

using llvm::ArrayRef;

namespace mlir::jvm {

using Word = ObjectSet::Word;
static constexpr auto getIndex = ObjectSet::getIndex;
static constexpr auto getBits = ObjectSet::getBits;

static Word makeWord(ObjectId object) {
  return ObjectSet::makeWord(object.index() / 32, 1U << object.index() % 32);
}

/// The first word from `begin` on whose index is not below that of `word`. It
/// gallops, so a walk costs little whether the steps are short or long.
static const Word *seek(const Word *begin, const Word *end, Word word) {
  Word least = ObjectSet::makeWord(getIndex(word), 0);
  if (begin == end || *begin >= least)
    return begin;
  ptrdiff_t step = 1;
  for (; step < end - begin && begin[step] < least; step *= 2)
    begin += step;
  return std::lower_bound(begin + 1, begin + std::min(step, end - begin),
                          least);
}

/// Moves `at` as `seek` does, and gives the bits there for the index of `word`.
static uint32_t seekBits(const Word *&at, const Word *end, Word word) {
  at = seek(at, end, word);
  return at != end && getIndex(*at) == getIndex(word) ? getBits(*at++) : 0;
}

llvm::SmallVector<Word> ObjectSet::pack(ArrayRef<ObjectId> members) {
  llvm::SmallVector<ObjectId, 0> sorted;
  if (!llvm::is_sorted(members)) {
    sorted.assign(members);
    // `llvm::sort` would call `qsort`, which takes three times as long.
    std::ranges::sort(sorted);
    members = sorted;
  }
  llvm::SmallVector<Word> packed;
  for (ObjectId member : members) {
    Word word = jvm::makeWord(member);
    if (!packed.empty() && getIndex(packed.back()) == getIndex(word))
      packed.back() |= word;
    else
      packed.push_back(word);
  }
  return packed;
}

size_t ObjectSet::count() const {
  size_t total = 0;
  for (Word word : words)
    total += std::popcount(getBits(word));
  return total;
}

bool ObjectSet::contains(ObjectId object) const {
  Word word = jvm::makeWord(object);
  return ObjectSet(word).intersects(*this);
}

bool ObjectSet::intersects(ObjectSet other) const {
  const Word *at = other.words.begin();
  return llvm::any_of(words, [&](Word word) {
    return seekBits(at, other.words.end(), word) & getBits(word);
  });
}

void SetTable::rehash(size_t size) {
  buckets.assign(size, 0);
  for (SetId id = 1; id < sets.size(); ++id) {
    if (!sets[id].size)
      continue;
    size_t slot = sets[id].hash & (size - 1);
    while (buckets[slot])
      slot = (slot + 1) & (size - 1);
    buckets[slot] = id;
  }
}

SetId SetTable::intern(ArrayRef<Word> words) {
  if (words.empty())
    return 0;
  if (sets.size() * 2 > buckets.size())
    rehash(buckets.size() * 2);
  work += words.size();
  size_t size = words.size() * sizeof(Word), mask = buckets.size() - 1;
  uint32_t hash = llvm::xxh3_64bits(
      ArrayRef(reinterpret_cast<const uint8_t *>(words.data()), size));
  size_t slot = hash & mask;
  for (; SetId id = buckets[slot]; slot = (slot + 1) & mask)
    if (sets[id].hash == hash && getWords(id) == words)
      return id;

  SetId id = sets.size();
  if (freeIds.empty()) {
    sets.emplace_back();
  } else {
    id = freeIds.back();
    freeIds.pop_back();
  }
  sets[id] = {std::make_unique_for_overwrite<Word[]>(words.size()),
              static_cast<uint32_t>(words.size()),
              static_cast<uint32_t>(ObjectSet(words).count()), hash};
  llvm::copy(words, sets[id].words.get());
  bytes += size + 2 * sizeof(Set);
  return buckets[slot] = id;
}

bool SetTable::includes(SetId large, SetId small) {
  ArrayRef<Word> words = getWords(large);
  const Word *at = words.begin();
  work += sets[small].size;
  return llvm::none_of(getWords(small), [&](Word word) {
    return getBits(word) & ~seekBits(at, words.end(), word);
  });
}

SetId SetTable::unite(SetId a, SetId b) {
  if (!a || !b || a == b)
    return a ? a : b;
  if (std::pair(count(a), a) < std::pair(count(b), b))
    std::swap(a, b);
  OperationCache::Entry &cached = unions.find(a, b);
  if (cached.a == a && cached.b == b)
    return cached.result;
  if (includes(a, b))
    return (cached = {a, b, a}).result;

  ArrayRef<Word> large = getWords(a), small = getWords(b);
  scratch.resize_for_overwrite(large.size() + small.size());
  Word *out = scratch.data();
  const Word *at = large.begin();
  for (Word word : small) {
    const Word *next = seek(at, large.end(), word);
    out = std::copy(at, next, out);
    at = next;
    *out++ = word | seekBits(at, large.end(), word);
  }
  out = std::copy(at, large.end(), out);
  return (cached = {a, b, intern({scratch.data(), out})}).result;
}

SetId SetTable::subtract(SetId a, SetId b) {
  if (!a || !b || a == b)
    return a == b ? 0 : a;
  OperationCache::Entry &cached = differences.find(a, b);
  if (cached.a == a && cached.b == b)
    return cached.result;
  ArrayRef<Word> removed = getWords(b);
  const Word *at = removed.begin();
  scratch.clear();
  work += sets[a].size;
  for (Word word : getWords(a))
    if (uint32_t bits = getBits(word) & ~seekBits(at, removed.end(), word))
      scratch.push_back(ObjectSet::makeWord(getIndex(word), bits));
  return (cached = {a, b, intern(scratch)}).result;
}

void SetTable::sweep(const llvm::BitVector &live) {
  for (SetId id = 1; id < sets.size(); ++id) {
    if (live.test(id) || !sets[id].size)
      continue;
    bytes -= sets[id].size * sizeof(Word) + 2 * sizeof(Set);
    sets[id] = Set();
    freeIds.push_back(id);
  }
  rehash(buckets.size());
  unions.clear();
  differences.clear();
}

} // namespace mlir::jvm
