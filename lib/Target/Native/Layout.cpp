//===- Layout.cpp - Objects and classes in an executable ------------------===//

#include "Layout.h"

namespace mlir::jvm::native {

/// The superclass, except that arrays follow the tree of their elements.
static const Class *getParent(Program &program, const Class &type) {
  const Class *above =
      type.element ? getParent(program, *type.element) : nullptr;
  return above ? program.getClass("[" + getDescriptor(above->name))
               : type.superclass;
}

Layout::Layout(Program &program, ArrayRef<const Class *> instantiated) {
  DenseMap<const Class *, SmallVector<const Class *, 2>> children;
  DenseSet<const Class *> placed, wanted(llvm::from_range, instantiated);
  for (const Class *type : instantiated)
    while (type && placed.insert(type).second) {
      const Class *parent = getParent(program, *type);
      children[parent].push_back(type);
      type = parent;
    }

  // Siblings with one interface go together, so that it is often a range too.
  auto getKey = [](const Class *type) {
    return std::pair(type->interfaces.empty() ? "" : type->interfaces[0]->name,
                     type->name);
  };
  SmallVector<const Class *> pending = {nullptr};
  while (!pending.empty()) {
    const Class *type = pending.pop_back_val();
    if (wanted.contains(type)) {
      numbers[type] = classes.size();
      classes.push_back(type);
    }
    SmallVector<const Class *, 2> below = children.lookup(type);
    llvm::sort(below, [&](const Class *a, const Class *b) {
      return getKey(b) < getKey(a);
    });
    pending.append(below);
  }
}

std::optional<unsigned> Layout::getNumber(const Class &type) const {
  auto found = numbers.find(&type);
  return found == numbers.end() ? std::nullopt : std::optional(found->second);
}

ArrayRef<unsigned> Layout::getInstances(const Class &type) {
  auto [list, isNew] = instances.try_emplace(&type);
  if (isNew)
    for (auto [number, candidate] : llvm::enumerate(classes))
      if (candidate->isSubtypeOf(type))
        list->second.push_back(number);
  return list->second;
}

SmallVector<Layout::Run, 2> Layout::findRuns(ArrayRef<unsigned> numbers) {
  SmallVector<Run, 2> runs;
  for (unsigned number : numbers)
    if (!runs.empty() && runs.back().first + runs.back().count == number)
      ++runs.back().count;
    else
      runs.push_back({number, 1});
  return runs;
}

unsigned Layout::getOffset(const Field &field) {
  getEnd(*field.owner);
  return offsets.at(&field);
}

unsigned Layout::getEnd(const Class &type) {
  SmallVector<const Class *> chain;
  const Class *known = &type;
  for (; known && !ends.contains(known); known = known->superclass)
    chain.push_back(known);
  unsigned end = known ? ends.at(known) : headerSize;
  auto getWidth = [](const Field *field) {
    return linked::getByteSize(field->descriptor[0]);
  };
  for (const Class *owner : llvm::reverse(chain)) {
    SmallVector<const Field *> fields;
    for (const Field &field : owner->fields)
      if (!field.isStatic())
        fields.push_back(&field);
    llvm::stable_sort(fields, [&](const Field *a, const Field *b) {
      return getWidth(a) > getWidth(b);
    });
    // Next comes the widest field that needs no padding, else the narrowest.
    while (!fields.empty()) {
      auto *next = llvm::find_if(fields, [&](const Field *field) {
        return end % getWidth(field) == 0;
      });
      if (next == fields.end())
        --next;
      offsets[*next] = llvm::alignTo(end, getWidth(*next));
      end = offsets[*next] + getWidth(*next);
      fields.erase(next);
    }
    ends[owner] = end;
  }
  return end;
}

} // namespace mlir::jvm::native
