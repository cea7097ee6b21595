//===- Ref.cpp - What a reference may be ----------------------------------===//

#include "Ref.h"

namespace mlir::jvm::defensive {

/// Past this many objects, a bound keeps only their classes, and past this many
/// classes, only their common superclass.
static constexpr size_t maxBoundSize = 12;

StringRef getName(Reason reason) {
  static constexpr StringLiteral names[] = {
      "",
#define REASON(Name, text) text,
#include "Reasons.def"
  };
  return names[static_cast<unsigned>(reason)];
}

bool Unknown::join(const Unknown &other) {
  if (!other)
    return false;
  if (!*this) {
    *this = other;
    return true;
  }
  const Class *before =
      std::exchange(type, getCommonSuperclass(type, other.type));
  return before != type;
}

void Unknown::narrow(const Class *known) {
  if (*this && known && known != type && (!type || known->isSubtypeOf(*type)))
    type = known;
}

bool Ref::join(const Ref &other) {
  if (other.isBottom())
    return false;
  if (isBottom()) {
    *this = other;
    return true;
  }
  bool changed = !other.nodes.isSubsetOf(nodes) ||
                 (other.mayBeNull && !mayBeNull) ||
                 (symbol != other.symbol && symbol != Symbol::None);
  nodes |= other.nodes;
  mayBeNull |= other.mayBeNull;
  if (symbol != other.symbol)
    symbol = Symbol::None;
  return unknown.join(other.unknown) || changed;
}

bool Ref::sameAs(const Ref &other) const {
  return nodes == other.nodes && symbol == other.symbol &&
         mayBeNull == other.mayBeNull && bool(unknown) == bool(other.unknown) &&
         unknown.type == other.unknown.type;
}

void Bound::add(Object object) {
  auto covers = [&](const Object &held) {
    return held == object || (!held.method && held.type == object.type);
  };
  if (llvm::any_of(objects, covers))
    return;
  objects.push_back(object);
  if (objects.size() <= maxBoundSize)
    return;

  llvm::SmallSetVector<const Class *, 16> classes;
  for (const Object &held : objects)
    classes.insert(held.type);
  objects.clear();
  for (const Class *type : classes) {
    if (classes.size() <= maxBoundSize)
      objects.push_back({.type = type});
    else
      unknown.join({type, nullptr, Reason::Budget});
  }
}

void Bound::join(const Bound &other) {
  unknown.join(other.unknown);
  for (const Object &object : other.objects)
    add(object);
}

} // namespace mlir::jvm::defensive
