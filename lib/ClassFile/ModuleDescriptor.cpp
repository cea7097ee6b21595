//===- ModuleDescriptor.cpp - module-info.class ---------------------------===//

#include "jvm/ClassFile/ModuleDescriptor.h"

#include "jvm/ClassFile/ClassWriter.h"
#include "jvm/Support/Error.h"

using namespace llvm;

namespace mlir::jvm {
namespace {

/// Reads an attribute whose pool indices all stand for names.
struct NameReader : ByteReader {
  NameReader(const AttributeInfo &attribute, const ConstantPool &pool)
      : ByteReader(attribute.bytes), pool(pool) {}

  std::string name() { return pool[u2()].text.str(); }
  /// Reads a count, and calls `readRow` as often.
  void table(function_ref<void()> readRow) {
    for (unsigned count = u2(); count && !truncated(); --count)
      readRow();
  }
  std::vector<std::string> names() {
    std::vector<std::string> list;
    table([&] { list.push_back(name()); });
    return list;
  }

  const ConstantPool &pool;
};

} // namespace

Expected<ModuleDescriptor> ModuleDescriptor::parse(const ClassFile &file) {
  constexpr uint16_t transitive = 0x20, staticPhase = 0x40;
  const AttributeInfo *attribute = findAttribute(file.attributes, "Module");
  if (!attribute)
    return makeError("has no Module attribute");
  ModuleDescriptor module;
  NameReader reader(*attribute, file.pool);
  module.name = reader.name();
  // The flags and the version.
  reader.take(4);
  reader.table([&] {
    std::string name = reader.name();
    uint16_t flags = reader.u2();
    reader.u2();
    module.dependences.push_back({std::move(name), (flags & transitive) != 0,
                                  (flags & staticPhase) != 0});
  });
  reader.table([&] {
    std::string package = reader.name();
    reader.u2();
    if (std::vector<std::string> targets = reader.names(); targets.empty())
      module.exports.push_back(std::move(package));
    else
      module.qualifiedExports.push_back({package, std::move(targets)});
  });
  reader.table([&] {
    module.opens.push_back(reader.name());
    reader.u2();
    reader.names();
  });
  // The services that it uses.
  reader.names();
  reader.table(
      [&] { module.provisions.push_back({reader.name(), reader.names()}); });
  if (reader.truncated())
    return makeError("Module: truncated");

  if (const auto *list = findAttribute(file.attributes, "ModulePackages")) {
    NameReader packages(*list, file.pool);
    module.packages = packages.names();
    if (packages.truncated())
      return makeError("ModulePackages: truncated");
  }
  if (const auto *main = findAttribute(file.attributes, "ModuleMainClass"))
    module.mainClass = NameReader(*main, file.pool).name();
  return module;
}

bool ModuleDescriptor::exportsTo(StringRef package, StringRef user) const {
  return (!user.empty() && user == name) || is_contained(exports, package) ||
         any_of(qualifiedExports, [&](const QualifiedExport &entry) {
           return entry.package == package && is_contained(entry.targets, user);
         });
}

Expected<std::string> replaceModulePackages(const ClassFile &file,
                                            ArrayRef<std::string> packages) {
  ConstantPoolWriter pool;
  if (Error error = pool.adopt(file.pool.getBytes(), ""))
    return error;
  AttributeWriter attributes(pool);
  for (const AttributeInfo &attribute : file.attributes)
    if (attribute.name != "ModulePackages")
      attributes.add(attribute.name, attribute.bytes);
  ByteWriter rows;
  for (const std::string &package : packages)
    rows.u2(pool.addText(ConstantTag::Package, package));
  attributes.addTable("ModulePackages", packages.size(), rows);
  uint16_t self = pool.addClass(file.name);

  ByteWriter out;
  // The magic number and the version.
  out.append(file.buffer->getBuffer().take_front(8));
  if (Error error = pool.write(out))
    return error;
  out.u2(file.flags);
  out.u2(self);
  // No superclass, interfaces, fields or methods (JVMS 4.1).
  out.u8(0);
  attributes.write(out);
  return out.take();
}

} // namespace mlir::jvm
