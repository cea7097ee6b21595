//===- Annotations.cpp - Java annotations in metadata ---------------------===//

#include "jvm/Dialect/Annotations.h"

#include "jvm/ClassFile/Descriptor.h"
#include "mlir/IR/Operation.h"

namespace mlir::jvm {

/// The dictionaries in `list`. Stored IR may hold anything there.
static SmallVector<DictionaryAttr, 4> getRecords(Attribute list) {
  SmallVector<DictionaryAttr, 4> records;
  if (auto array = dyn_cast_or_null<ArrayAttr>(list))
    for (Attribute item : array)
      if (auto record = dyn_cast<DictionaryAttr>(item))
        records.push_back(record);
  return records;
}

static SmallVector<DictionaryAttr, 4> getMetadata(Operation *declaration) {
  return getRecords(declaration->getInherentAttr("metadata").value_or(nullptr));
}

Attribute findMetadata(Operation *declaration, StringRef name) {
  for (DictionaryAttr entry : getMetadata(declaration))
    if (Attribute value = entry.get(name))
      return value;
  return nullptr;
}

SmallVector<StringRef, 2> getVisibleAnnotations(Operation *declaration) {
  constexpr StringLiteral attribute = "RuntimeVisibleAnnotations";
  SmallVector<StringRef, 2> names;
  for (DictionaryAttr entry : getMetadata(declaration)) {
    if (auto raw = entry.getAs<StringAttr>("name"); raw && raw == attribute)
      names.emplace_back();
    for (DictionaryAttr annotation : getRecords(entry.get(attribute))) {
      auto type = annotation.getAs<StringAttr>("type");
      names.push_back(type && isFieldDescriptor(type) ? getTypeName(type) : "");
    }
  }
  return names;
}

} // namespace mlir::jvm
