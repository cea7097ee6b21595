//===- Image.cpp - The initial heap as globals ----------------------------===//

#include "Image.h"

#include "jvm/Support/Text.h"

namespace mlir::jvm::native {

Image::Image(Lowering &lowering, Layout &layout, ArrayAttr heap)
    : lowering(lowering), program(lowering.getProgram()), layout(layout),
      heap(heap), objects(heap.size()) {
  for (auto [index, entry] : llvm::enumerate(heap.getAsRange<DictionaryAttr>()))
    if (Attribute descriptor = entry.get("mirrors"))
      mirrors[descriptor] = index;
}

StringAttr Image::getObject(size_t index) {
  if (!objects[index]) {
    objects[index] = name("object." + Twine(index));
    pending.emplace_back([this, index] { defineObject(index); });
  }
  return objects[index];
}

StringAttr Image::getMirror(const Class &type) {
  auto found = mirrors.find(name(getDescriptor(type.name)));
  return found == mirrors.end() ? nullptr : getObject(found->second);
}

StringAttr Image::getString(StringAttr text) {
  auto [slot, isNew] = strings.try_emplace(text);
  if (isNew) {
    StringAttr symbol = slot->second = name("string." + Twine(strings.size()));
    pending.emplace_back([this, symbol, text] { defineString(symbol, text); });
  }
  return slot->second;
}

StringAttr Image::getStatic(const Field &field) {
  auto [slot, isNew] = statics.try_emplace(&field);
  if (!isNew)
    return slot->second;
  std::string label = printable((field.owner->name + "::" + field.name).str());
  std::ranges::replace(label, '@', '?');
  StringAttr symbol = slot->second =
      name("static." + Twine(statics.size()) + "." + label);
  pending.emplace_back([this, symbol, &field] {
    Content content;
    content.bytes.resize(linked::getByteSize(field.descriptor[0]));
    FieldOp op = field.op;
    if (Attribute value = op ? op->getAttr(linked::valueKey) : nullptr)
      put(content, 0, value, field.descriptor[0]);
    define(symbol, content, field.isFinal() && !field.owner->getInitializer());
  });
  return symbol;
}

StringAttr Image::getClassTable() {
  if (!classTable) {
    classTable = name("classes");
    pending.emplace_back([this] {
      Content content;
      for (const Class *type : layout.getClasses()) {
        content.pointers[content.bytes.size()] = getMirror(*type);
        content.bytes.append(8, '\0');
      }
      define(classTable, content, /*isConstant=*/true);
    });
  }
  return classTable;
}

void Image::finish() {
  for (; !pending.empty(); pending.pop_front())
    pending.front()();
}

void Image::Content::put(size_t offset, uint64_t bits, unsigned size) {
  for (unsigned i = 0; i < size; ++i)
    bytes[offset + i] = static_cast<char>(bits >> (8 * i));
}

Image::Content Image::startObject(const Class &type, size_t size) {
  Content content;
  content.bytes.resize(size);
  content.put(0, *layout.getNumber(type), 4);
  return content;
}

Image::Content Image::startArray(const Class &type, size_t length) {
  Content content =
      startObject(type, Layout::elementsOffset +
                            length * linked::getByteSize(type.name[1]));
  content.bytes.resize(llvm::alignTo(content.bytes.size(), 8));
  content.put(Layout::lengthOffset, length, 4);
  return content;
}

void Image::put(Content &content, size_t offset, Attribute value, char letter) {
  unsigned size = linked::getByteSize(letter);
  if (auto text = dyn_cast<StringAttr>(value)) {
    content.pointers[offset] = getString(text);
  } else if (auto real = dyn_cast<FloatAttr>(value)) {
    content.put(offset, real.getValue().bitcastToAPInt().getZExtValue(), size);
  } else if (auto number = dyn_cast<IntegerAttr>(value)) {
    if (number.getType().isIndex())
      content.pointers[offset] = getObject(number.getInt());
    else
      content.put(offset, number.getValue().getZExtValue(), size);
  } else if (auto member = dyn_cast<MemberAttr>(value)) {
    const Class &owner = *program.getClass(member.getOwner());
    StringRef memberName = member.getName(), type = member.getDescriptor();
    if (member.isMethod())
      content.pointers[offset] =
          lowering.getFunction(*owner.findMethod(memberName, type))
              .getSymNameAttr();
    else if (const Field &field = *owner.findField(memberName, type);
             field.isStatic())
      content.pointers[offset] = getStatic(field);
    else
      content.put(offset, layout.getOffset(field), size);
  }
}

void Image::defineObject(size_t index) {
  auto entry = cast<DictionaryAttr>(heap[index]);
  const Class &type = *program.getClass(entry.getAs<StringAttr>("class"));
  if (auto bytes = entry.getAs<StringAttr>("values")) {
    Content content =
        startArray(type, bytes.size() / linked::getByteSize(type.name[1]));
    llvm::copy(bytes, content.bytes.begin() + Layout::elementsOffset);
    return define(objects[index], content, /*isConstant=*/false);
  }
  auto values = entry.getAs<ArrayAttr>("values");
  Content content = type.isArray() ? startArray(type, values.size())
                                   : startObject(type, layout.getSize(type));
  if (type.isArray())
    for (auto [position, value] : llvm::enumerate(values))
      put(content, Layout::elementsOffset + 8 * position, value, 'L');
  else
    for (auto [field, value] :
         llvm::zip_equal(linked::getInstanceFields(type), values))
      put(content, layout.getOffset(*field), value, field->descriptor[0]);

  if (auto descriptor = entry.getAs<StringAttr>("mirrors")) {
    const Class *mirrored = descriptor.size() > 1
                                ? program.getClass(getTypeName(descriptor))
                                : nullptr;
    std::optional<unsigned> number =
        mirrored ? layout.getNumber(*mirrored) : std::nullopt;
    content.put(layout.getOffset(*type.findField("number", "I")),
                number.value_or(~0U), 4);
    content.put(layout.getOffset(*type.findField("instanceSize", "I")),
                number ? layout.getSize(*mirrored) : 0, 4);
  }
  define(objects[index], content, /*isConstant=*/false);
}

void Image::defineString(StringAttr symbol, StringAttr text) {
  linked::EncodedString encoded = linked::encodeString(text);
  Content bytes = startArray(*program.getClass("[B"), encoded.bytes.size());
  llvm::copy(encoded.bytes, bytes.bytes.begin() + Layout::elementsOffset);
  StringAttr value = name(symbol.strref() + ".value");
  define(value, bytes, /*isConstant=*/true);

  const Class &type = *program.getClass("java/lang/String");
  Content string = startObject(type, layout.getSize(type));
  string.pointers[layout.getOffset(*type.findField("value", "[B"))] = value;
  string.put(layout.getOffset(*type.findField("coder", "B")), encoded.isWide,
             1);
  define(symbol, string, /*isConstant=*/false);
}

/// Packs `parts` into one value. Each insertion copies what it inserts into, so
/// a long list becomes a tree.
static Value pack(ImplicitLocOpBuilder &builder, SmallVector<Value> parts) {
  constexpr size_t fanOut = 32;
  while (parts.size() > 1) {
    SmallVector<Value> groups;
    for (ArrayRef<Value> rest = parts; !rest.empty();) {
      ArrayRef<Value> group = rest.take_front(fanOut);
      rest = rest.drop_front(group.size());
      Value whole = LLVM::PoisonOp::create(
          builder, LLVM::LLVMStructType::getLiteral(
                       builder.getContext(),
                       llvm::to_vector(ValueRange(group).getTypes()),
                       /*isPacked=*/true));
      for (auto [position, part] : llvm::enumerate(group))
        whole = LLVM::InsertValueOp::create(
            builder, whole, part, ArrayRef(static_cast<int64_t>(position)));
      groups.push_back(whole);
    }
    parts = std::move(groups);
  }
  return parts.front();
}

void Image::define(StringAttr symbol, const Content &content, bool isConstant) {
  ImplicitLocOpBuilder builder(UnknownLoc::get(program.getContext()),
                               lowering.getModuleBuilder());
  auto getBytesType = [&](size_t size) {
    return LLVM::LLVMArrayType::get(builder.getI8Type(), size);
  };
  StringRef bytes = content.bytes;
  auto global = LLVM::GlobalOp::create(
      builder, getBytesType(bytes.size()), isConstant, LLVM::Linkage::Private,
      symbol, content.pointers.empty() ? builder.getStringAttr(bytes) : nullptr,
      /*alignment=*/8);
  if (content.pointers.empty())
    return;

  builder.createBlock(&global.getInitializerRegion());
  SmallVector<Value> parts;
  size_t done = 0;
  auto takeUpTo = [&](size_t end) {
    if (end > done)
      parts.push_back(LLVM::ConstantOp::create(
          builder, getBytesType(end - done),
          builder.getStringAttr(bytes.slice(done, end))));
  };
  for (auto [offset, target] : content.pointers) {
    takeUpTo(offset);
    parts.push_back(LLVM::AddressOfOp::create(
        builder, LLVM::LLVMPointerType::get(builder.getContext()), target));
    done = offset + 8;
  }
  takeUpTo(bytes.size());
  Value whole = pack(builder, std::move(parts));
  global.setGlobalType(whole.getType());
  LLVM::ReturnOp::create(builder, whole);
}

} // namespace mlir::jvm::native
