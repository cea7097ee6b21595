//===- Resources.cpp - The entries of a jar that export must adapt --------===//

#include "Resources.h"

#include "jvm/ClassFile/Descriptor.h"
#include "jvm/ClassFile/Packaging.h"
#include "jvm/Java/Services.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

#include <filesystem>

using namespace llvm;

namespace mlir::jvm::exporter {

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
    providers.insert_range(java::parseServiceList(file));
  return join(providers, "\n") + "\n";
}

//===----------------------------------------------------------------------===//
// Manifests
//===----------------------------------------------------------------------===//

/// What `java -jar` and Spring Boot's launcher read, and only of that jar.
static constexpr StringLiteral launchHeaders[] = {"Main-Class",
                                                  "Add-Exports",
                                                  "Add-Opens",
                                                  "Enable-Native-Access",
                                                  "Launcher-Agent-Class",
                                                  "SplashScreen-Image",
                                                  "JavaFX-Application-Class",
                                                  "JavaFX-Preloader-Class",
                                                  "Start-Class",
                                                  "Spring-Boot-Classes",
                                                  "Spring-Boot-Lib",
                                                  "Spring-Boot-Classpath-Index",
                                                  "Spring-Boot-Layers-Index",
                                                  "Spring-Boot-Version"};

/// What `java.lang.instrument` reads of an agent's jar.
static constexpr StringLiteral agentHeaders[] = {
    "Premain-Class",           "Agent-Class",
    "Boot-Class-Path",         "Can-Redefine-Classes",
    "Can-Retransform-Classes", "Can-Set-Native-Method-Prefix"};

namespace {

struct MergedInput {
  const Archive *archive;
  Manifest manifest;
};

} // namespace

static void copyHeaders(ManifestSection &to, const ManifestSection &from,
                        ArrayRef<StringLiteral> keys) {
  for (StringRef key : keys)
    if (to.find(key) != from.find(key))
      to.set(key, from.get(key));
}

/// A package takes its version and sealing from the manifest of its own jar
/// (`URLClassLoader.definePackage`), so what differs goes into its section.
static void mergePackages(Manifest &merged, ArrayRef<MergedInput> inputs,
                          unsigned release) {
  // If jars share a package, the class that is loaded first decides. We take
  // the first jar that says anything of it.
  MapVector<StringRef, const Manifest *> owners;
  for (const MergedInput &input : inputs)
    for (ClassEntry entry : selectApplicationClasses(*input.archive, release)) {
      StringRef package = getPackage(entry.name);
      if (package.empty())
        continue;
      const Manifest *&owner = owners[package];
      if (!owner ||
          (owner != &input.manifest && none_of(packageHeaders, [&](auto key) {
             return owner->findForPackage(package, key).has_value();
           })))
        owner = &input.manifest;
    }
  for (StringRef key : packageHeaders) {
    // A section can change a main header, but not take it away.
    if (any_of(owners, [&](const auto &owner) {
          return !owner.second->findForPackage(owner.first, key);
        }))
      merged.getMain().set(key, "");
    for (auto [package, owner] : owners)
      if (std::optional<StringRef> value = owner->findForPackage(package, key);
          value != merged.findForPackage(package, key))
        merged.getOrAddSection((package + "/").str())
            .set(key, value.value_or(""));
  }
}

static std::string getRealPath(const Archive &archive) {
  SmallString<128> path;
  return (sys::fs::real_path(archive.getPath(), path) ? archive.getPath()
                                                      : path.str())
      .str();
}

/// The output is taken to stand where the launcher did, so the relative entries
/// of a jar in another folder get the way to that folder in front. An entry
/// that is an input gives way to its own entries, as the JVM searches depth
/// first.
static void addClassPath(const MergedInput &input, ArrayRef<MergedInput> inputs,
                         const std::filesystem::path &home,
                         DenseSet<const MergedInput *> &added,
                         std::vector<std::string> &merged) {
  if (!added.insert(&input).second)
    return;
  std::string location = getRealPath(*input.archive);
  std::string way;
  for (char c : std::filesystem::path(location)
                    .parent_path()
                    .lexically_relative(home)
                    .string())
    way += isAlnum(c) || StringRef("/.-_").contains(c)
               ? std::string(1, c)
               : "%" + toHex(StringRef(&c, 1));
  SmallVector<StringRef> urls;
  SplitString(input.manifest.getMain().get("Class-Path"), urls);
  for (StringRef url : urls) {
    std::string target = resolveClassPathURL(url, location);
    bool exists = sys::fs::exists(target);
    const auto *named = find_if(inputs, [&](const MergedInput &other) {
      StringRef name = other.archive->getPath();
      return exists ? sys::fs::equivalent(name, target)
                    : sys::path::filename(name) == sys::path::filename(target);
    });
    bool isMoved = exists && !url.starts_with('/') && !url.contains(':') &&
                   !way.empty() && way != ".";
    std::string entry = (isMoved ? way + "/" : "") + url.str();
    if (named != inputs.end())
      addClassPath(*named, inputs, home, added, merged);
    else if (!is_contained(merged, entry))
      merged.push_back(std::move(entry));
  }
}

static std::string mergeClassPaths(ArrayRef<MergedInput> inputs,
                                   const Archive &launcher) {
  auto home = std::filesystem::path(getRealPath(launcher)).parent_path();
  DenseSet<const MergedInput *> added;
  std::vector<std::string> merged;
  for (const MergedInput &input : inputs)
    addClassPath(input, inputs, home, added, merged);
  return join(merged, " ");
}

Expected<std::string> mergeManifests(ArrayRef<const Archive *> archives,
                                     const Archive &launcher,
                                     unsigned release) {
  std::vector<MergedInput> inputs;
  std::optional<Manifest> merged;
  for (const Archive *archive : archives) {
    Expected<Manifest> manifest = readManifest(*archive);
    if (!manifest)
      return manifest.takeError();
    // The JVM reads no manifest in a folder, so nothing there was sealed.
    if (archive->isFolder()) {
      manifest->getMain().set("Sealed", "");
      for (const ManifestSection &section :
           manifest->getSections().drop_front())
        manifest->getOrAddSection(section.get("Name")).set("Sealed", "");
    }
    inputs.push_back({archive, *manifest});
    if (!merged && archive->findManifest())
      merged = std::move(*manifest);
  }
  assert(merged && "an input must have a manifest");

  const ManifestSection *agent = nullptr;
  for (const auto &[archive, manifest] : inputs) {
    const ManifestSection &main = manifest.getMain();
    if (archive == &launcher)
      copyHeaders(merged->getMain(), main, launchHeaders);
    if ((archive == &launcher && main.find("Launcher-Agent-Class")) ||
        (!agent && (main.find("Premain-Class") || main.find("Agent-Class"))))
      agent = &main;
    for (const ManifestSection &section : manifest.getSections().drop_front())
      if (auto &kept = merged->getOrAddSection(section.get("Name"));
          kept.headers.size() == 1)
        kept = section;
  }
  ManifestSection &main = merged->getMain();
  if (agent)
    copyHeaders(main, *agent, agentHeaders);
  bool isMultiRelease = any_of(
      archives, [](const Archive *input) { return input->isMultiRelease(); });
  main.set("Multi-Release", isMultiRelease ? "true" : "");
  main.set("Class-Path", mergeClassPaths(inputs, launcher));
  mergePackages(*merged, inputs, release);
  return printManifest(merged->getSections());
}

//===----------------------------------------------------------------------===//
// Modules and versions
//===----------------------------------------------------------------------===//

Expected<std::optional<std::string>>
adaptModuleDescriptor(const ClassFile &file,
                      const std::set<StringRef> &packages) {
  Expected<ModuleDescriptor> module = ModuleDescriptor::parse(file);
  if (!module)
    return module.takeError();
  std::set<std::string> needed(packages.begin(), packages.end());
  needed.erase("");
  // Without a list the JVM scans the jar, and must then find every package that
  // the descriptor names, even if a pass has emptied it.
  size_t known = module->packages ? module->packages->size() : needed.size();
  if (module->packages) {
    needed.insert(module->packages->begin(), module->packages->end());
  } else {
    needed.insert(module->exports.begin(), module->exports.end());
    for (const auto &qualified : module->qualifiedExports)
      needed.insert(qualified.package);
  }
  if (needed.size() <= known)
    return std::nullopt;
  needed.insert(module->opens.begin(), module->opens.end());
  return replaceModulePackages(file, to_vector(needed));
}

std::string describeOtherVersions(ArrayRef<const Archive *> inputs,
                                  unsigned release) {
  // The releases from `first` to before `end` load the same classes.
  unsigned first = 0, end = ~0U;
  const Archive *subject = nullptr;
  for (const Archive *input : inputs) {
    if (!input->isMultiRelease())
      continue;
    for (const ArchiveEntry &entry : input->getEntries()) {
      auto parsed = parseVersionedName(entry.name);
      if (!parsed || !parsed->second.ends_with(".class") ||
          parsed->second == "module-info.class")
        continue;
      subject = subject ? subject : input;
      // Java 8 reads no versions.
      if (unsigned version = std::max(parsed->first, 9U); version <= release)
        first = std::max(first, version);
      else
        end = std::min(end, version);
    }
  }
  if (!subject)
    return "";
  std::string range = !first       ? std::to_string(end - 1) + " or earlier"
                      : end == ~0U ? std::to_string(first) + " or later"
                      : first + 1 == end ? std::to_string(first)
                                         : std::to_string(first) + " to " +
                                               std::to_string(end - 1);
  return (subject->getPath() +
          ": its classes for other JDKs are copied but were not analysed; run "
          "the output on JDK " +
          range + ", or choose another with --jdk")
      .str();
}

} // namespace mlir::jvm::exporter
