//===- Parsers.cpp - Targets for the parsers that need no MLIR ------------===//

#include "Targets.h"
#include "jvm/ClassFile/ClassPath.h"
#include "jvm/ClassFile/Descriptor.h"
#include "jvm/ClassFile/Instruction.h"
#include "jvm/ClassFile/Packaging.h"
#include "jvm/ClassFile/ZipWriter.h"
#include "jvm/Support/Text.h"
#include "jvm/Support/TextFile.h"

using namespace llvm;

namespace mlir::jvm::fuzz {

/// Refers to the bytes without a copy, so that a read past them is caught.
static std::unique_ptr<MemoryBuffer> wrap(StringRef bytes) {
  return MemoryBuffer::getMemBuffer(bytes, "input", false);
}

bool runClassFile(StringRef bytes) {
  std::optional<ClassFile> file =
      expectedToOptional(ClassFile::parse(wrap(bytes)));
  if (!file)
    return false;
  require(isClassName(file->name), "the class has a bad name");
  consumeError(ModuleDescriptor::parse(*file).takeError());
  for (const MemberInfo &method : file->methods) {
    const AttributeInfo *attribute = findAttribute(method.attributes, "Code");
    if (!attribute)
      continue;
    auto code = expectedToOptional(Code::parse(attribute->bytes, file->pool));
    if (!code || errorToBool(DecodedCode::decode(code->bytes).takeError()))
      return false;
  }
  return true;
}

bool runDescriptor(StringRef bytes) {
  bool isField = isFieldDescriptor(bytes);
  if (isField && getKind(bytes.front()) == ValueKind::Reference)
    require(isTypeName(getTypeName(bytes)) &&
                getDescriptor(getTypeName(bytes)) == bytes,
            "a descriptor and its type name disagree");
  if (isClassName(bytes))
    require(toInternalName(toDottedName(bytes)) == bytes &&
                bytes.starts_with(getPackage(bytes)),
            "a class name changes with its spelling");
  require(!isMethodName(bytes) || isFieldName(bytes),
          "a method's name does not fit a field");

  std::optional<MethodDescriptor> method = MethodDescriptor::parse(bytes);
  if (method) {
    MethodDescriptor trusted = MethodDescriptor::split(bytes);
    require(trusted.parameters == method->parameters &&
                trusted.result == method->result &&
                all_of(method->parameters, isFieldDescriptor),
            "parse and split disagree");
  }

  if (std::optional<std::string> text = decodeModifiedUTF8(bytes)) {
    std::optional<std::string> encoded = encodeModifiedUTF8(*text);
    require(encoded && decodeModifiedUTF8(*encoded) == text,
            "a string changes when it is written again");
  }
  require(!StringRef(printable(bytes)).contains('\x1B'),
          "a message could steer a terminal");
  if (auto text = expectedToOptional(decodeTextFile(wrap(bytes))))
    consumeError(checkNesting((*text)->getBuffer(), /*limit=*/8));
  return isField || method;
}

/// Reads all of an archive, and checks that it survives being written as a jar.
static bool exercise(const Archive &archive) {
  selectApplicationClasses(archive, /*release=*/17);
  getMainClass(archive);
  for (const ArchiveEntry *entry : getNestedLibraries(archive))
    consumeError(archive.openNested(*entry).takeError());

  std::vector<PackedEntry> packed;
  std::vector<std::string> contents;
  for (const ArchiveEntry &entry : archive.getEntries()) {
    auto content = expectedToOptional(archive.read(entry));
    if (!content || entry.name.size() > 0xFFFF)
      return false;
    StringRef text = contents.emplace_back((*content)->getBuffer());
    packed.push_back(PackedEntry::pack(entry, text, /*mayDeflate=*/false));
    while (isManifest(entry.name) && !text.empty())
      printManifest(takeManifestSection(text));
  }
  std::string jar;
  raw_string_ostream os(jar);
  writeZip(packed, os);
  auto again = expectedToOptional(Archive::open(wrap(jar)));
  require(again && (*again)->getEntries().size() == contents.size(),
          "a written jar has other entries");
  for (auto [entry, expected] : zip_equal((*again)->getEntries(), contents)) {
    auto content = expectedToOptional((*again)->read(entry));
    require(content && (*content)->getBuffer() == expected,
            "a written entry has other content");
  }
  return true;
}

bool runArchive(StringRef bytes) {
  auto archive = expectedToOptional(Archive::open(wrap(bytes)));
  return archive && exercise(**archive);
}

bool runImage(StringRef bytes) {
  return bytes.starts_with("\xDA\xDA\xFE\xCA") && runArchive(bytes);
}

} // namespace mlir::jvm::fuzz
