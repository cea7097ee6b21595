//===- Hierarchy.cpp - Loading classes (JVMS 5.3) -------------------------===//

#include "jvm/Java/Hierarchy.h"

#include "JDKTable.h"
#include "jvm/Support/ConcurrentMap.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/SmallPtrSet.h"
#include "llvm/ADT/SmallVectorExtras.h"
#include "llvm/Support/Debug.h"
#include "llvm/Support/xxhash.h"

#include <mutex>

#define DEBUG_TYPE "jvm-hierarchy"

namespace mlir::jvm::java {

/// Classes list their supertypes, which is quadratic in a hierarchy's depth.
static constexpr size_t maxSupertypes = size_t(1) << 26;

/// A class is read without the lock, then declared and linked under it. No
/// other thread sees it before that is done for all its supertypes.
class Hierarchy::Loader {
public:
  Loader(std::unique_ptr<Application> declared, const ClassPath &classPath,
         Namesake namesake)
      : application(std::move(declared)), classPath(classPath),
        namesake(namesake), absent(application->getAbsent()) {
    ArrayRef<StringRef> names = application->getClassNames();
    applicationIndex.reserve(names.size());
    for (auto [index, name] : llvm::enumerate(names))
      applicationIndex[name] = index;
  }

  std::optional<Fault> loadApplication();
  const Class *load(StringRef name);
  const Class *defineLambda(ClassDeclaration declaration, const Method &host);

  const std::unique_ptr<Application> application;
  const ClassPath &classPath;
  std::vector<const Class *> applicationClasses;
  std::vector<StringRef> missingSupertypes;
  /// The answers given so far. The keys are those of `byName`.
  ConcurrentMap<StringRef, const Class *> answers;

private:
  struct Entry {
    enum State : uint8_t { Declared, Linking, Linked };
    Entry(const ClassOp *op, const std::optional<Lambda> *lambda)
        : type(op, lambda) {}

    Class type;
    /// What must be linked first: the supertypes, then an array's element.
    SmallVector<StringRef, 2> needed;
    std::shared_ptr<const void> storage;
    State state = Declared;
  };

  // These need no lock. They give null for a missing class.
  std::unique_ptr<Entry> build(ClassDeclaration declaration,
                               Class::Origin origin) const;
  bool hasNamesake(StringRef name) const;
  std::unique_ptr<Entry> readApplicationClass(size_t index) const;
  std::unique_ptr<Entry> readLibraryClass(StringRef name) const;
  std::unique_ptr<Entry> readArray(StringRef name) const;
  std::unique_ptr<Entry> read(StringRef name) const;

  Entry *adopt(std::unique_ptr<Entry> entry);
  Entry *declare(StringRef name);
  void link(Entry &root);
  void complete(Entry &entry);

  const Namesake namesake;
  const Absent absent;
  DenseMap<StringRef, size_t> applicationIndex;

  /// Guards all that follows.
  std::mutex mutex;
  std::vector<std::unique_ptr<Entry>> entries;
  /// Null for a missing class.
  llvm::StringMap<Entry *> byName;
  llvm::StringMap<uint32_t> packageIds;
  uint32_t numFields = 0, numMethods = 0;
  const Class *cyclicClass = nullptr;
  /// The supertypes of each application class, added up.
  size_t numSupertypes = 0;
};

template <typename T, typename Op>
static std::vector<T>
buildMembers(const Class &owner, ArrayRef<MemberDeclaration<Op>> declared,
             const Op *absent, SmallVectorImpl<uint32_t> &hashes) {
  auto ops = llvm::map_to_vector<32>(declared, [&](const auto &member) {
    return member.op ? member.op : absent;
  });
  std::vector<T> members(ops.begin(), ops.end());
  hashes.reserve(members.size());
  for (auto [member, from] : llvm::zip_equal(members, declared)) {
    uint64_t hash = hashSignature(from.name, from.descriptor);
    static_cast<Member &>(member) = {
        &owner,     from.name, from.descriptor,
        from.flags, hash,      owner.stableHash * 33 + hash};
    hashes.push_back(hash);
  }
  return members;
}

auto Hierarchy::Loader::build(ClassDeclaration declaration,
                              Class::Origin origin) const
    -> std::unique_ptr<Entry> {
  auto entry = std::make_unique<Entry>(
      declaration.op ? declaration.op : absent.classOp,
      declaration.lambda ? declaration.lambda : absent.lambda);
  entry->storage = std::move(declaration.storage);
  entry->needed = declaration.supertypes;
  Class &type = entry->type;
  type.name = declaration.name;
  type.stableHash = llvm::xxh3_64bits(type.name);
  type.flags = declaration.flags;
  type.majorVersion = declaration.majorVersion;
  type.origin = origin;
  type.isRewritten = isRewrittenByJVM(type.name);
  StringRef package = getPackage(type.name);
  type.isExported = origin != Class::Origin::JDK ||
                    classPath.isExported(package) ||
                    classPath.getJDKModule(package).empty();
  type.supertypeNames = std::move(declaration.supertypes);
  type.permittedSubclasses = std::move(declaration.permittedSubclasses);
  type.nestMembers = std::move(declaration.nestMembers);
  type.nestHost = declaration.nestHost;

  type.fields = buildMembers<Field, FieldOp>(type, declaration.fields,
                                             absent.fieldOp, type.fieldHashes);
  for (auto [field, from] : llvm::zip_equal(type.fields, declaration.fields))
    field.hasConstantValue = from.hasConstantValue;
  type.methods = buildMembers<Method, MethodOp>(
      type, declaration.methods, absent.methodOp, type.methodHashes);
  // An application class that patches the JDK may not do what the models say.
  bool isModelled = origin == Class::Origin::JDK &&
                    classPath.getRelease() <= newestModelledRelease;
  type.isPlainCollection = isModelled && isPlainCollection(type.name);
  for (Method &method : type.methods) {
    if (method.isFinal())
      type.finalSignatures |= method.getSignatureBit();
    if (isModelled)
      method.model = findModel(type.name, method.name, method.descriptor);
  }
  return entry;
}

bool Hierarchy::Loader::hasNamesake(StringRef name) const {
  std::optional<ClassPath::Location> twin = classPath.find(name);
  return twin && twin->inJDK &&
         !llvm::is_contained(application->getModuleNames(),
                             classPath.getJDKModule(getPackage(name)));
}

auto Hierarchy::Loader::readApplicationClass(size_t index) const
    -> std::unique_ptr<Entry> {
  StringRef name = application->getClassNames()[index];
  bool isDoubtful = hasNamesake(name);
  if (isDoubtful && namesake == Namesake::JDK)
    return readLibraryClass(name);
  std::unique_ptr<Entry> entry =
      build(application->declare(index), Class::Origin::Application);
  entry->type.isKnown = !isDoubtful;
  return entry;
}

auto Hierarchy::Loader::readLibraryClass(StringRef name) const
    -> std::unique_ptr<Entry> {
  std::optional<ClassPath::Location> location = classPath.find(name);
  if (!location)
    return nullptr;
  // The JVM could not load a damaged class either, so it counts as missing.
  std::optional<ClassFile> parsed =
      llvm::expectedToOptional(location->archive->readClass(*location->entry));
  if (!parsed || parsed->name != name || parsed->flags & AccModule)
    return nullptr;
  auto file = std::make_unique<ClassFile>(std::move(*parsed));

  ClassDeclaration declaration{file->name, file->flags, file->majorVersion};
  if (!file->superclass.empty())
    declaration.supertypes.push_back(file->superclass);
  declaration.supertypes.append(file->interfaces);
  if (file->permittedSubclasses)
    declaration.permittedSubclasses = *file->permittedSubclasses;
  if (file->nestMembers)
    declaration.nestMembers = *file->nestMembers;
  declaration.nestHost = file->nestHost.value_or("");
  for (const MemberInfo &field : file->fields)
    declaration.fields.push_back(
        {field.name, field.descriptor, field.flags, field.constantValue != 0});
  for (const MemberInfo &method : file->methods)
    declaration.methods.push_back(
        {method.name, method.descriptor, method.flags});
  std::unique_ptr<Entry> entry =
      build(std::move(declaration),
            location->inJDK ? Class::Origin::JDK : Class::Origin::Library);
  entry->type.file = std::move(file);
  return entry;
}

/// JVMS 5.3.3.
auto Hierarchy::Loader::readArray(StringRef name) const
    -> std::unique_ptr<Entry> {
  if (!isFieldDescriptor(name))
    return nullptr;
  auto text = std::make_shared<std::string>(name);
  name = *text;
  std::unique_ptr<Entry> entry =
      build({.name = name,
             .flags = AccPublic | AccFinal,
             .supertypes = {"java/lang/Object", "java/lang/Cloneable",
                            "java/io/Serializable"},
             .storage = text},
            Class::Origin::JDK);
  if (StringRef element = getTypeName(name.drop_front()); !element.empty())
    entry->needed.push_back(element);
  return entry;
}

auto Hierarchy::Loader::read(StringRef name) const -> std::unique_ptr<Entry> {
  if (auto own = applicationIndex.find(name); own != applicationIndex.end())
    return readApplicationClass(own->second);
  return name.starts_with("[") ? readArray(name) : readLibraryClass(name);
}

/// Gives a class that has been read its ids, and keeps it.
auto Hierarchy::Loader::adopt(std::unique_ptr<Entry> entry) -> Entry * {
  if (!entry)
    return nullptr;
  Class &type = entry->type;
  type.id = ClassId(entries.size());
  type.packageId =
      packageIds.try_emplace(getPackage(type.name), packageIds.size())
          .first->second;
  for (Field &field : type.fields)
    field.id = FieldId(numFields++);
  for (Method &method : type.methods)
    method.id = MethodId(numMethods++);
  return entries.emplace_back(std::move(entry)).get();
}

auto Hierarchy::Loader::declare(StringRef name) -> Entry * {
  auto [slot, isNew] = byName.try_emplace(name);
  if (isNew)
    slot->second = adopt(read(name));
  return slot->second;
}

/// Whether `getInitializers` has any of a supertype, without making the list.
static bool inheritsInitializer(const Class &type) {
  return type.superclass->hasInitializer ||
         llvm::any_of(type.allInterfaces, [](const Class *super) {
           return super->hasInitializer && super->hasDefaultMethods();
         });
}

static void deriveProperties(Class &type) {
  const Class *super = type.superclass;
  assert(super && "only for a linked class other than Object");
  type.finalSignatures |= super->finalSignatures;
  type.hasInitializer = type.getInitializer() ||
                        (!type.isInterface() && inheritsInitializer(type));
  type.isWatchedByJVM = super->isWatchedByJVM ||
                        type.findMethod("finalize", "()V") ||
                        hasTrait(type.name, ClassTrait::WatchedByJVM);
  type.holdsObjects = type.element || super->holdsObjects ||
                      llvm::any_of(type.fields, [](const Field &field) {
                        return !field.isStatic() && field.descriptor.size() > 2;
                      });
}

/// Links a class whose supertypes have been dealt with.
void Hierarchy::Loader::complete(Entry &entry) {
  Class &type = entry.type;
  bool inApplication =
      type.origin == Class::Origin::Application && !type.lambdaHost;
  SmallVector<const Class *, 4> supers;
  for (StringRef name : entry.needed) {
    Entry *super = declare(name);
    if (!super && inApplication)
      missingSupertypes.push_back(name);
    if (super && super->state == Entry::Linking && !cyclicClass)
      cyclicClass = &type;
    if (super && super->state == Entry::Linked && super->type.isKnown)
      supers.push_back(&super->type);
    else
      type.isKnown = false;
  }
  entry.state = Entry::Linked;
  LLVM_DEBUG(if (!type.isKnown) llvm::dbgs()
             << type.name << " is unknown code\n");
  if (type.isKnown && type.isArray() && supers.size() == 4)
    type.element = supers.pop_back_val();
  if (!type.isKnown || supers.empty())
    return;

  // The JVM would refuse a class that breaks these rules, so the one that it
  // loads under this name is not the one that we see.
  ArrayRef<const Class *> interfaces = ArrayRef(supers).drop_front();
  type.isKnown =
      !(supers.front()->flags & (AccInterface | AccFinal)) &&
      (!type.isInterface() || !supers.front()->superclass) &&
      llvm::all_of(interfaces, [](const Class *i) { return i->isInterface(); });
  // Past the limit, `loadApplication` is about to fail.
  type.isKnown &= numSupertypes <= maxSupertypes;
  if (!type.isKnown)
    return;
  type.superclass = supers.front();
  type.depth = type.superclass->depth + 1;
  type.interfaces.assign(interfaces.begin(), interfaces.end());
  llvm::SmallSetVector<const Class *, 16> all;
  for (const Class *super : supers) {
    if (super->isInterface())
      all.insert(super);
    all.insert_range(super->allInterfaces);
  }
  type.allInterfaces.assign(all.begin(), all.end());
  if (inApplication)
    numSupertypes += type.depth + all.size();
  deriveProperties(type);
}

void Hierarchy::Loader::link(Entry &root) {
  if (root.state != Entry::Declared)
    return;
  // A class and how many of its supertypes have been visited.
  SmallVector<std::pair<Entry *, unsigned>> path = {{&root, 0}};
  root.state = Entry::Linking;
  while (!path.empty()) {
    auto &[entry, visited] = path.back();
    if (visited == entry->needed.size()) {
      complete(*path.pop_back_val().first);
      continue;
    }
    Entry *super = declare(entry->needed[visited++]);
    if (super && super->state == Entry::Declared) {
      super->state = Entry::Linking;
      path.emplace_back(super, 0);
    }
  }
}

std::optional<Hierarchy::Fault> Hierarchy::Loader::loadApplication() {
  assert(entries.empty() && "the application must get the first ids");
  ArrayRef<StringRef> names = application->getClassNames();
  std::vector<std::unique_ptr<Entry>> loaded(names.size());
  application->forEachClass(
      [&](size_t index) { loaded[index] = readApplicationClass(index); });
  for (auto [name, entry] : llvm::zip_equal(names, loaded))
    byName[name] = adopt(std::move(entry));
  // Linking adds the supertypes to `entries`.
  // NOLINTNEXTLINE(modernize-loop-convert)
  for (size_t index = 0, end = entries.size(); index < end; ++index) {
    applicationClasses.push_back(&entries[index]->type);
    link(*entries[index]);
  }
  if (numSupertypes > maxSupertypes)
    return Fault{("the hierarchy is too deep: the classes have more than " +
                  Twine(maxSupertypes) + " supertypes in all")
                     .str(),
                 nullptr};
  if (cyclicClass)
    return Fault{("class " + cyclicClass->name + " is its own supertype").str(),
                 cyclicClass};
  return std::nullopt;
}

const Class *Hierarchy::Loader::load(StringRef name) {
  std::unique_lock lock(mutex);
  auto slot = byName.find(name);
  if (slot == byName.end()) {
    // Other threads go on while this one reads.
    lock.unlock();
    std::unique_ptr<Entry> entry = read(name);
    lock.lock();
    bool isNew = false;
    std::tie(slot, isNew) = byName.try_emplace(name);
    if (isNew)
      slot->second = adopt(std::move(entry));
  }
  StringRef key = slot->first();
  Entry *entry = slot->second;
  if (entry)
    link(*entry);
  return answers.insert(key, entry ? &entry->type : nullptr);
}

const Class *Hierarchy::Loader::defineLambda(ClassDeclaration declaration,
                                             const Method &host) {
  std::unique_ptr<Entry> built =
      build(std::move(declaration), host.owner->origin);
  built->type.lambdaHost = &host;
  std::scoped_lock lock(mutex);
  Entry &entry = *adopt(std::move(built));
  link(entry);
  return entry.type.isKnown ? &entry.type : nullptr;
}

Hierarchy::Hierarchy(std::unique_ptr<Application> application,
                     const ClassPath &classPath, Namesake namesake)
    : loader(std::make_unique<Loader>(std::move(application), classPath,
                                      namesake)) {}

Hierarchy::~Hierarchy() = default;

std::optional<Hierarchy::Fault> Hierarchy::loadApplication() {
  return loader->loadApplication();
}

ArrayRef<const Class *> Hierarchy::getApplicationClasses() const {
  return loader->applicationClasses;
}

ArrayRef<StringRef> Hierarchy::getMissingSupertypes() const {
  return loader->missingSupertypes;
}

const Application &Hierarchy::getApplication() const {
  return *loader->application;
}

const ClassPath &Hierarchy::getClassPath() const { return loader->classPath; }

const Class *Hierarchy::findDeclared(StringRef name) const {
  if (std::optional<const Class *> known = loader->answers.find(name))
    return *known;
  return loader->load(name);
}

const Class *Hierarchy::findVerifiedType(StringRef descriptor) const {
  const Class *type =
      descriptor.size() < 2 ? nullptr : find(getTypeName(descriptor));
  return type && !type->getInnermost().isInterface() ? type : nullptr;
}

Ancestry Hierarchy::getAncestry(StringRef name) const {
  Ancestry ancestry{{name}};
  llvm::SmallPtrSet<const Class *, 8> seen;
  // A cycle of superclasses ends the list as a missing class does.
  for (const Class *type = findDeclared(name);
       type && !type->supertypeNames.empty() &&
       (type->isKnown || seen.insert(type).second);) {
    ancestry.names.push_back(type->supertypeNames.front());
    type =
        type->isKnown ? type->superclass : findDeclared(ancestry.names.back());
  }
  return ancestry;
}

bool Hierarchy::isDeclaredSubtype(StringRef name, StringRef supertype) const {
  if (const Class *type = find(name)) {
    const Class *super = find(supertype);
    return super && type->isSubtypeOf(*super);
  }
  llvm::SmallSetVector<StringRef, 16> supertypes;
  supertypes.insert(name);
  for (size_t next = 0; next < supertypes.size(); ++next)
    if (const Class *type = findDeclared(supertypes[next]))
      supertypes.insert_range(type->supertypeNames);
  return supertypes.contains(supertype);
}

const Class *Hierarchy::defineLambda(ClassDeclaration declaration,
                                     const Method &host) {
  return loader->defineLambda(std::move(declaration), host);
}

} // namespace mlir::jvm::java
