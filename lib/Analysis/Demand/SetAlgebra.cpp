//===- SetAlgebra.cpp - Interned sets and remembered operations -----------===//

#include "SetAlgebra.h"

namespace mlir::jvm::demand {

using Word = ObjectSet::Word;
using Words = llvm::SmallVector<Word, 256>;

ObjectSet SetAlgebra::copy(ObjectSet set) {
  if (set.empty())
    return {};
  work += set.getWords().size();
  auto [slot, isNew] = interned.insert(set.getWords());
  if (isNew)
    *slot = set.getWords().copy(arena);
  return ObjectSet(*slot);
}

static uint32_t findBits(ObjectSet set, uint32_t index) {
  const Word *word =
      llvm::lower_bound(set.getWords(), ObjectSet::makeWord(index, 0));
  return word != set.getWords().end() && ObjectSet::getIndex(*word) == index
             ? ObjectSet::getBits(*word)
             : 0;
}

/// The members of `a` that are in `b`, or those that are not.
static Words select(ObjectSet a, ObjectSet b, bool areInB) {
  Words result;
  const Word *other = b.getWords().begin(), *end = b.getWords().end();
  bool isSparse = a.getWords().size() * 8 < b.getWords().size();
  for (Word word : a.getWords()) {
    uint32_t index = ObjectSet::getIndex(word);
    Word least = ObjectSet::makeWord(index, 0);
    if (isSparse)
      other = std::lower_bound(other, end, least);
    while (other != end && *other < least)
      ++other;
    uint32_t mask = other != end && ObjectSet::getIndex(*other) == index
                        ? ObjectSet::getBits(*other)
                        : 0;
    if (uint32_t bits = ObjectSet::getBits(word) & (areInB ? mask : ~mask))
      result.push_back(ObjectSet::makeWord(index, bits));
  }
  return result;
}

bool SetAlgebra::overlap(ObjectSet a, ObjectSet b) {
  if (a.getWords().size() > b.getWords().size())
    std::swap(a, b);
  if (a.empty())
    return false;
  // Most sets are of one word, which is found faster than it is remembered.
  if (a.getWords().size() == 1)
    return ObjectSet::getBits(a.getWords().front()) &
           findBits(b, ObjectSet::getIndex(a.getWords().front()));
  auto [slot, isNew] = overlaps.try_emplace({getAddress(a), getAddress(b)});
  if (isNew) {
    work += a.getWords().size() + b.getWords().size();
    slot->second = a.intersects(b);
  }
  return slot->second;
}

ObjectSet SetAlgebra::intersect(ObjectSet a, ObjectSet b) {
  if (a.empty() || b.empty())
    return {};
  if (a.getWords().size() > b.getWords().size())
    std::swap(a, b);
  auto [slot, isNew] = meets.try_emplace({getAddress(a), getAddress(b)});
  if (isNew) {
    work += 2 * a.getWords().size();
    slot->second = copy(ObjectSet(select(a, b, /*areInB=*/true)));
  }
  return slot->second;
}

ObjectSet SetAlgebra::subtract(ObjectSet a, ObjectSet b) {
  return copy(ObjectSet(select(a, b, /*areInB=*/false)));
}

ObjectSet SetAlgebra::unite(llvm::ArrayRef<ObjectSet> operands) {
  Words all, result;
  for (ObjectSet operand : operands)
    llvm::append_range(all, operand.getWords());
  work += 8 * all.size();
  llvm::sort(all);
  for (Word word : all) {
    if (!result.empty() &&
        ObjectSet::getIndex(result.back()) == ObjectSet::getIndex(word))
      result.back() |= word;
    else
      result.push_back(word);
  }
  return copy(ObjectSet(result));
}

} // namespace mlir::jvm::demand
