//===- Manifest.cpp - META-INF/MANIFEST.MF --------------------------------===//

#include "jvm/ClassFile/Manifest.h"

#include "llvm/ADT/Twine.h"

using namespace llvm;

namespace mlir::jvm {

bool isManifest(StringRef entry) {
  return entry.equals_insensitive("META-INF/MANIFEST.MF");
}

static bool hasKey(StringRef header, StringRef key) {
  return header.split(':').first.equals_insensitive(key);
}

std::optional<StringRef> ManifestSection::find(StringRef key) const {
  for (StringRef header : reverse(headers))
    if (hasKey(header, key)) {
      StringRef value = header.split(':').second;
      value.consume_front(" ");
      return value;
    }
  return std::nullopt;
}

void ManifestSection::set(StringRef key, StringRef value) {
  std::string header = (key + ": " + value).str();
  llvm::erase_if(headers, [&](StringRef old) { return hasKey(old, key); });
  if (!value.empty())
    headers.push_back(std::move(header));
}

ManifestSection takeManifestSection(StringRef &text) {
  ManifestSection section;
  while (true) {
    StringRef line = text.take_front(text.find_first_of("\r\n"));
    text = text.drop_front(line.size());
    bool hasEnd = text.consume_front("\r");
    hasEnd |= text.consume_front("\n");
    if (!hasEnd || line.empty())
      return section;
    if (!section.headers.empty() && line.consume_front(" "))
      section.headers.back() += line;
    else
      section.headers.push_back(line.str());
  }
}

Manifest Manifest::parse(StringRef text) {
  Manifest manifest;
  manifest.getMain() = takeManifestSection(text);
  while (!text.empty()) {
    ManifestSection section = takeManifestSection(text);
    if (std::optional<StringRef> name = section.find("Name")) {
      std::vector<std::string> &headers =
          manifest.getOrAddSection(*name).headers;
      copy_if(section.headers, std::back_inserter(headers),
              [](StringRef header) { return !hasKey(header, "Name"); });
    }
  }
  return manifest;
}

ManifestSection &Manifest::getOrAddSection(StringRef name) {
  auto [found, isNew] = positions.try_emplace(name, sections.size());
  if (isNew)
    sections.push_back({{("Name: " + name).str()}});
  return sections[found->second];
}

std::optional<StringRef> Manifest::findForPackage(StringRef package,
                                                  StringRef key) const {
  // A package that has no section gets position 0, the main section.
  std::optional<StringRef> own =
      sections[positions.lookup((package + "/").str())].find(key);
  return own ? own : getMain().find(key);
}

std::string printManifest(ArrayRef<ManifestSection> sections) {
  constexpr size_t lineLimit = 72;
  std::string text;
  for (const ManifestSection &section : sections) {
    for (StringRef header : section.headers) {
      text += header.take_front(lineLimit);
      for (size_t at = lineLimit; at < header.size(); at += lineLimit - 1)
        text += ("\r\n " + header.substr(at, lineLimit - 1)).str();
      text += "\r\n";
    }
    text += "\r\n";
  }
  return text;
}

} // namespace mlir::jvm
