//===- HeapAbstraction.h - Objects, filters and cells ---------------------===//

#ifndef JVM_LIB_ANALYSIS_POINTSTO_TRANSLATION_HEAPABSTRACTION_H
#define JVM_LIB_ANALYSIS_POINTSTO_TRANSLATION_HEAPABSTRACTION_H

#include "../Models/FeatureModel.h"
#include "ClassIndex.h"

#include <unordered_map>

namespace mlir::jvm::pointsto {

class JavaSystem;

/// Names the abstract objects, and says where each keeps its fields and which
/// type tests it passes. An object stands for its allocation site (Kastrinis
/// 2020, section 2.12), except for those that `JavaObject::Kind` lists.
class HeapAbstraction {
public:
  HeapAbstraction(JavaSystem &system, ClassIndex &classes)
      : system(system), classes(classes) {}

  /// All the elements of an array are one slot.
  static constexpr SlotId elements = SlotId(0);

  /// Passes the objects whose class is known. The pools' filters come first.
  static constexpr FilterId knownClasses = FilterId(numRealms);

  /// A new object at each call.
  ObjectId makeObject(const JavaObject &object);
  /// The one object with this description.
  ObjectId getObject(JavaObject::Kind kind, const Class &type,
                     const Class *subject = nullptr);
  ObjectId getSiteObject(const Invocation &site, const Class &type);
  /// The `Class` of `subject`, or of any class if that is null.
  ObjectId getClassObject(const Class *subject);
  ObjectId getString(StringRef text);
  /// What stands for every dynamic proxy.
  ObjectId getProxy();
  /// An instance of any class of the JDK, quiet or not. Reflection on a class
  /// that is not known gives one, and mostly a cast drops it at once. Any use
  /// that may run its code counts as reflection.
  ObjectId getStranger();
  /// For the warning.
  void noteStrangerMaker(const Method &host) {
    strangerMaker = strangerMaker ? strangerMaker : &host;
  }
  /// What is left of an object once it is known to be a `type`; none if it
  /// cannot be one.
  ObjectId narrow(ObjectId id, const Class &type);

  /// None for `Object`, which stops nothing.
  FilterId getFilter(const Class &type);
  SlotId getSlot(const Field &field);

  /// A global that holds just this object.
  PointerId getConstant(ObjectId object);
  /// A global with those objects of another that are of the type.
  PointerId getFiltered(PointerId global, const Class &type);
  PointerId getStatic(const Field &field);
  /// A new local of `body` with the elements of the arrays.
  PointerId loadElements(BodyId body, PointerId array);

  // See `ConstraintSystem`.
  ObjectId admit(FilterId filter, ObjectId id);
  Cell getCell(ObjectId id, SlotId slot);

private:
  void noteUse(ObjectId id);
  uint32_t getClassNumber(const Class &type);

  JavaSystem &system;
  ClassIndex &classes;

  /// Filters test millions of objects, so each known class but an array's has a
  /// dense number, and each type a bit for the numbers of its subclasses.
  static constexpr uint32_t noNumber = ~0U;
  DenseMap<const Class *, uint32_t> classNumbers;
  std::vector<uint32_t> objectNumbers;
  std::unordered_map<const Class *, llvm::BitVector> subclassBits;
  std::vector<const llvm::BitVector *> filterBits;

  DenseMap<std::tuple<unsigned, const Class *, const Class *>, ObjectId>
      objectIds;
  DenseMap<std::tuple<BodyId, int32_t, const Class *>, ObjectId> siteObjects;
  DenseMap<const Class *, uint32_t> allocators;
  DenseMap<const Class *, FilterId> filters;
  DenseMap<const Field *, SlotId> slots;
  DenseMap<ObjectId, PointerId> constants;
  DenseMap<std::pair<PointerId, const Class *>, PointerId> filtered;
  DenseMap<const Field *, PointerId> statics;
  ObjectId stranger;
  const Method *strangerMaker = nullptr;
};

} // namespace mlir::jvm::pointsto

#endif // JVM_LIB_ANALYSIS_POINTSTO_TRANSLATION_HEAPABSTRACTION_H
