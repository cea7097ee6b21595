//===- Metadata.cpp - Metadata to class-file attributes -------------------===//

#include "../Schema.h"
#include "Constants.h"
#include "jvm/Support/Error.h"

namespace mlir::jvm::exporter {
namespace {

/// Each function returns whether the value has the shape.
class MetadataWriter {
public:
  explicit MetadataWriter(ConstantExporter &constants)
      : constants(constants), pool(constants.pool) {}

  bool writeEntry(Attribute entry, AttributeWriter &attributes, unsigned depth);

private:
  bool write(const Shape &shape, Attribute value, ByteWriter &out,
             unsigned depth);
  bool writeIndex(const Shape &shape, Attribute value, ByteWriter &out);
  bool writeList(const Shape &shape, ArrayAttr items, ByteWriter &out,
                 unsigned depth);
  bool writeParts(const Shape &shape, DictionaryAttr parts, ByteWriter &out,
                  unsigned depth);

  ConstantExporter &constants;
  ConstantPoolWriter &pool;
};

} // namespace

bool MetadataWriter::writeIndex(const Shape &shape, Attribute value,
                                ByteWriter &out) {
  auto text = dyn_cast<StringAttr>(value);
  auto pair = dyn_cast<ArrayAttr>(value);
  if (shape.kind == Shape::Utf8 && text)
    out.u2(pool.addUtf8(text));
  else if (shape.kind == Shape::Class && text && isTypeName(text))
    out.u2(pool.addClass(text));
  else if (shape.kind == Shape::Constant && getConstantKind(value))
    out.u2(constants.addConstant(value));
  else if (shape.kind == Shape::NameAndType && pair && pair.size() == 2 &&
           llvm::all_of(pair, llvm::IsaPred<StringAttr>))
    out.u2(pool.addNameAndType(cast<StringAttr>(pair[0]),
                               cast<StringAttr>(pair[1])));
  else
    return false;
  return true;
}

bool MetadataWriter::writeList(const Shape &shape, ArrayAttr items,
                               ByteWriter &out, unsigned depth) {
  if (!items || items.size() > (shape.kind == Shape::ShortList ? 0xFF : 0xFFFF))
    return false;
  if (shape.kind == Shape::Attributes) {
    AttributeWriter nested(pool);
    bool fits = llvm::all_of(items, [&](Attribute entry) {
      return writeEntry(entry, nested, depth + 1);
    });
    nested.write(out);
    return fits;
  }
  if (shape.kind == Shape::ShortList)
    out.u1(items.size());
  else
    out.u2(items.size());
  return llvm::all_of(items, [&](Attribute item) {
    return write(*shape.element, item, out, depth + 1);
  });
}

bool MetadataWriter::writeParts(const Shape &shape, DictionaryAttr parts,
                                ByteWriter &out, unsigned depth) {
  if (!parts)
    return false;
  bool isVariant = shape.kind == Shape::Variant;
  size_t written = 0;
  for (const ShapePart &part : shape.parts) {
    if (Attribute value = parts.get(part.key)) {
      if (isVariant)
        out.u1(part.tag);
      if (!write(*part.shape, value, out, depth + 1))
        return false;
      ++written;
    } else if (!isVariant) {
      if (!part.shape->isIndex())
        return false;
      out.u2(0);
    }
  }
  return written == parts.size() && (!isVariant || written == 1);
}

bool MetadataWriter::write(const Shape &shape, Attribute value, ByteWriter &out,
                           unsigned depth) {
  if (depth > maxShapeDepth)
    return false;
  switch (shape.kind) {
  case Shape::Byte:
  case Shape::Short: {
    auto number = dyn_cast<IntegerAttr>(value);
    if (!number ||
        !number.getValue().isIntN(shape.kind == Shape::Byte ? 8 : 16))
      return false;
    if (shape.kind == Shape::Byte)
      out.u1(getBits(number));
    else
      out.u2(getBits(number));
    return true;
  }
  case Shape::Rest:
    if (auto bytes = dyn_cast<StringAttr>(value))
      out.append(bytes);
    return isa<StringAttr>(value);
  case Shape::ShortList:
  case Shape::List:
  case Shape::Attributes:
    return writeList(shape, dyn_cast<ArrayAttr>(value), out, depth);
  case Shape::Record:
  case Shape::Variant:
    return writeParts(shape, dyn_cast<DictionaryAttr>(value), out, depth);
  default:
    return writeIndex(shape, value, out);
  }
}

bool MetadataWriter::writeEntry(Attribute entry, AttributeWriter &attributes,
                                unsigned depth) {
  auto keys = dyn_cast<DictionaryAttr>(entry);
  if (!keys)
    return false;
  if (keys.contains(poolKey) || keys.contains(droppedKey))
    return true;
  auto name = keys.getAs<StringAttr>(rawNameKey);
  if (auto bytes = keys.getAs<StringAttr>(rawBytesKey); name && bytes) {
    attributes.add(name, bytes);
    return true;
  }
  if (keys.size() != 1)
    return false;
  NamedAttribute known = *keys.begin();
  const Shape *shape = findShape(known.getName());
  ByteWriter content;
  if (!shape || !write(*shape, known.getValue(), content, depth))
    return false;
  attributes.add(known.getName(), content.getBytes());
  return true;
}

llvm::Error writeMetadata(ArrayAttr metadata, ConstantExporter &constants,
                          AttributeWriter &attributes) {
  if (!metadata)
    return llvm::Error::success();
  MetadataWriter writer(constants);
  for (auto [index, entry] : llvm::enumerate(metadata))
    if (!writer.writeEntry(entry, attributes, 0))
      return makeError("entry " + Twine(index) +
                       " of its metadata is not a class-file attribute");
  return llvm::Error::success();
}

} // namespace mlir::jvm::exporter
