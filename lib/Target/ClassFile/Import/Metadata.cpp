//===- Metadata.cpp - Class-file attributes to metadata -------------------===//

#include "Metadata.h"

#include "../Schema.h"

namespace mlir::jvm {

Attribute MetadataImporter::makeEntry(StringRef key, Attribute value) {
  return builder.getDictionaryAttr(builder.getNamedAttr(key, value));
}

ArrayAttr MetadataImporter::finish(ArrayRef<Attribute> entries) {
  return entries.empty() ? nullptr : builder.getArrayAttr(entries);
}

Attribute MetadataImporter::readIndex(const Shape &shape, unsigned index) {
  const Constant &entry = constants.getFile().pool[index];
  if (shape.kind == Shape::Utf8)
    return constants.getUtf8(index);
  if (shape.kind == Shape::Class)
    return constants.getTypeName(index);
  if (shape.kind == Shape::Constant) {
    Attribute value = constants.getLoadable(index);
    return isa_and_present<IntegerAttr, FloatAttr, StringAttr>(value) ? value
                                                                      : nullptr;
  }
  if (entry.tag != ConstantTag::NameAndType)
    return nullptr;
  return builder.getArrayAttr(
      {constants.getUtf8(entry.first), constants.getUtf8(entry.second)});
}

Attribute MetadataImporter::readRecord(const Shape &shape, ByteReader &reader,
                                       unsigned depth) {
  SmallVector<NamedAttribute, 4> fields;
  for (const ShapePart &part : shape.parts) {
    if (part.shape->isIndex() && ByteReader(reader).u2() == 0) {
      reader.u2();
      continue;
    }
    Attribute value = read(*part.shape, reader, depth + 1);
    if (!value)
      return nullptr;
    fields.emplace_back(builder.getStringAttr(part.key), value);
  }
  return builder.getDictionaryAttr(fields);
}

/// Null if the bytes do not have that shape.
Attribute MetadataImporter::read(const Shape &shape, ByteReader &reader,
                                 unsigned depth) {
  if (depth > maxShapeDepth || reader.truncated())
    return nullptr;
  switch (shape.kind) {
  case Shape::Byte:
    return builder.getI64IntegerAttr(reader.u1());
  case Shape::Short:
    return builder.getI64IntegerAttr(reader.u2());
  case Shape::Rest:
    return builder.getStringAttr(reader.take(reader.remaining().size()));
  case Shape::ShortList:
  case Shape::List: {
    SmallVector<Attribute> items;
    for (unsigned count = shape.kind == Shape::List ? reader.u2() : reader.u1();
         count; --count)
      if (!items.emplace_back(read(*shape.element, reader, depth + 1)))
        return nullptr;
    return builder.getArrayAttr(items);
  }
  case Shape::Record:
    return readRecord(shape, reader, depth);
  case Shape::Variant: {
    uint8_t tag = reader.u1();
    for (const ShapePart &part : shape.parts)
      if (part.tag == tag)
        if (Attribute value = read(*part.shape, reader, depth + 1))
          return makeEntry(part.key, value);
    return nullptr;
  }
  case Shape::Attributes: {
    AttributeInfos attributes;
    if (llvm::errorToBool(
            readAttributes(reader, constants.getFile().pool, attributes)))
      return nullptr;
    return builder.getArrayAttr(importAll(attributes, {}, depth + 1));
  }
  default:
    return readIndex(shape, reader.u2());
  }
}

SmallVector<Attribute>
MetadataImporter::importAll(ArrayRef<AttributeInfo> attributes,
                            ArrayRef<StringRef> omitted, unsigned depth) {
  SmallVector<Attribute> entries;
  for (auto [name, bytes] : attributes) {
    if (llvm::is_contained(omitted, name))
      continue;
    ByteReader reader(bytes);
    const Shape *shape = findShape(name);
    Attribute value = shape ? read(*shape, reader, depth) : nullptr;
    if (value && reader.consumedAll()) {
      entries.push_back(makeEntry(name, value));
      continue;
    }
    needsPool |= !bytes.empty();
    entries.push_back(builder.getDictionaryAttr(
        {builder.getNamedAttr(rawNameKey, builder.getStringAttr(name)),
         builder.getNamedAttr(rawBytesKey, builder.getStringAttr(bytes))}));
  }
  return entries;
}

ArrayAttr MetadataImporter::importField(const MemberInfo &field) {
  if (field.constantValue)
    return finish(importAll(field.attributes, {"ConstantValue"}));
  return finish(importAll(field.attributes, {}));
}

ArrayAttr MetadataImporter::importMethod(const MemberInfo &method,
                                         const Code *code) {
  SmallVector<Attribute> entries = importAll(method.attributes, {"Code"});
  // Export makes these four anew. The others may hold offsets into the code.
  static constexpr StringRef remade[] = {"LineNumberTable", "StackMapTable",
                                         "LocalVariableTable",
                                         "LocalVariableTypeTable"};
  SmallVector<StringRef> dropped;
  if (code)
    for (const AttributeInfo &attribute : code->attributes)
      if (!llvm::is_contained(remade, attribute.name))
        dropped.push_back(attribute.name);
  if (!dropped.empty())
    entries.push_back(makeEntry(droppedKey, builder.getStrArrayAttr(dropped)));
  return finish(entries);
}

ArrayAttr MetadataImporter::importClass() {
  const ClassFile &file = constants.getFile();
  SmallVector<StringRef> omitted = {"SourceFile", "BootstrapMethods"};
  if (file.nestHost)
    omitted.push_back("NestHost");
  if (file.nestMembers)
    omitted.push_back("NestMembers");
  if (file.permittedSubclasses)
    omitted.push_back("PermittedSubclasses");
  SmallVector<Attribute> entries = importAll(file.attributes, omitted);
  if (needsPool) {
    NamedAttrList tables;
    tables.append(poolKey, builder.getStringAttr(file.pool.getBytes()));
    if (const auto *table = findAttribute(file.attributes, "BootstrapMethods"))
      tables.append(bootstrapKey, builder.getStringAttr(table->bytes));
    entries.push_back(builder.getDictionaryAttr(tables));
  }
  return finish(entries);
}

} // namespace mlir::jvm
