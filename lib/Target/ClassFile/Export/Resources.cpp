//===- Resources.cpp - The files in META-INF that a merge changes ---------===//

#include "Resources.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/Path.h"

using namespace llvm;

namespace mlir::jvm::exporter {

bool isManifest(StringRef entry) {
  return entry.equals_insensitive("META-INF/MANIFEST.MF");
}

bool isServiceFile(StringRef entry) {
  return entry.consume_front("META-INF/services/") && !entry.empty() &&
         !entry.contains('/');
}

bool isSignature(StringRef entry) {
  if (!entry.consume_front_insensitive("META-INF/") || entry.contains('/'))
    return false;
  for (StringRef suffix : {".SF", ".RSA", ".DSA", ".EC"})
    if (entry.ends_with_insensitive(suffix))
      return true;
  return entry.starts_with_insensitive("SIG-");
}

static SmallVector<StringRef> splitLines(StringRef text) {
  SmallVector<StringRef> lines;
  while (!text.empty()) {
    lines.push_back(text.take_front(text.find_first_of("\r\n")));
    text = text.drop_front(lines.back().size());
    text.consume_front("\r");
    text.consume_front("\n");
  }
  return lines;
}

std::string mergeServiceFiles(ArrayRef<StringRef> files) {
  SetVector<StringRef> providers;
  for (StringRef file : files)
    for (StringRef line : splitLines(file))
      if (StringRef provider = line.split('#').first.trim(); !provider.empty())
        providers.insert(provider);
  return join(providers, "\n") + "\n";
}

/// The `Key: value` headers of one section, each on one line.
using Section = std::vector<std::string>;

/// The main section comes first.
static std::vector<Section> parseManifest(StringRef text) {
  std::vector<Section> sections(1);
  for (StringRef line : splitLines(text)) {
    if (line.empty())
      sections.emplace_back();
    else if (!sections.back().empty() && line.consume_front(" "))
      sections.back().back() += line;
    else
      sections.back().push_back(line.str());
  }
  return sections;
}

static bool hasKey(StringRef header, StringRef key) {
  return header.split(':').first.equals_insensitive(key);
}

static StringRef getValue(const Section &section, StringRef key) {
  for (StringRef header : section)
    if (hasKey(header, key))
      return header.split(':').second.trim();
  return {};
}

static void setValue(Section &section, StringRef key, StringRef value) {
  llvm::erase_if(section,
                 [&](StringRef header) { return hasKey(header, key); });
  if (!value.empty())
    section.push_back((key + ": " + value).str());
}

static std::string printManifest(ArrayRef<Section> sections) {
  constexpr size_t lineLimit = 72;
  std::string text;
  for (const Section &section : sections) {
    for (StringRef header : section) {
      text += header.take_front(lineLimit);
      for (size_t at = lineLimit; at < header.size(); at += lineLimit - 1)
        text += ("\r\n " + header.substr(at, lineLimit - 1)).str();
      text += "\r\n";
    }
    text += "\r\n";
  }
  return text;
}

std::string mergeManifests(ArrayRef<StringRef> manifests,
                           ArrayRef<StringRef> merged) {
  std::vector<Section> result;
  StringSet<> names, libraries;
  SmallVector<std::string> classPath;
  for (StringRef text : manifests) {
    std::vector<Section> sections = parseManifest(text);
    const Section &main = sections.front();
    if (result.empty())
      result.push_back(main);
    if (getValue(result.front(), "Main-Class").empty())
      setValue(result.front(), "Main-Class", getValue(main, "Main-Class"));
    if (getValue(main, "Multi-Release").equals_insensitive("true"))
      setValue(result.front(), "Multi-Release", "true");
    for (StringRef library : split(getValue(main, "Class-Path"), ' '))
      if (!library.empty() &&
          !is_contained(merged, sys::path::filename(library)) &&
          libraries.insert(library).second)
        classPath.push_back(library.str());
    for (const Section &section : drop_begin(sections))
      if (!section.empty() && names.insert(getValue(section, "Name")).second)
        result.push_back(section);
  }
  setValue(result.front(), "Class-Path", join(classPath, " "));
  return printManifest(result);
}

} // namespace mlir::jvm::exporter
