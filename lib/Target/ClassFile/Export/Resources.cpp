//===- Resources.cpp - The files in META-INF that a merge changes ---------===//

#include "Resources.h"

#include "jvm/ClassFile/Manifest.h"
#include "jvm/Support/TextFile.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/Path.h"

using namespace llvm;

namespace mlir::jvm::exporter {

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

std::string mergeServiceFiles(ArrayRef<StringRef> files) {
  SetVector<StringRef> providers;
  for (StringRef file : files)
    for (StringRef line : splitLines(file))
      if (StringRef provider = line.split('#').first.trim(); !provider.empty())
        providers.insert(provider);
  return join(providers, "\n") + "\n";
}

std::string mergeManifests(ArrayRef<StringRef> manifests,
                           ArrayRef<StringRef> merged) {
  std::vector<ManifestSection> result;
  StringSet<> names, libraries;
  SmallVector<std::string> classPath;
  for (StringRef text : manifests) {
    ManifestSection main = takeManifestSection(text);
    if (result.empty())
      result.push_back(main);
    if (result.front().get("Main-Class").empty())
      result.front().set("Main-Class", main.get("Main-Class"));
    if (main.get("Multi-Release").equals_insensitive("true"))
      result.front().set("Multi-Release", "true");
    for (StringRef library : split(main.get("Class-Path"), ' '))
      if (!library.empty() &&
          !is_contained(merged, sys::path::filename(library)) &&
          libraries.insert(library).second)
        classPath.push_back(library.str());
    while (!text.empty())
      if (ManifestSection section = takeManifestSection(text);
          !section.headers.empty() && names.insert(section.get("Name")).second)
        result.push_back(std::move(section));
  }
  result.front().set("Class-Path", join(classPath, " "));
  return printManifest(result);
}

} // namespace mlir::jvm::exporter
