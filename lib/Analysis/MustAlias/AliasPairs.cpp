//===- AliasPairs.cpp - Must-alias as explicit pairs of access paths ------===//

#include "AliasPairs.h"

#include "llvm/ADT/STLExtras.h"

namespace mlir::jvm::mustalias {

AliasPairs::AliasPairs(unsigned maxLength)
    : table(std::make_shared<PathTable>()) {
  assert(maxLength >= 2 && "a field needs a path of length 2");
  table->maxLength = maxLength;
}

AliasPairs::PathId AliasPairs::intern(AliasVar var) const {
  auto [slot, isNew] = table->variables.try_emplace(var, table->paths.size());
  if (isNew)
    table->paths.push_back({var, {}, {}, 1});
  return slot->second;
}

AliasPairs::PathId AliasPairs::extend(PathId prefix, AliasLabel label) const {
  if (getPath(prefix).length == table->maxLength)
    return {};
  auto [slot, isNew] =
      table->extensions.try_emplace({prefix, label}, table->paths.size());
  if (isNew) {
    table->paths[prefix.index()].extensions.push_back(slot->second);
    table->paths.push_back(
        {getPath(prefix).base, prefix, label, getPath(prefix).length + 1});
  }
  return slot->second;
}

ArrayRef<AliasPairs::Pair> AliasPairs::getPairs(PathId path) const {
  auto [first, last] = std::equal_range(pairs.begin(), pairs.end(),
                                        Pair(path, {}), llvm::less_first());
  return {first, last};
}

AliasPairs::PathList AliasPairs::getClass(PathId path) const {
  PathList members = {path};
  for (const Pair &pair : getPairs(path))
    members.push_back(pair.second);
  return members;
}

void AliasPairs::addPair(PathId first, PathId second) {
  SmallVector<Pair, 8> pending = {{first, second}};
  SmallVector<Pair, 32> added;
  while (!pending.empty()) {
    auto [a, b] = pending.pop_back_val();
    if (a == b || llvm::binary_search(pairs, Pair(a, b)))
      continue;
    // Symmetry and transitivity.
    PathList members = getClass(a), others = getClass(b);
    added.clear();
    for (PathId member : members)
      for (PathId other : others)
        added.append({{member, other}, {other, member}});
    llvm::sort(added);
    size_t old = pairs.size();
    pairs.resize_for_overwrite(old + added.size());
    for (size_t to = pairs.size(); !added.empty();)
      pairs[--to] = old && added.back() < pairs[old - 1] ? pairs[--old]
                                                         : added.pop_back_val();

    // Extension, by each field that has an alias in the class.
    members.append(others);
    SmallVector<AliasLabel, 4> labels;
    SmallVector<PathId, 4> known;
    for (PathId member : members) {
      for (PathId extension : getPath(member).extensions) {
        AliasLabel label = getPath(extension).label;
        if (!llvm::is_contained(labels, label) &&
            !getPairs(extension).empty()) {
          labels.push_back(label);
          known.push_back(extension);
        }
      }
    }
    for (auto [label, extension] : llvm::zip_equal(labels, known))
      for (PathId member : members)
        if (PathId extended = extend(member, label))
          pending.emplace_back(extended, extension);
  }
}

void AliasPairs::removePaths(function_ref<bool(PathId)> matches) {
  // Each path heads a run of pairs, so it is tested once.
  PathList removed;
  for (size_t at = 0; at < pairs.size(); ++at)
    if ((at == 0 || pairs[at].first != pairs[at - 1].first) &&
        matches(pairs[at].first))
      removed.push_back(pairs[at].first);
  if (!removed.empty())
    llvm::erase_if(pairs, [&](const Pair &pair) {
      return llvm::binary_search(removed, pair.first) ||
             llvm::binary_search(removed, pair.second);
    });
}

void AliasPairs::assign(AliasVar to, AliasVar from) {
  if (to == from)
    return;
  forget(to, to);
  addPair(intern(to), intern(from));
  if (AliasTraits bits = getTraits(from))
    setTraits(to, bits);
}

void AliasPairs::load(AliasVar to, AliasVar base, AliasLabel label) {
  forget(to, to);
  SmallVector<AliasVar, 4> holders = getVariables(base, label);
  for (PathId source : getClass(intern(base)))
    if (PathId path = extend(source, label))
      addPair(path, intern(to));
  if (!holders.empty())
    setTraits(to, getTraits(holders.front()));
}

void AliasPairs::setEdge(AliasVar base, AliasLabel label, AliasVar value) {
  PathList sources = getClass(intern(base));
  removePaths([&](PathId id) {
    for (; getPath(id).prefix; id = getPath(id).prefix)
      if (getPath(id).label == label &&
          llvm::is_contained(sources, getPath(id).prefix))
        return true;
    return false;
  });
  for (PathId source : getClass(intern(base)))
    if (PathId path = extend(source, label))
      addPair(path, intern(value));
}

void AliasPairs::removeEdges(
    function_ref<bool(AliasTraits, AliasLabel)> matches) {
  removePaths([&](PathId id) {
    for (; getPath(id).prefix; id = getPath(id).prefix) {
      const Path &path = getPath(id);
      if (matches(path.length == 2 ? getTraits(path.base) : 0, path.label))
        return true;
    }
    return false;
  });
}

void AliasPairs::forget(AliasVar first, AliasVar last) {
  auto isInRange = [&](AliasVar var) { return first <= var && var <= last; };
  // A variable that is being defined for the first time is in no path yet.
  if (first != last || table->variables.contains(first))
    removePaths([&](PathId id) { return isInRange(getPath(id).base); });
  llvm::erase_if(traits, [&](auto entry) { return isInRange(entry.first); });
}

void AliasPairs::clear() {
  pairs.clear();
  traits.clear();
}

AliasTraits AliasPairs::getTraits(AliasVar var) const {
  const auto *found = llvm::lower_bound(traits, std::pair(var, AliasTraits()));
  return found != traits.end() && found->first == var ? found->second : 0;
}

void AliasPairs::setTraits(AliasVar var, AliasTraits bits) {
  for (AliasVar alias : getVariables(var)) {
    auto *found = llvm::lower_bound(traits, std::pair(alias, AliasTraits()));
    if (found != traits.end() && found->first == alias)
      found = traits.erase(found);
    if (bits)
      traits.insert(found, {alias, bits});
  }
}

bool AliasPairs::intersect(const AliasPairs &other) {
  assert(table == other.table && "the paths are numbered differently");
  size_t before = pairs.size();
  const Pair *twin = other.pairs.begin();
  Pair *kept = pairs.begin();
  for (Pair pair : pairs) {
    while (twin != other.pairs.end() && *twin < pair)
      ++twin;
    if (twin != other.pairs.end() && *twin == pair)
      *kept++ = pair;
  }
  pairs.erase(kept, pairs.end());
  bool hasLost = pairs.size() != before;
  for (auto &[var, bits] : traits) {
    hasLost |= (bits & ~other.getTraits(var)) != 0;
    bits &= other.getTraits(var);
  }
  llvm::erase_if(traits, [](auto entry) { return !entry.second; });
  return hasLost;
}

SmallVector<AliasVar, 4> AliasPairs::getVariables(AliasVar base,
                                                  AliasLabel label) const {
  PathId path = table->variables.lookup(base);
  if (path && label)
    path = table->extensions.lookup({path, label});
  SmallVector<AliasVar, 4> variables;
  if (!label)
    variables.push_back(base);
  if (path)
    for (const Pair &pair : getPairs(path))
      if (getPath(pair.second).length == 1)
        variables.push_back(getPath(pair.second).base);
  llvm::sort(variables);
  return variables;
}

bool AliasPairs::contains(const AccessPath &a, const AccessPath &b) const {
  auto find = [&](const AccessPath &path) {
    PathId id = table->variables.lookup(path.base);
    for (AliasLabel label : path.labels)
      id = id ? table->extensions.lookup({id, label}) : id;
    return id;
  };
  return llvm::binary_search(pairs, Pair(find(a), find(b)));
}

size_t AliasPairs::size() const {
  size_t count = traits.size();
  for (size_t at = 0; at < pairs.size(); ++at)
    count += (at == 0 || pairs[at].first != pairs[at - 1].first) &&
             getPath(pairs[at].first).length <= 2;
  return count;
}

} // namespace mlir::jvm::mustalias
