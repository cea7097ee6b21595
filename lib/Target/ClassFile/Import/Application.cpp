//===- Application.cpp - Archives to a module -----------------------------===//

#include "jvm/ClassFile/ClassPath.h"
#include "jvm/Dialect/Diagnostics.h"
#include "jvm/Support/Error.h"
#include "jvm/Support/Text.h"
#include "jvm/Target/ClassFile/Import.h"
#include "mlir/IR/Threading.h"

namespace mlir::jvm {
namespace {

/// One class entry of the application and what became of it.
struct ImportJob {
  const Archive *archive;
  unsigned input;
  ClassEntry source;

  OwningOpRef<ClassOp> op;
  /// The module's name, if the entry is a module descriptor.
  std::string module;
  std::string fault;

  llvm::Error run(MLIRContext *context);
  std::string describe() const { return archive->describe(*source.entry); }
  /// Whether a class loader would find the class at this entry.
  bool isInPlace() { return op->getSymName() == source.name; }
};

} // namespace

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

/// Warns once about all the `jobs`, naming the first.
static void warnAbout(ModuleOp module, ArrayRef<ImportJob *> jobs,
                      const Twine &message) {
  if (jobs.empty())
    return;
  std::string others = jobs.size() > 1
                           ? " and " + std::to_string(jobs.size() - 1) + " more"
                           : "";
  reportWarning(module.getContext(),
                jobs.front()->describe() + others + ": " + message);
}

/// Moves the classes into the module. Of those with one name, the first wins,
/// as on a class path.
static void collectClasses(ModuleOp module, MutableArrayRef<ImportJob> jobs) {
  DenseMap<StringAttr, ImportJob *> chosen;
  for (ImportJob &job : jobs) {
    if (!job.op)
      continue;
    ImportJob *&winner = chosen[job.op->getSymNameAttr()];
    if (!winner || (!winner->isInPlace() && job.isInPlace()))
      winner = &job;
  }
  SmallVector<ImportJob *> duplicates, tooNew;
  for (ImportJob &job : jobs) {
    if (!job.op)
      continue;
    if (chosen[job.op->getSymNameAttr()] != &job) {
      duplicates.push_back(&job);
      continue;
    }
    if (std::cmp_greater(job.op->getMajorVersion(), newestClassVersion))
      tooNew.push_back(&job);
    module.push_back(job.op.release());
  }
  warnAbout(module, duplicates,
            "duplicate class; the first definition is used");
  warnAbout(module, tooNew,
            "the class-file version is newer than " +
                Twine(newestClassVersion) + "; reading it as best we can");
}

LogicalResult importApplication(ModuleOp module, Settings settings,
                                ArrayRef<std::unique_ptr<Archive>> archives) {
  MLIRContext *context = module.getContext();
  context->loadDialect<JVMDialect>();
  unsigned release = 0;
  llvm::Error error = findJDK(settings.jdk).moveInto(settings.jdk);
  if (error || (error = getJavaRelease(settings.jdk).moveInto(release)))
    return reportError(module.getContext(), std::move(error));

  std::vector<ImportJob> jobs;
  settings.inputs.clear();
  for (auto [input, archive] : llvm::enumerate(archives)) {
    settings.inputs.push_back(archive->getPath().str());
    for (ClassEntry entry : archive->selectClasses(release))
      jobs.push_back({archive.get(), static_cast<unsigned>(input), entry});
    if (settings.mainClass.empty())
      settings.mainClass = toInternalName(
          archive->getManifestAttribute("Main-Class").value_or(""));
  }
  parallelForEach(context, jobs, [&](ImportJob &job) {
    if (llvm::Error fault = job.run(context))
      job.fault = llvm::toString(std::move(fault));
  });

  for (ImportJob &job : jobs) {
    if (!job.fault.empty())
      return reportError(context, makeError(job.fault));
    if (!job.module.empty())
      settings.modules.push_back(job.module);
  }
  collectClasses(module, jobs);
  settings.write(module);
  return success();
}

LogicalResult importApplication(ModuleOp module, Settings settings) {
  std::vector<std::unique_ptr<Archive>> archives;
  for (const std::string &path : settings.inputs)
    if (llvm::Error error =
            Archive::open(path).moveInto(archives.emplace_back()))
      return reportError(module.getContext(), std::move(error));
  return importApplication(module, std::move(settings), archives);
}

} // namespace mlir::jvm
