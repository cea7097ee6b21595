//===- Application.cpp - Archives to a module -----------------------------===//

#include "jvm/ClassFile/Packaging.h"
#include "jvm/ClassFile/ZipWriter.h"
#include "jvm/Dialect/Diagnostics.h"
#include "jvm/Support/Error.h"
#include "jvm/Target/ClassFile/Import.h"
#include "mlir/IR/Threading.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/Support/FileSystem.h"

namespace mlir::jvm {
namespace {

/// One class entry of the application and what became of it.
struct ImportJob {
  const Archive *archive;
  unsigned input;
  ClassEntry source;

  OwningOpRef<ClassOp> op;
  /// The module's name and main class, if the entry is a module descriptor.
  std::string module, moduleMainClass;
  std::string fault;
  /// Whether the module has taken the op.
  bool isImported = false;

  llvm::Error run(MLIRContext *context);
  std::string describe() const { return archive->describe(*source.entry); }
  /// Whether a class loader would find the class at this entry.
  bool isInPlace() { return !op || op->getSymName() == source.name; }
  /// The class that the entry defines, or would if it were sound.
  StringRef getName() { return op ? op->getSymName() : source.name; }
};

class ApplicationImporter {
public:
  ApplicationImporter(ModuleOp module, Settings settings, ImportOptions options)
      : module(module), context(module.getContext()),
        settings(std::move(settings)), options(options) {}

  llvm::Error run(ArrayRef<std::unique_ptr<Archive>> archives);

private:
  llvm::Error addInput(const Archive &archive);
  llvm::Error hideBehindLauncher(const Archive &archive,
                                 ArrayRef<ClassEntry> classes);
  void addLibraries(const Archive &archive);
  void chooseClasses();
  void refuseCycles();
  llvm::Error skipBadClasses();
  void collectClasses();
  llvm::Error recordPipedInputs(ArrayRef<std::unique_ptr<Archive>> archives);

  ModuleOp module;
  MLIRContext *context;
  Settings settings;
  ImportOptions options;
  unsigned release = 0;
  std::vector<ImportJob> jobs;
  /// The entry that a class loader would find for each name.
  DenseMap<StringRef, ImportJob *> chosen;
  llvm::SetVector<StringRef> unknownClasses;
};

} // namespace

static llvm::Expected<std::unique_ptr<ClassPath>>
openLibraries(const Settings &settings) {
  llvm::Expected<std::string> jdk = findJDK(settings.jdk);
  if (!jdk)
    return jdk.takeError();
  std::vector<std::string> libraries = settings.inputLibraries;
  llvm::append_range(libraries, settings.classPath);
  return ClassPath::open(*jdk, libraries);
}

static void hideUnknownClasses(ClassPath &classPath, const Settings &settings) {
  for (const std::string &name : settings.unknownClasses)
    classPath.hide(name);
}

static bool canReadAgain(const Archive &archive) {
  return archive.isFolder() ||
         llvm::sys::fs::is_regular_file(archive.getPath());
}

llvm::Error ImportJob::run(MLIRContext *context) {
  llvm::Expected<ClassFile> file = archive->readClass(*source.entry);
  if (!file)
    return file.takeError();
  auto blame = [&](llvm::Error error) {
    return inContext(archive->describe(*source.entry), std::move(error));
  };
  if (file->superclass.empty() && file->flags & AccModule) {
    llvm::Expected<ModuleDescriptor> descriptor =
        ModuleDescriptor::parse(*file);
    if (!descriptor)
      return blame(descriptor.takeError());
    module = descriptor->name;
    moduleMainClass = descriptor->mainClass;
    return llvm::Error::success();
  }
  if (llvm::Error error = importClass(context, *file).moveInto(op))
    return blame(std::move(error));
  if (input)
    op->setInput(input);
  if (source.entry->name != (file->name + ".class").str())
    op->setEntry(source.entry->name);
  return llvm::Error::success();
}

/// A launcher's class hides the application's or a library's of that name, but
/// only where the launcher is used. So we cannot tell which will run.
llvm::Error
ApplicationImporter::hideBehindLauncher(const Archive &archive,
                                        ArrayRef<ClassEntry> classes) {
  StringRef root = getClassRoot(archive);
  if (root.empty())
    return llvm::Error::success();
  DenseSet<StringRef> launcher;
  for (ClassEntry entry : archive.selectClasses(release))
    if (!entry.name.starts_with(root) && entry.name != "module-info")
      launcher.insert(entry.name);
  if (launcher.empty())
    return llvm::Error::success();

  SmallVector<std::string> hidden;
  auto hide = [&](const Archive &holder, ArrayRef<ClassEntry> entries) {
    for (auto [name, entry] : entries)
      if (auto twin = launcher.find(name);
          twin != launcher.end() && unknownClasses.insert(*twin))
        hidden.push_back(holder.describe(*entry));
  };
  hide(archive, classes);
  for (const ArchiveEntry *entry : getNestedLibraries(archive)) {
    auto library = archive.openNested(*entry);
    if (!library)
      return library.takeError();
    hide(**library, (*library)->selectClasses(release));
  }
  reportWarning(context, hidden,
                "the launcher has a class of this name, so it is unknown code");
  return llvm::Error::success();
}

llvm::Error ApplicationImporter::addInput(const Archive &archive) {
  std::vector<ClassEntry> classes = selectApplicationClasses(archive, release);
  if (classes.empty() && archive.findEntry("classes.dex"))
    return makeError(archive.getPath() +
                     ": holds Android dex code, and no class files");
  for (ClassEntry entry : classes)
    jobs.push_back(
        {&archive, static_cast<unsigned>(settings.inputs.size()), entry});
  settings.inputs.push_back(archive.getPath().str());
  if (settings.mainClass.empty())
    settings.mainClass = getMainClass(archive);
  SmallVector<std::string> superseded;
  for (const ArchiveEntry &entry : archive.getEntries())
    if (entry.isSuperseded && entry.name.ends_with(".class"))
      superseded.push_back(archive.describe(entry));
  reportWarning(context, superseded,
                "duplicate entry; the last is used, as in the JVM");
  return hideBehindLauncher(archive, classes);
}

void ApplicationImporter::addLibraries(const Archive &archive) {
  std::vector<const ArchiveEntry *> nested = getNestedLibraries(archive);
  SmallString<128> location;
  if (!canReadAgain(archive) ||
      llvm::sys::fs::real_path(archive.getPath(), location)) {
    if (!nested.empty())
      reportWarning(context, archive.getPath() +
                                 ": its nested libraries are "
                                 "missing code, as it cannot be read again");
    return;
  }
  for (std::string &library : getManifestClassPath(archive, location))
    if (llvm::none_of(settings.inputs, [&](const std::string &input) {
          return llvm::sys::fs::equivalent(input, library);
        }))
      settings.inputLibraries.push_back(std::move(library));
  StringRef separator = llvm::sys::fs::is_directory(location) ? "/" : "!/";
  for (const ArchiveEntry *entry : nested)
    settings.inputLibraries.push_back(
        (archive.getPath() + separator + entry->name).str());
}

/// Of the classes with one name, the first wins, as on a class path.
void ApplicationImporter::chooseClasses() {
  chosen.reserve(jobs.size());
  for (ImportJob &job : jobs) {
    if (!job.op && job.fault.empty())
      continue;
    ImportJob *&winner = chosen[job.getName()];
    if (!winner || (!winner->isInPlace() && job.isInPlace()))
      winner = &job;
  }
}

/// Gives a fault to one class of each cycle of supertypes. The others are then
/// subclasses of unknown code.
void ApplicationImporter::refuseCycles() {
  enum State : uint8_t { Unseen, OnPath, Done };
  std::vector<State> states(jobs.size());
  // A class and how many of its supertypes have been visited.
  SmallVector<std::pair<ImportJob *, size_t>> path;
  auto enter = [&](StringRef name) {
    ImportJob *job = chosen.lookup(name);
    if (!job || !job->fault.empty())
      return;
    State &state = states[job - jobs.data()];
    if (state == OnPath)
      job->fault =
          (job->describe() + ": class " + name + " is its own supertype").str();
    if (state != Unseen)
      return;
    state = OnPath;
    path.emplace_back(job, 0);
  };
  for (ImportJob &root : jobs) {
    for (enter(root.getName()); !path.empty();) {
      ImportJob *job = path.back().first;
      size_t next = path.back().second++;
      ArrayAttr interfaces = job->op->getInterfacesAttr();
      if (next == 0) {
        enter(job->op->getSuperclass().value_or(""));
      } else if (interfaces && next <= interfaces.size()) {
        enter(cast<StringAttr>(interfaces[next - 1]));
      } else {
        states[job - jobs.data()] = Done;
        path.pop_back();
      }
    }
  }
}

llvm::Error ApplicationImporter::skipBadClasses() {
  for (ImportJob &job : jobs) {
    if (job.fault.empty())
      continue;
    if (!options.keepGoing)
      return makeError(job.fault);
    bool wins = chosen[job.getName()] == &job;
    reportWarning(context,
                  job.fault + (wins ? "; the class is unknown code"
                                    : "; an earlier definition is used"));
    if (wins)
      unknownClasses.insert(job.getName());
    // The application is still a module, if one whose name we do not know.
    if (job.getName() == "module-info")
      job.module = "?";
  }
  return llvm::Error::success();
}

void ApplicationImporter::collectClasses() {
  SmallVector<std::string> duplicates, tooNew;
  for (ImportJob &job : jobs) {
    if (!job.module.empty())
      settings.modules.push_back(job.module);
    if (settings.mainClass.empty())
      settings.mainClass = job.moduleMainClass;
    if (!job.op)
      continue;
    if (chosen[job.getName()] != &job) {
      duplicates.push_back(job.describe());
    } else if (!unknownClasses.contains(job.getName())) {
      if (std::cmp_greater(job.op->getMajorVersion(), newestClassVersion))
        tooNew.push_back(job.describe());
      module.push_back(job.op.release());
      job.isImported = true;
    }
  }
  reportWarning(context, duplicates,
                "duplicate class; the first definition is used");
  reportWarning(context, tooNew,
                "the class-file version is newer than " +
                    Twine(newestClassVersion) + "; reading it as best we can");
}

/// Later passes and runs need the service lists, metadata and other resources.
llvm::Error ApplicationImporter::recordPipedInputs(
    ArrayRef<std::unique_ptr<Archive>> archives) {
  NamedAttrList record;
  // These are absolute.
  std::vector<std::string> recordedPaths = Settings::read(module).inputs;
  for (const std::unique_ptr<Archive> &archive : archives) {
    if (canReadAgain(*archive) || archive->getPath().empty())
      continue;
    // It takes a class under the class root to tell a war.
    bool keepsOne = !getClassRoot(*archive).empty();
    DenseSet<const ArchiveEntry *> imported;
    for (const ImportJob &job : jobs)
      if (job.isImported && job.archive == archive.get() &&
          !std::exchange(keepsOne, false))
        imported.insert(job.source.entry);
    std::vector<PackedEntry> rest;
    for (const ArchiveEntry &entry : archive->getEntries()) {
      if (imported.contains(&entry) || entry.isSuperseded)
        continue;
      std::optional<StringRef> stored = archive->getStoredBytes(entry);
      if (auto copy = stored ? PackedEntry::copy(entry, *stored) : std::nullopt)
        rest.push_back(std::move(*copy));
      else if (auto content = archive->read(entry))
        rest.push_back(PackedEntry::pack(entry, (*content)->getBuffer()));
      else
        return content.takeError();
    }
    std::string zip;
    llvm::raw_string_ostream os(zip);
    if (!rest.empty())
      writeZip(archive->getLaunchScript(), rest, os);
    record.set(recordedPaths[&archive - archives.begin()],
               StringAttr::get(context, zip));
  }
  module->removeAttr(pipedInputsKey);
  if (!record.empty())
    module->setAttr(pipedInputsKey, record.getDictionary(context));
  return llvm::Error::success();
}

llvm::Error
ApplicationImporter::run(ArrayRef<std::unique_ptr<Archive>> archives) {
  context->loadDialect<JVMDialect>();
  if (llvm::Error error = findJDK(settings.jdk).moveInto(settings.jdk))
    return error;
  if (llvm::Error error = getJavaRelease(settings.jdk).moveInto(release))
    return error;
  settings.inputs.clear();
  settings.inputLibraries.clear();
  for (const std::unique_ptr<Archive> &archive : archives)
    if (llvm::Error error = addInput(*archive))
      return error;
  for (const std::unique_ptr<Archive> &archive : archives)
    addLibraries(*archive);
  if (jobs.empty())
    reportWarning(context, settings.inputs, "there are no classes");

  parallelFor(context, 0, jobs.size() + 1, [&](size_t index) {
    if (index > 0) {
      if (llvm::Error fault = jobs[index - 1].run(context))
        jobs[index - 1].fault = llvm::toString(std::move(fault));
    } else if (options.classPath) {
      llvm::consumeError(openLibraries(settings).moveInto(*options.classPath));
    }
  });
  chooseClasses();
  refuseCycles();
  if (llvm::Error error = skipBadClasses())
    return error;
  collectClasses();
  settings.unknownClasses = {unknownClasses.begin(), unknownClasses.end()};
  settings.write(module);
  if (options.classPath && *options.classPath)
    hideUnknownClasses(**options.classPath, settings);
  return recordPipedInputs(archives);
}

LogicalResult importApplication(ModuleOp module, Settings settings,
                                ArrayRef<std::unique_ptr<Archive>> archives,
                                ImportOptions options) {
  return reportError(
      module.getContext(),
      ApplicationImporter(module, std::move(settings), options).run(archives));
}

LogicalResult importApplication(ModuleOp module, Settings settings,
                                ImportOptions options) {
  std::vector<std::unique_ptr<Archive>> archives;
  for (const std::string &path : settings.inputs)
    if (llvm::Error error = Archive::open(path, options.keepGoing)
                                .moveInto(archives.emplace_back()))
      return reportError(module.getContext(), std::move(error));
  return importApplication(module, std::move(settings), archives, options);
}

llvm::Expected<std::unique_ptr<ClassPath>>
openClassPath(const Settings &settings) {
  auto classPath = openLibraries(settings);
  if (classPath)
    hideUnknownClasses(**classPath, settings);
  return classPath;
}

llvm::Expected<std::vector<std::unique_ptr<Archive>>>
openInputs(ModuleOp module) {
  auto piped = module->getAttrOfType<DictionaryAttr>(pipedInputsKey);
  std::vector<std::unique_ptr<Archive>> archives;
  for (const std::string &path : Settings::read(module).inputs) {
    std::unique_ptr<Archive> &archive = archives.emplace_back();
    auto record = piped ? piped.getAs<StringAttr>(path) : nullptr;
    if (record ? record.empty() : path == "<stdin>")
      continue;
    auto opened = record ? Archive::open(llvm::MemoryBuffer::getMemBuffer(
                               record.strref(), path, false))
                         : Archive::open(path, /*allowBadClass=*/true);
    if (llvm::Error error = std::move(opened).moveInto(archive))
      return error;
  }
  return archives;
}

} // namespace mlir::jvm
