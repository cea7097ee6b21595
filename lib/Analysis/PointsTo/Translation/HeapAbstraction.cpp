//===- HeapAbstraction.cpp - Objects, filters and cells -------------------===//

#include "JavaSystem.h"
#include "jvm/Support/Text.h"

namespace mlir::jvm::pointsto {

using enum JavaObject::Kind;

static constexpr BodyId root = ConstraintSystem::root;

uint32_t HeapAbstraction::getClassNumber(const Class &type) {
  auto [slot, isNew] = classNumbers.try_emplace(&type, classNumbers.size());
  if (!isNew)
    return slot->second;
  system.prefetcher.suggest(type);
  for (const Class *super : getSupertypes(type)) {
    llvm::BitVector &bits = subclassBits[super];
    bits.resize(slot->second);
    bits.push_back(true);
  }
  return slot->second;
}

ObjectId HeapAbstraction::makeObject(const JavaObject &object) {
  objectNumbers.push_back(object.hasKnownClass() && !object.type->isArray()
                              ? getClassNumber(*object.type)
                              : noNumber);
  const Class *allocator =
      object.method ? &object.method->owner->getAccessor() : object.type;
  return system.addObject(
      object,
      {allocators.try_emplace(allocator, allocators.size()).first->second,
       object.kind != Allocated ||
           object.type->isSubtypeOf(classes.throwableClass)});
}

ObjectId HeapAbstraction::getObject(JavaObject::Kind kind, const Class &type,
                                    const Class *subject) {
  assert(kind != Allocated && "an allocated object needs its site");
  ObjectId &id = objectIds[{kind, &type, subject}];
  if (!id)
    id = makeObject({kind, &type, nullptr, -1, subject});
  return id;
}

ObjectId HeapAbstraction::getSiteObject(const Invocation &site,
                                        const Class &type) {
  if (isValueClass(type) ||
      (isJDK(type) && type.isSubtypeOf(classes.throwableClass)))
    return getObject(Merged, type);
  // Sites deep in the JDK would fill the sets, and tell no claim apart.
  bool isRemote = site.host && isJDK(*site.host->owner) &&
                  !java::isQuiet(*site.host->owner);
  ObjectId &id = isRemote ? siteObjects[{root, -1, &type}]
                          : siteObjects[{site.body, site.bci, &type}];
  if (!id)
    id = makeObject({Allocated, &type, site.host, site.bci});
  return id;
}

ObjectId HeapAbstraction::getClassObject(const Class *subject) {
  return getObject(subject ? Symbol : Merged, classes.classClass, subject);
}

/// A constant is told apart only if it names a class. The others share a symbol
/// without a subject, which unlike the merged string names no class.
ObjectId HeapAbstraction::getString(StringRef text) {
  constexpr size_t longestName = 1024;
  const Class *subject = nullptr;
  if (text.size() < longestName && !text.contains('/')) {
    std::string name = toInternalName(text);
    if (isTypeName(name))
      subject = classes.program.getClass(name);
    // A class with a missing supertype may do anything.
    if (!subject && classes.findUnknownClass(name) &&
        system.getWorld().mayLoadMissing())
      return getObject(Merged, classes.stringClass);
  }
  return getObject(Symbol, classes.stringClass, subject);
}

ObjectId HeapAbstraction::getProxy() {
  return getObject(Proxy, classes.getJDKClass("java/lang/reflect/Proxy"));
}

ObjectId HeapAbstraction::getStranger() {
  if (!stranger)
    stranger = makeObject({UnknownJDK, &classes.objectClass});
  return stranger;
}

void HeapAbstraction::noteUse(ObjectId id) {
  if (id == stranger && !system.isFrozen())
    system.opening.reflect("an object that " + strangerMaker->getDottedName() +
                           " makes by reflection");
}

ObjectId HeapAbstraction::narrow(ObjectId id, const Class &type) {
  if (isJDK(type) && !type.isArray() && !type.isExact())
    noteUse(id);
  const JavaObject &object = system.describe(id);
  if (object.type->isSubtypeOf(type))
    return id;
  if (object.hasKnownClass())
    return {};
  if (object.kind == Proxy)
    return system.mayProxy(type) ? id : ObjectId();
  if (!mayOverlap(*object.type, type))
    return {};
  if (isValueClass(type))
    return getObject(Merged, type);
  if (object.kind == Unknown) {
    if (!system.mayExtend(type))
      return {};
    return getObject(Unknown, type);
  }
  assert(object.kind == UnknownJDK && "a kind of object that is not handled");
  if (isJDK(type))
    return getObject(type.isExact() ? Merged : UnknownJDK, type);
  // The JDK makes arrays of any class. Beside those, it makes annotations, and
  // finds the constants of an enum from a class that we may not know.
  if (type.flags & AccAnnotation)
    return getProxy();
  system.lookups.exposeEnum(type);
  return {};
}

ObjectId HeapAbstraction::admit(FilterId filter, ObjectId id) {
  if (const Class *type = system.describe(filter)) {
    uint32_t number = objectNumbers[id.index()];
    if (number == noNumber)
      return narrow(id, *type);
    const llvm::BitVector &bits = *filterBits[filter.index()];
    return number < bits.size() && bits.test(number) ? id : ObjectId();
  }
  if (filter == knownClasses)
    return system.describe(id).hasKnownClass() ? id : ObjectId();
  noteUse(id);
  // A pool has an unknown `Object`, and narrowing that gives these back.
  const JavaObject &object = system.describe(id);
  bool isImplied =
      object.kind == system.unread.getOwnKind(Realm(filter.index())) ||
      (object.kind == Merged &&
       (isValueClass(*object.type) ||
        (filter.index() == JDK && object.type->isExact())));
  return isImplied ? ObjectId() : id;
}

FilterId HeapAbstraction::getFilter(const Class &type) {
  if (&type == &classes.objectClass)
    return {};
  FilterId &filter = filters[&type];
  if (!filter) {
    filter = system.addFilter(type);
    filterBits.resize(filter.index());
    filterBits.push_back(&subclassBits[&type]);
  }
  return filter;
}

SlotId HeapAbstraction::getSlot(const Field &field) {
  assert(!field.isStatic() && "a static field is a global");
  SlotId &slot = slots[&field];
  if (!slot)
    slot = system.addSlot(field);
  return slot;
}

Cell HeapAbstraction::getCell(ObjectId id, SlotId slot) {
  const JavaObject &object = system.describe(id);
  if (object.kind == EmptyArray)
    return {};
  const Field *field = system.describe(slot);
  const Class *content = object.type->element;
  if (field) {
    if (!narrow(id, *field->owner))
      return {};
    content = classes.getDeclaredType(field->descriptor);
  } else if (!content &&
             narrow(id, classes.getJDKClass("[Ljava/lang/Object;"))) {
    content = &classes.objectClass;
  }
  if (!content)
    return {};
  // The verifier checks what goes into a field, and the JVM what goes into an
  // array.
  if (object.kind == Allocated || object.kind == Reflective)
    return {true, {}, field ? FilterId() : getFilter(*content)};
  return {true,
          system.unread.getSharedCell(system.unread.getMaker(object), *content),
          getFilter(*content)};
}

PointerId HeapAbstraction::getConstant(ObjectId object) {
  PointerId &pointer = constants[object];
  if (!pointer)
    system.addNew(root, pointer = system.addPointer(), object);
  return pointer;
}

/// Each class takes from its superclass, so few filters see a whole pool.
PointerId HeapAbstraction::getFiltered(PointerId global, const Class &type) {
  assert(!system.get(global).body && "the root cannot read another's local");
  SmallVector<const Class *, 8> missing;
  PointerId source = global;
  for (const Class *next = &type; next->superclass; next = next->superclass) {
    if (PointerId known = filtered.lookup({global, next})) {
      source = known;
      break;
    }
    missing.push_back(next);
  }
  for (const Class *next : llvm::reverse(missing)) {
    PointerId pointer = filtered[{global, next}] = system.addPointer();
    system.addCopy(root, pointer, std::exchange(source, pointer),
                   getFilter(*next));
  }
  return source;
}

PointerId HeapAbstraction::getStatic(const Field &field) {
  if (PointerId known = statics.lookup(&field))
    return known;
  PointerId pointer = statics[&field] = system.addPointer();
  // JVMS 4.7.2: the only reference that a class file can give is a string.
  if (field.hasConstantValue)
    system.addNew(root, pointer, getObject(Merged, classes.stringClass));
  system.offer(&FeatureModel::seedStatic, field, pointer);
  return pointer;
}

PointerId HeapAbstraction::loadElements(BodyId body, PointerId array) {
  PointerId loaded = system.addPointer(body);
  system.addLoad(body, loaded, array, elements);
  return loaded;
}

} // namespace mlir::jvm::pointsto
