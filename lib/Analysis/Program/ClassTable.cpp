//===- ClassTable.cpp - Loading and linking classes (JVMS 5.3) ------------===//

#include "ClassTable.h"

#include "jvm/Support/Error.h"
#include "jvm/Target/ClassFile/Import.h"
#include "mlir/IR/Threading.h"
#include "llvm/Support/xxhash.h"

namespace mlir::jvm {

static constexpr StringLiteral objectName = "java/lang/Object";

/// Classes list their supertypes, which is quadratic in a hierarchy's depth.
static constexpr size_t maxSupertypes = size_t(1) << 26;

ClassTable::Entry &ClassTable::create(StringRef name, uint16_t flags,
                                      Class::Origin origin) {
  Entry &entry = entries.emplace_back();
  entry.type.id = ClassId(entries.size() - 1);
  entry.type.name = name;
  entry.type.stableHash = llvm::xxh3_64bits(name);
  entry.type.flags = flags;
  entry.type.origin = origin;
  entry.type.isRewritten = isRewrittenByJVM(name);
  StringRef package = getPackage(name);
  entry.type.packageId =
      packageIds.try_emplace(package, packageIds.size()).first->second;
  entry.type.isExported = origin != Class::Origin::JDK ||
                          classPath->isExported(package) ||
                          classPath->getJDKModule(package).empty();
  return entry;
}

void ClassTable::setMembers(Class &type, ArrayRef<MemberSpec> fields,
                            ArrayRef<MemberSpec> methods) const {
  auto fill = [&](Member &member, const MemberSpec &spec) {
    uint64_t hash = hashSignature(spec.name, spec.descriptor);
    member = {&type,      spec.name, spec.descriptor,
              spec.flags, hash,      type.stableHash * 33 + hash};
  };
  type.fields.resize(fields.size());
  type.fieldHashes.reserve(fields.size());
  for (auto [field, spec] : llvm::zip_equal(type.fields, fields)) {
    fill(field, spec);
    type.fieldHashes.push_back(field.signatureHash);
  }
  // An application class that patches the JDK may not do what the models say.
  bool isModelled = type.origin == Class::Origin::JDK &&
                    classPath->getRelease() <= newestModelledRelease;
  type.isPlainCollection = isModelled && isPlainCollection(type.name);
  type.methods = std::vector<Method>(methods.size());
  type.methodHashes.reserve(methods.size());
  for (auto [method, spec] : llvm::zip_equal(type.methods, methods)) {
    fill(method, spec);
    type.methodHashes.push_back(method.signatureHash);
    if (method.isFinal())
      type.finalSignatures |= method.getSignatureBit();
    if (isModelled)
      method.model = findModel(type.name, spec.name, spec.descriptor);
  }
}

void ClassTable::numberMembers(Class &type) {
  for (Field &field : type.fields)
    field.id = FieldId(numFields++);
  for (Method &method : type.methods)
    method.id = MethodId(numMethods++);
}

template <typename Names>
static void appendNames(Names &names, ArrayAttr list) {
  if (list)
    llvm::append_range(names, list.getAsValueRange<StringAttr>());
}

void ClassTable::describeApplicationClass(Entry &entry) const {
  Class &type = entry.type;
  ClassOp op = type.op;
  type.majorVersion = op.getMajorVersion();
  if (std::optional<StringRef> superclass = op.getSuperclass())
    entry.supertypes.push_back(*superclass);
  appendNames(entry.supertypes, op.getInterfacesAttr());
  appendNames(type.permittedSubclasses, op.getPermittedSubclassesAttr());
  appendNames(type.nestMembers, op.getNestMembersAttr());
  type.nestHost = op.getNestHost().value_or("");

  SmallVector<FieldOp> fieldOps;
  SmallVector<MethodOp, 16> methodOps;
  for (Operation &member : op.getMembers().front()) {
    if (auto method = dyn_cast<MethodOp>(member))
      methodOps.push_back(method);
    else if (auto field = dyn_cast<FieldOp>(member))
      fieldOps.push_back(field);
  }
  auto describe = [](auto member) {
    return MemberSpec{member.getMemberName(), member.getDescriptor(),
                      static_cast<uint16_t>(member.getFlags())};
  };
  setMembers(type, llvm::map_to_vector(fieldOps, describe),
             llvm::map_to_vector(methodOps, describe));
  for (auto [field, fieldOp] : llvm::zip_equal(type.fields, fieldOps)) {
    field.op = fieldOp;
    field.hasConstantValue = fieldOp.getValue().has_value();
  }
  for (auto [method, methodOp] : llvm::zip_equal(type.methods, methodOps))
    method.op = methodOp;
}

std::unique_ptr<ClassFile> ClassTable::readLibraryClass(StringRef name) const {
  std::optional<ClassPath::Location> location = classPath->find(name);
  if (!location)
    return nullptr;
  // The JVM could not load a damaged class either, so it counts as missing.
  std::optional<ClassFile> parsed =
      llvm::expectedToOptional(location->archive->readClass(*location->entry));
  if (!parsed || parsed->name != name || parsed->flags & AccModule)
    return nullptr;
  return std::make_unique<ClassFile>(std::move(*parsed));
}

ClassTable::Entry *
ClassTable::declareLibraryClass(std::unique_ptr<ClassFile> file) {
  if (!file)
    return nullptr;
  Entry &entry =
      create(file->name, file->flags,
             classPath->find(file->name)->inJDK ? Class::Origin::JDK
                                                : Class::Origin::Library);
  Class &type = entry.type;
  type.majorVersion = file->majorVersion;
  if (!file->superclass.empty())
    entry.supertypes.push_back(file->superclass);
  entry.supertypes.append(file->interfaces);
  if (file->permittedSubclasses)
    type.permittedSubclasses = *file->permittedSubclasses;
  if (file->nestMembers)
    type.nestMembers = *file->nestMembers;
  type.nestHost = file->nestHost.value_or("");

  auto describe = [](const MemberInfo &member) {
    return MemberSpec{member.name, member.descriptor, member.flags};
  };
  setMembers(type, llvm::map_to_vector(file->fields, describe),
             llvm::map_to_vector(file->methods, describe));
  numberMembers(type);
  for (auto [field, info] : llvm::zip_equal(type.fields, file->fields))
    field.hasConstantValue = info.constantValue != 0;
  type.file = std::move(file);
  return &entry;
}

ClassTable::Entry *ClassTable::declareArray(StringRef name) {
  if (!isFieldDescriptor(name))
    return nullptr;
  Entry &entry = create(name, AccPublic | AccFinal, Class::Origin::JDK);
  entry.supertypes = {objectName, "java/lang/Cloneable",
                      "java/io/Serializable"};
  if (StringRef element = getTypeName(name.drop_front()); !element.empty())
    entry.supertypes.push_back(element);
  return &entry;
}

ClassTable::Entry *ClassTable::declare(StringRef name) {
  auto [slot, isNew] = byName.try_emplace(name);
  if (isNew)
    slot->second = name.starts_with("[")
                       ? declareArray(slot->first())
                       : declareLibraryClass(readLibraryClass(name));
  return slot->second;
}

static void deriveProperties(Class &type) {
  const Class *super = type.superclass;
  if (super)
    type.finalSignatures |= super->finalSignatures;
  type.hasInitializer = type.getInitializer();
  if (super && !type.isInterface())
    type.hasInitializer |= super->hasInitializer ||
                           llvm::any_of(type.allInterfaces, [](const Class *i) {
                             return i->hasInitializer && i->hasDefaultMethods();
                           });
  type.isWatchedByJVM =
      super && (super->isWatchedByJVM || type.findMethod("finalize", "()V") ||
                type.name == "java/lang/ref/Reference" ||
                type.name == "java/lang/Throwable");
  type.holdsObjects = type.element || (super && super->holdsObjects) ||
                      llvm::any_of(type.fields, [](const Field &field) {
                        return !field.isStatic() && field.descriptor.size() > 2;
                      });
}

/// Links a class whose supertypes have been dealt with.
void ClassTable::complete(Entry &entry) {
  Class &type = entry.type;
  SmallVector<const Class *, 4> supers;
  for (StringRef name : entry.supertypes) {
    Entry *super = declare(name);
    if (!super && type.op)
      missingSupertypes.push_back(name);
    if (super && super->state == Entry::Linking && !cyclicClass)
      cyclicClass = &type;
    if (super && super->state == Entry::Linked && super->type.isKnown)
      supers.push_back(&super->type);
    else
      type.isKnown = false;
  }
  entry.state = Entry::Linked;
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
  // Past the limit, addApplication is about to fail.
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
  if (type.op)
    numSupertypes += type.depth + all.size();
  deriveProperties(type);
}

void ClassTable::link(Entry &root) {
  if (root.state != Entry::Declared)
    return;
  // A class and how many of its supertypes have been visited.
  SmallVector<std::pair<Entry *, unsigned>> path = {{&root, 0}};
  root.state = Entry::Linking;
  while (!path.empty()) {
    auto &[entry, visited] = path.back();
    if (visited == entry->supertypes.size()) {
      complete(*path.pop_back_val().first);
      continue;
    }
    Entry *super = declare(entry->supertypes[visited++]);
    if (super && super->state == Entry::Declared) {
      super->state = Entry::Linking;
      path.emplace_back(super, 0);
    }
  }
}

llvm::Error ClassTable::load(ModuleOp module, const Settings &settings,
                             std::unique_ptr<ClassPath> opened) {
  classPath = std::move(opened);
  if (!classPath)
    if (llvm::Error error = openClassPath(settings).moveInto(classPath))
      return error;

  SmallVector<Entry *> declared;
  for (ClassOp op : module.getOps<ClassOp>()) {
    declared.push_back(
        &create(op.getSymName(), op.getFlags(), Class::Origin::Application));
    declared.back()->type.op = op;
  }
  parallelForEach(context, declared,
                  [&](Entry *entry) { describeApplicationClass(*entry); });
  for (Entry *entry : declared) {
    Class &type = entry->type;
    numberMembers(type);
    application.push_back(&type);
    byName[type.name] = entry;
    // On the class path, the JDK's class of that name wins; as a patch, ours.
    // Unless the application is that module, we cannot tell which will run.
    StringRef owner = classPath->getJDKModule(getPackage(type.name));
    std::optional<ClassPath::Location> twin = classPath->find(type.name);
    if (twin && twin->inJDK && !llvm::is_contained(settings.modules, owner))
      type.isKnown = false;
  }
  for (Entry *entry : declared)
    link(*entry);
  ArrayRef<std::string> inputs = settings.inputs;
  if (numSupertypes > maxSupertypes)
    return makeError((inputs.empty() ? "" : llvm::join(inputs, ", ") + ": ") +
                     "the hierarchy is too deep: the classes have more than " +
                     Twine(maxSupertypes) + " supertypes in all");
  if (!cyclicClass)
    return llvm::Error::success();
  ClassOp op = cyclicClass->op;
  size_t input = op ? op.getInput().value_or(0) : inputs.size();
  return makeError((input < inputs.size() ? inputs[input] + ": " : "") +
                   "class " + cyclicClass->name + " is its own supertype");
}

const Class *ClassTable::find(StringRef name) {
  std::unique_lock lock(mutex);
  if (!name.starts_with("[") && !byName.contains(name)) {
    // Other threads go on while this one reads.
    lock.unlock();
    std::unique_ptr<ClassFile> file = readLibraryClass(name);
    lock.lock();
    if (auto [slot, isNew] = byName.try_emplace(name); isNew)
      slot->second = declareLibraryClass(std::move(file));
  }
  Entry *entry = declare(name);
  if (!entry)
    return nullptr;
  link(*entry);
  return entry->type.isKnown ? &entry->type : nullptr;
}

bool ClassTable::isMissing(StringRef name) {
  std::scoped_lock lock(mutex);
  return !declare(name);
}

const Class *ClassTable::defineLambda(const Lambda &lambda,
                                      ArrayRef<StringRef> interfaces,
                                      ArrayRef<MemberSpec> fields,
                                      ArrayRef<MemberSpec> methods) {
  const Class &host = *lambda.host->owner;
  auto name =
      StringAttr::get(context, host.name + "$$Lambda$" +
                                   Twine(lambda.host - host.methods.data()) +
                                   "$" + Twine(lambda.bci));
  std::scoped_lock lock(mutex);
  auto [slot, isNew] =
      lambdas.try_emplace({lambda.host, lambda.callSite, lambda.bci});
  if (!isNew)
    return slot->second;
  Entry &entry = create(name, AccFinal | AccSuper | AccSynthetic, host.origin);
  entry.type.lambda = lambda;
  entry.supertypes.push_back(objectName);
  entry.supertypes.append(interfaces.begin(), interfaces.end());
  setMembers(entry.type, fields, methods);
  numberMembers(entry.type);
  link(entry);
  return slot->second = entry.type.isKnown ? &entry.type : nullptr;
}

} // namespace mlir::jvm
