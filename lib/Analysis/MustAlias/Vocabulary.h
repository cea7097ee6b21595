//===- Vocabulary.h - What the variables and labels of a graph mean -------===//

#ifndef JVM_ANALYSIS_MUSTALIAS_VOCABULARY_H
#define JVM_ANALYSIS_MUSTALIAS_VOCABULARY_H

#include "jvm/Analysis/MustAlias/AliasGraph.h"
#include "jvm/Analysis/Program/Hierarchy.h"

namespace mlir::jvm::mustalias {

/// Numbers the constants, classes and locations that the analysis of one root
/// meets. It does so in the order of meeting, which no thread affects.
///
/// A constant is a variable that always holds it, and a class is a variable
/// whose fields are its static ones. The variables of methods come after these.
class AliasVocabulary {
public:
  static constexpr AliasVar firstLocal{1U << 24};

  /// A field, or else the element of an array at the index that a variable has.
  struct Location {
    const Field *field;
    ElementKind element;
    AliasVar index;
  };

  AliasVar getConstant(Attribute value) {
    return getGlobal(value.getAsOpaquePointer(), {value, nullptr});
  }
  AliasVar getStatics(const Class &type) {
    return getGlobal(&type, {nullptr, &type});
  }
  AliasLabel getField(const Field &field) {
    auto [slot, isNew] = fields.try_emplace(&field, locations.size());
    if (isNew)
      locations.push_back({&field});
    return slot->second;
  }
  AliasLabel getElement(ElementKind kind, AliasVar index) {
    auto [slot, isNew] = elements.try_emplace(
        {static_cast<unsigned>(kind), index}, locations.size());
    if (isNew)
      locations.push_back({nullptr, kind, index});
    return slot->second;
  }

  /// Null if the variable is something else.
  Attribute findConstant(AliasVar var) const {
    return var < firstLocal ? globals[var.index()].constant : nullptr;
  }
  const Class *findClass(AliasVar var) const {
    return var < firstLocal ? globals[var.index()].type : nullptr;
  }
  const Location &getLocation(AliasLabel label) const {
    return locations[label.index()];
  }

  /// Whether the labels can select the same part of one object.
  bool mayOverlap(AliasLabel a, AliasLabel b) const {
    const Location &x = getLocation(a), &y = getLocation(b);
    return a == b || (!x.field && !y.field && x.element == y.element &&
                      (x.index >= firstLocal || y.index >= firstLocal));
  }

private:
  struct Global {
    Attribute constant;
    const Class *type;
  };

  AliasVar getGlobal(const void *key, Global global) {
    auto [slot, isNew] = globalIds.try_emplace(key, globals.size());
    if (isNew)
      globals.push_back(global);
    return slot->second;
  }

  llvm::SmallDenseMap<const void *, AliasVar, 16> globalIds;
  llvm::SmallDenseMap<const Field *, AliasLabel, 16> fields;
  llvm::SmallDenseMap<std::pair<unsigned, AliasVar>, AliasLabel, 4> elements;
  SmallVector<Global, 8> globals;
  SmallVector<Location, 8> locations;
};

} // namespace mlir::jvm::mustalias

#endif // JVM_ANALYSIS_MUSTALIAS_VOCABULARY_H
