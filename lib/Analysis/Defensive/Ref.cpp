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

void Unknown::narrow(const Class *known) {
  if (*this && known && known != type && (!type || known->isSubtypeOf(*type)))
    type = known;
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
