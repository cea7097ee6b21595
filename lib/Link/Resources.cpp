//===- Resources.cpp - What an executable keeps of its jars ---------------===//

#include "Resources.h"

#include "jvm/ClassFile/Packaging.h"
#include "jvm/Dialect/Diagnostics.h"
#include "jvm/Support/Text.h"
#include "jvm/Target/ClassFile/Import.h"

namespace mlir::jvm::linker {

static constexpr StringLiteral stringArray = "[Ljava/lang/String;";

bool isOnModulePath(const Program &program) {
  // The runtime's classes have added modules of the JDK to the settings.
  return llvm::any_of(program.getSettings().modules, [&](StringRef name) {
    const ClassPath &classPath = program.getClassPath();
    const ModuleDescriptor *module = classPath.findModule(name);
    return !module ||
           llvm::any_of(classPath.getLibraries(), [&](auto &library) {
             return classPath.getModule(*library) == module;
           });
  });
}

const Method *findProviderFactory(Program &program,
                                  const java::ServiceProvider &provider) {
  const Class *type = program.getClass(provider.name);
  if (type && provider.isInModule && isOnModulePath(program))
    for (const Method &method : type->methods)
      if (method.name == "provider" && method.descriptor.starts_with("()") &&
          method.isStatic() && method.flags & AccPublic)
        return &method;
  return nullptr;
}

llvm::Error ResourceTables::open() {
  if (llvm::Error error =
          openInputs(code.getProgram().getModule()).moveInto(inputs))
    return error;
  for (const std::unique_ptr<Archive> &input : inputs)
    if (input && input->getManifestAttribute("Launcher-Agent-Class"))
      reportWarning(
          code.getContext(),
          input->getPath() +
              ": an executable does not start the Launcher-Agent-Class");
  return llvm::Error::success();
}

bool ResourceTables::isDue(StringRef table) {
  return reachability.isRead(code.getRuntimeField(linked::imageClass, table)) &&
         written.insert(table).second;
}

void ResourceTables::setTable(StringRef table, ArrayRef<Datum> elements) {
  const Field &field = code.getRuntimeField(linked::imageClass, table);
  heap.getStatic(field) = &heap.makeArray(field.descriptor, elements);
}

llvm::Error ResourceTables::writeResources() {
  std::vector<java::Resource> resources =
      java::listResources(inputs, code.getProgram().getClassPath());
  // Class files are large and seldom read, so they must be declared.
  std::vector<java::Resource> classFiles;
  auto isClassFile = [](const java::Resource &resource) {
    return resource.name.ends_with(".class");
  };
  llvm::copy_if(resources, std::back_inserter(classFiles), isClassFile);
  DenseSet<const ArchiveEntry *> declared;
  for (const java::Resource *resource :
       declarations.reflectionNames.selectResources(classFiles))
    declared.insert(resource->entry);

  SmallVector<Datum> names, sources, arrays;
  DenseMap<const Archive *, size_t> numbers;
  for (const java::Resource &resource : resources) {
    if ((isClassFile(resource) && !declared.contains(resource.entry)) ||
        !toUTF16(resource.name))
      continue;
    if (llvm::Error error = resource.archive->read(*resource.entry)
                                .moveInto(contents.emplace_back()))
      return error;
    HeapObject &bytes = heap.makeArray("[B", {});
    bytes.bytes = contents.back()->getBuffer();
    size_t number =
        numbers.try_emplace(resource.archive, numbers.size()).first->second;
    names.push_back(&heap.getString(resource.name));
    sources.push_back(&heap.getString("source" + Twine(number)));
    arrays.push_back(&bytes);
  }
  setTable("resourceNames", names);
  setTable("resourceSources", sources);
  setTable("resourceContents", arrays);
  return llvm::Error::success();
}

llvm::Error ResourceTables::writePackages() {
  Program &program = code.getProgram();
  const ClassPath &classPath = program.getClassPath();
  llvm::MapVector<StringRef, const Archive *> owners;
  for (const Class *type : program.getApplicationClasses())
    if (size_t input = ClassOp(type->op).getInput().value_or(0);
        !code.isInJDK(*type) && input < inputs.size())
      owners.insert({getPackage(type->name), inputs[input].get()});
  for (const std::unique_ptr<Archive> &library : classPath.getLibraries())
    for (ClassEntry entry : library->selectClasses(classPath.getRelease()))
      owners.insert({getPackage(entry.name), library.get()});

  std::map<const Archive *, Manifest> manifests;
  SmallVector<Datum> rows;
  for (auto [package, archive] : owners) {
    // The JVM gives no attributes to the unnamed package, or from a folder.
    if (package.empty() || !archive || archive->isFolder())
      continue;
    auto [found, isNew] = manifests.try_emplace(archive);
    if (isNew)
      if (llvm::Error error = readManifest(*archive).moveInto(found->second))
        return error;
    SmallVector<Datum> row = {&heap.getString(toDottedName(package))};
    for (StringRef key : packageHeaders) {
      std::optional<StringRef> value =
          found->second.findForPackage(package, key);
      row.push_back(value && toUTF16(*value) ? Datum(&heap.getString(*value))
                                             : Datum());
    }
    if (llvm::any_of(llvm::drop_begin(row), getObject))
      rows.push_back(&heap.makeArray(stringArray, row));
  }
  setTable("packages", rows);
  return llvm::Error::success();
}

void ResourceTables::writeProviders() {
  Program &program = code.getProgram();
  bool readsModules = isOnModulePath(program);
  // A name that is not UTF-8 is that of no class, and only goes into an error.
  auto getName = [&](StringRef name) {
    return &heap.getString(toUTF16(name) ? toDottedName(name)
                                         : printable(name));
  };
  SmallVector<Datum> rows;
  for (const auto &[service, providers] : declarations.providerNames)
    for (const java::ServiceProvider &provider : providers) {
      if (!provider.isListed && !readsModules)
        continue;
      const Method *factory = findProviderFactory(program, provider);
      rows.push_back(&heap.makeArray(
          stringArray, {getName(service), getName(provider.name),
                        factory ? Datum(getName(factory->name)) : Datum()}));
    }
  setTable("providers", rows);
}

llvm::Error ResourceTables::update() {
  if (isDue("providers"))
    writeProviders();
  if (isDue("packages"))
    if (llvm::Error error = writePackages())
      return error;
  return isDue("resourceNames") ? writeResources() : llvm::Error::success();
}

} // namespace mlir::jvm::linker
