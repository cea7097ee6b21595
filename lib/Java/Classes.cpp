//===- Classes.cpp - Classes, fields and methods --------------------------===//

#include "jvm/Java/Classes.h"

#include "jvm/Support/Text.h"
#include "llvm/Support/xxhash.h"

namespace mlir::jvm::java {

uint64_t hashSignature(StringRef name, StringRef descriptor) {
  return llvm::xxh3_64bits(name) * 31 + llvm::xxh3_64bits(descriptor);
}

std::string Method::getDottedName() const {
  return (toDottedName(owner->name) + "." + name + descriptor).str();
}

bool Class::hasDefaultMethods() const {
  return llvm::any_of(methods, [](const Method &method) {
    return !method.isAbstract() && !method.isStatic();
  });
}

const Class &Class::getInnermost() const {
  const Class *base = this;
  while (base->element)
    base = base->element;
  return *base;
}

bool Class::isExact() const {
  const Class &base = getInnermost();
  return base.flags & AccFinal && !base.isInterface();
}

bool Class::isSubtypeOf(const Class &other) const {
  const Class *sub = this, *super = &other;
  for (; sub->element && super->element; sub = sub->element)
    super = super->element;
  if (super->isInterface())
    return sub == super || llvm::is_contained(sub->allInterfaces, super);
  while (sub->depth > super->depth)
    sub = sub->superclass;
  return sub == super;
}

template <typename T>
static const T *findMember(const std::vector<T> &members,
                           ArrayRef<uint32_t> hashes, uint64_t hash,
                           const StringRef &name, const StringRef &descriptor) {
  // The application's strings are the context's, so most are the very same.
  auto same = [](StringRef a, StringRef b) {
    return (a.data() == b.data() && a.size() == b.size()) || a == b;
  };
  for (auto [index, candidate] : llvm::enumerate(hashes))
    if (candidate == static_cast<uint32_t>(hash) &&
        same(members[index].name, name) &&
        same(members[index].descriptor, descriptor))
      return &members[index];
  return nullptr;
}

const Field *Class::findField(StringRef name, StringRef descriptor) const {
  return findMember(fields, fieldHashes, hashSignature(name, descriptor), name,
                    descriptor);
}

const Method *Class::findMethod(StringRef name, StringRef descriptor) const {
  return findMember(methods, methodHashes, hashSignature(name, descriptor),
                    name, descriptor);
}

const Method *Class::findMethodLike(const Method &other) const {
  if (other.owner == this)
    return &other;
  return findMember(methods, methodHashes, other.signatureHash, other.name,
                    other.descriptor);
}

bool inSameRuntimePackage(const Class &a, const Class &b) {
  // The application and its libraries share a loader. A package of the JDK has
  // application classes only where they patch its module, and so share its.
  return a.packageId == b.packageId;
}

const Class *getCommonSuperclass(const Class *a, const Class *b) {
  if (!a || !b || a == b)
    return a == b ? a : nullptr;
  if (a->isSubtypeOf(*b))
    return b;
  while (a && !b->isSubtypeOf(*a))
    a = a->superclass;
  return a;
}

bool mayOverlap(const Class &a, const Class &b) {
  if (a.isSubtypeOf(b) || b.isSubtypeOf(a))
    return true;
  if (a.element && b.element)
    return mayOverlap(*a.element, *b.element);
  auto isOpen = [](const Class &type) { return !(type.flags & AccFinal); };
  return (a.isInterface() && isOpen(b)) || (b.isInterface() && isOpen(a));
}

} // namespace mlir::jvm::java
