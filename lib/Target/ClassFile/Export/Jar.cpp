//===- Jar.cpp - A module and its inputs to a jar -------------------------===//
//
// The jar has the entries of the inputs, in their order and with their names
// and times. Those that the module's classes came from get new content.
//
//===----------------------------------------------------------------------===//

#include "Class.h"
#include "Resources.h"
#include "jvm/ClassFile/Descriptor.h"
#include "jvm/ClassFile/Packaging.h"
#include "jvm/ClassFile/ZipWriter.h"
#include "jvm/Dialect/Diagnostics.h"
#include "jvm/Java/Services.h"
#include "jvm/Support/Error.h"
#include "jvm/Support/Text.h"
#include "jvm/Target/ClassFile/Import.h"
#include "mlir/IR/Threading.h"

#include <set>

namespace mlir::jvm {

using namespace exporter;

namespace {

struct Source {
  const Archive *archive;
  const ArchiveEntry *entry;

  std::string describe() const { return archive->describe(*entry); }
};

/// One entry of the jar.
struct Job {
  std::string name;
  /// The input entries that have this name; the first wins. A class that a pass
  /// made has none.
  SmallVector<Source, 1> sources;
  ClassOp op;
  /// Whether import took the entry for a class.
  bool wasImported = false;
  /// Whether it stands for one of the unknown classes.
  bool isUnknownClass = false;
  /// Lines that a service list gains from module descriptors that are dropped.
  std::string providers;

  /// Absent if the entry is left out.
  std::optional<PackedEntry> packed;
  ExportedClass exported;
  /// An entry that loses to this one and differs from it.
  std::optional<Source> hidden;
  std::string fault;
};

/// The input that the output starts like: the one that names the main class,
/// else the first that names any, else the first. Null if there are none.
const Archive *findLauncher(ArrayRef<const Archive *> inputs,
                            StringRef mainClass) {
  const auto *best = std::ranges::max_element(inputs, {}, [&](auto *input) {
    bool canStart = input->getManifestAttribute("Main-Class").has_value();
    return std::pair(canStart && getMainClass(*input) == mainClass, canStart);
  });
  return inputs.empty() ? nullptr : *best;
}

class JarExporter {
public:
  JarExporter(ModuleOp module, const Settings &settings,
              const ClassPath &classPath,
              ArrayRef<std::unique_ptr<Archive>> archives)
      : module(module), release(classPath.getRelease()), archives(archives),
        types(module, settings, classPath, archives) {
    unknownClasses.insert_range(settings.unknownClasses);
    for (const std::unique_ptr<Archive> &archive : archives)
      if (archive)
        inputs.push_back(archive.get());
    launcher = findLauncher(inputs, settings.mainClass);
  }

  FailureOr<ExportStatistics> run(raw_ostream &os);

private:
  Job &getJob(StringRef name);
  void planEntries();
  void planClasses();
  void planProviders();
  llvm::Error packClass(Job &job);
  llvm::Error packResource(Job &job);
  llvm::Expected<std::optional<std::string>> adaptResource(const Job &job);
  void warnAboutInputs();
  ExportStatistics summarize();

  ModuleOp module;
  unsigned release;
  /// An input that cannot be read again is null.
  ArrayRef<std::unique_ptr<Archive>> archives;
  /// The others.
  SmallVector<const Archive *> inputs;
  const Archive *launcher;
  TypeSystem types;
  std::vector<Job> jobs;
  llvm::StringMap<size_t> jobsByName;
  DenseMap<StringRef, ClassOp> classes;
  DenseSet<StringRef> unknownClasses;
  /// Of the classes that the application's loader finds in the jar.
  std::set<StringRef> packages;
  SmallVector<std::string> signatures, shadowed, superseded, descriptors,
      escaping, lostProviders;
};

} // namespace

/// The name that an entry under `META-INF/versions/N/` stands for; else empty.
static StringRef getVersionedName(StringRef entry) {
  return entry.consume_front("META-INF/versions/") ? entry.split('/').second
                                                   : StringRef();
}

static bool isModuleDescriptor(StringRef entry) {
  return entry == "module-info.class" ||
         getVersionedName(entry) == "module-info.class";
}

/// A folder that says `Multi-Release` ran its base classes, and a jar with that
/// manifest would not.
static bool hasDormantVersions(const Archive &input) {
  return input.isFolder() &&
         StringRef(input.getManifestAttribute("Multi-Release").value_or(""))
             .equals_insensitive("true") &&
         llvm::any_of(input.getEntries(), [](const ArchiveEntry &entry) {
           return parseVersionedName(entry.name).has_value();
         });
}

static bool hasDormantSeal(const Archive &input) {
  auto manifest = input.isFolder()
                      ? llvm::expectedToOptional(readManifest(input))
                      : std::nullopt;
  return manifest &&
         llvm::any_of(manifest->getSections(), [](const auto &section) {
           return section.find("Sealed").has_value();
         });
}

/// The entries, with the nested libraries in the order of the class path. A jar
/// has no other way to give that order.
static std::vector<const ArchiveEntry *> orderEntries(const Archive &input) {
  std::vector<const ArchiveEntry *> libraries = getNestedLibraries(input);
  DenseSet<const ArchiveEntry *> isLibrary(llvm::from_range, libraries);
  std::vector<const ArchiveEntry *> entries;
  auto next = libraries.begin();
  for (const ArchiveEntry &entry : input.getEntries())
    entries.push_back(isLibrary.contains(&entry) ? *next++ : &entry);
  return entries;
}

Job &JarExporter::getJob(StringRef name) {
  auto [found, isNew] = jobsByName.try_emplace(
      isManifest(name) ? StringRef(name.upper()) : name, jobs.size());
  if (isNew)
    jobs.push_back({name.str()});
  return jobs[found->second];
}

void JarExporter::planEntries() {
  bool anyMultiRelease = llvm::any_of(
      inputs, [](const Archive *input) { return input->isMultiRelease(); });
  // One module's descriptor would hide the packages and services of the others.
  bool dropsDescriptors = llvm::count_if(inputs, [](const Archive *input) {
                            return !input->selectClasses(~0U).empty();
                          }) > 1;

  // What the earlier inputs provide, in any version.
  DenseSet<StringRef> provided;
  for (const Archive *archive : inputs) {
    bool isVersioned = archive->isMultiRelease();
    DenseMap<const ArchiveEntry *, StringRef> imported;
    for (auto [name, entry] : selectApplicationClasses(*archive, release))
      imported[entry] = name;
    SmallVector<StringRef> names;
    const ArchiveEntry *manifest = archive->findManifest();
    std::vector<const ArchiveEntry *> ordered = orderEntries(*archive);
    for (const ArchiveEntry &entry : llvm::make_pointee_range(ordered)) {
      StringRef versioned = getVersionedName(entry.name);
      // In the merged jar, such an entry would win where it did not before.
      bool wouldShadow = anyMultiRelease && !versioned.empty() &&
                         !versioned.ends_with("/") &&
                         (!isVersioned || provided.contains(versioned));
      if (entry.isSuperseded ||
          (isManifest(entry.name) && &entry != manifest)) {
        // Import has warned of classes.
        if (!entry.name.ends_with(".class") && !entry.name.ends_with('/'))
          superseded.push_back(archive->describe(entry));
      } else if (leadsOutside(entry.name)) {
        escaping.push_back(archive->describe(entry));
      } else if (isSignature(entry.name)) {
        signatures.push_back(archive->describe(entry));
      } else if (dropsDescriptors && isModuleDescriptor(entry.name)) {
        descriptors.push_back(archive->describe(entry));
      } else if (wouldShadow) {
        shadowed.push_back(archive->describe(entry));
      } else if (inputs.size() == 1 || entry.name != "META-INF/INDEX.LIST") {
        Job &job = getJob(entry.name);
        job.sources.push_back({archive, &entry});
        if (auto found = imported.find(&entry); found != imported.end()) {
          job.wasImported = true;
          job.isUnknownClass |= unknownClasses.contains(found->second);
          if (job.isUnknownClass)
            packages.insert(getPackage(found->second));
        }
        names.push_back(versioned.empty() ? entry.name : versioned);
      }
    }
    provided.insert_range(names);
  }
}

void JarExporter::planClasses() {
  // A class that a pass made goes where the application's loader finds it.
  StringRef root = !archives.empty() && archives.front()
                       ? getClassRoot(*archives.front())
                       : "";
  for (ClassOp op : module.getOps<ClassOp>()) {
    classes.try_emplace(op.getSymName(), op);
    packages.insert(getPackage(op.getSymName()));
    std::string name = (op.getSymName() + ".class").str();
    if (op.getEntry())
      name = *op.getEntry();
    else if (!jobsByName.contains(name))
      name.insert(0, root);
    Job &job = getJob(name);
    size_t input = op.getInput().value_or(0);
    const Archive *archive =
        input < archives.size() ? archives[input].get() : nullptr;
    // Of two classes with one entry name, a class loader finds the first.
    if (job.op) {
      shadowed.push_back(("class " + op.getSymName()).str());
      continue;
    }
    job.op = op;
    llvm::erase_if(job.sources,
                   [&](Source source) { return source.archive != archive; });
  }
}

/// A merged jar runs on the class path, where only service lists count. If the
/// application was a module, they take over from the descriptors.
void JarExporter::planProviders() {
  if (descriptors.empty() || !readModuleDescriptor(*launcher, release))
    return;
  auto hasFactory = [&](StringRef name) {
    ClassOp op = classes.lookup(name);
    return op && llvm::any_of(op.getOps<MethodOp>(), [](MethodOp method) {
             return method.getMemberName() == "provider" &&
                    method.getDescriptor().starts_with("()") &&
                    method.getFlags() & AccStatic &&
                    method.getFlags() & AccPublic;
           });
  };
  for (const Archive *input : inputs)
    if (auto descriptor = readModuleDescriptor(*input, release))
      for (const auto &[service, providers] : descriptor->provisions)
        for (const std::string &name : providers) {
          if (hasFactory(name))
            lostProviders.push_back(toDottedName(name));
          else
            getJob(java::serviceListFolder.str() + toDottedName(service))
                .providers += toDottedName(name) + "\n";
        }
}

llvm::Error JarExporter::packClass(Job &job) {
  ArchiveEntry header{.name = job.name};
  std::optional<ClassFile> original;
  if (!job.sources.empty()) {
    auto [archive, entry] = job.sources.front();
    header = *entry;
    if (llvm::Error error = archive->readClass(*entry).moveInto(original))
      return error;
    if (original->name != job.op.getSymName())
      original.reset();
  }
  if (llvm::Error error =
          exportClass(job.op, types, original ? &*original : nullptr)
              .moveInto(job.exported))
    return job.sources.empty()
               ? std::move(error)
               : inContext(job.sources.front().describe(), std::move(error));
  job.packed = PackedEntry::pack(header, std::exchange(job.exported.bytes, {}));
  return llvm::Error::success();
}

/// The content of a manifest or module descriptor, if it cannot stay as it is.
llvm::Expected<std::optional<std::string>>
JarExporter::adaptResource(const Job &job) {
  auto [archive, entry] = job.sources.front();
  if (isManifest(job.name) &&
      (inputs.size() > 1 || hasDormantVersions(*archive) ||
       hasDormantSeal(*archive)))
    return mergeManifests(inputs, *launcher, release);
  if (!isModuleDescriptor(job.name))
    return std::nullopt;
  // One that is damaged is a resource like any other.
  auto file = llvm::expectedToOptional(archive->readClass(*entry));
  auto adapted =
      file ? llvm::expectedToOptional(adaptModuleDescriptor(*file, packages))
           : std::nullopt;
  return adapted.value_or(std::nullopt);
}

llvm::Error JarExporter::packResource(Job &job) {
  if (job.sources.empty()) {
    job.packed = PackedEntry::pack({.name = job.name}, job.providers);
    return llvm::Error::success();
  }
  auto [archive, entry] = job.sources.front();
  if (job.isUnknownClass) {
    // The fault may lie in the compressed data, so that is what we copy.
    if (std::optional<StringRef> stored = archive->getStoredBytes(*entry))
      job.packed = PackedEntry::copy(*entry, *stored);
    if (job.packed)
      return llvm::Error::success();
  } else if (job.wasImported) {
    // It is a module descriptor or a duplicate, unless a pass erased the class.
    std::optional<ClassFile> file =
        llvm::expectedToOptional(archive->readClass(*entry));
    if (file && !(file->flags & AccModule) && !classes.contains(file->name) &&
        !unknownClasses.contains(file->name))
      return llvm::Error::success();
  }
  SmallVector<std::unique_ptr<llvm::MemoryBuffer>, 1> buffers;
  SmallVector<StringRef, 1> contents;
  std::optional<Source> different;
  // A class that loses to another is not read: it may be a bad one.
  for (Source source :
       ArrayRef(job.sources)
           .take_front(job.wasImported ? 1 : job.sources.size())) {
    if (llvm::Error error = source.archive->read(*source.entry)
                                .moveInto(buffers.emplace_back()))
      return error;
    if (contents.emplace_back(buffers.back()->getBuffer()) != contents.front())
      different = source;
  }

  std::optional<std::string> merged;
  if (llvm::Error error = adaptResource(job).moveInto(merged))
    return error;
  if ((different || !job.providers.empty()) &&
      !java::getListedService(job.name).empty()) {
    contents.insert(contents.begin(), job.providers);
    merged = mergeServiceFiles(contents);
  } else if (!merged) {
    job.hidden = different;
  }
  // Spring Boot's launcher maps nested jars, and refuses a compressed one.
  bool isStored =
      Archive::isArchive(job.name, "") &&
      (archive->isFolder() ? !job.name.ends_with(".class")
                           : entry->method == 0 && entry->storedSize);
  job.packed =
      PackedEntry::pack(*entry, merged ? *merged : contents.front(), !isStored);
  return llvm::Error::success();
}

/// What an input has beside its entries, and the jar cannot keep.
void JarExporter::warnAboutInputs() {
  MLIRContext *context = module.getContext();
  for (const Archive *input : inputs) {
    StringRef path = input->getPath();
    if (input != launcher && !input->getLaunchScript().empty())
      reportWarning(context, path +
                                 ": its launch script is dropped, as the "
                                 "merged jar starts like " +
                                 launcher->getPath());
    if (hasDormantVersions(*input))
      reportWarning(context,
                    path +
                        ": Multi-Release is ignored, as the JVM reads no "
                        "manifest in a folder; give a jar to use the versions");
    SmallVector<std::string> files;
    for (StringRef name : input->getNativeFiles())
      files.push_back((path + ": " + name).str());
    reportWarning(context, files, "dropped, as only a jmod can hold it");
  }
  if (std::string text = describeOtherVersions(inputs, release); !text.empty())
    reportWarning(context, text);
}

ExportStatistics JarExporter::summarize() {
  ExportStatistics total;
  total.isExecutable = launcher && !launcher->getLaunchScript().empty();
  std::set<StringRef> dropped;
  SmallVector<std::string> losers;
  for (Job &job : jobs) {
    const ExportStatistics &part = job.exported.statistics;
    total.classes += part.classes;
    total.methods += part.methods;
    total.fallbacks += part.fallbacks;
    total.codeBytes += part.codeBytes;
    total.inputCodeBytes += part.inputCodeBytes;
    for (const std::string &fallback : job.exported.fallbacks)
      reportWarning(module.getContext(),
                    fallback + "; the method keeps its original code");
    if (job.hidden)
      shadowed.push_back(job.hidden->describe());
    if (!job.exported.dropped.empty())
      losers.push_back(("class " + job.op.getSymName()).str());
    dropped.insert(job.exported.dropped.begin(), job.exported.dropped.end());
  }
  auto warn = [&](ArrayRef<std::string> subjects, const Twine &message) {
    reportWarning(module.getContext(), subjects, message);
  };
  warn(escaping, "dropped, as the name leads outside the jar");
  warn(signatures, "dropped, as the signature no longer holds");
  warn(descriptors, "dropped, as the merged jar is not that module");
  warn(lostProviders, "no longer provides its service, as only a module can "
                      "do so with a provider() method");
  warn(superseded, "dropped, as the JVM reads the last entry of that name");
  warn(shadowed, "dropped, as another entry of that name takes precedence");
  warn(losers,
       "dropped attributes of the old code: " + llvm::join(dropped, ", "));
  warnAboutInputs();
  return total;
}

FailureOr<ExportStatistics> JarExporter::run(raw_ostream &os) {
  planEntries();
  planClasses();
  planProviders();
  parallelForEach(module.getContext(), jobs, [&](Job &job) {
    if (llvm::Error error = job.op ? packClass(job) : packResource(job))
      job.fault = llvm::toString(std::move(error));
  });
  std::vector<PackedEntry> entries;
  for (Job &job : jobs) {
    if (job.name.size() > 0xFFFF)
      job.fault =
          job.name.substr(0, 80) + "...: the name is too long for a jar";
    else if (leadsOutside(job.name))
      job.fault = job.name + ": the name leads outside the jar";
    if (!job.fault.empty())
      return reportError(module.getContext(), makeError(job.fault));
    if (job.packed)
      entries.push_back(std::move(*job.packed));
  }
  // A reader that streams the jar looks for the manifest only at its start.
  std::ranges::stable_partition(entries, [](const PackedEntry &entry) {
    return isManifest(entry.name) || entry.name == "META-INF/";
  });
  writeZip(launcher ? launcher->getLaunchScript() : "", entries, os);
  return summarize();
}

FailureOr<ExportStatistics>
exportApplication(ModuleOp module, raw_ostream &os,
                  ArrayRef<std::unique_ptr<Archive>> archives) {
  if (module->hasAttr(linkedHeapKey))
    return reportError(module.getContext(),
                       makeError("IR that is linked for native code cannot be "
                                 "written as a jar"));
  for (Operation &op : *module.getBody())
    if (!isa<ClassOp>(op))
      return op.emitOpError("cannot be part of a jar");
  Settings settings = Settings::read(module);
  std::unique_ptr<ClassPath> classPath;
  if (llvm::Error error = openClassPath(settings).moveInto(classPath))
    return reportError(module.getContext(), std::move(error));
  return JarExporter(module, settings, *classPath, archives).run(os);
}

FailureOr<ExportStatistics> exportApplication(ModuleOp module,
                                              raw_ostream &os) {
  std::vector<std::unique_ptr<Archive>> archives;
  if (llvm::Error error = openInputs(module).moveInto(archives))
    return reportError(module.getContext(), std::move(error));
  if (llvm::is_contained(archives, nullptr))
    reportWarning(module.getContext(), "the classes came from standard input, "
                                       "so the jar has no resources");
  return exportApplication(module, os, archives);
}

} // namespace mlir::jvm
