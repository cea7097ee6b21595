//===- RuntimeClasses.cpp - The Java half of the runtime ------------------===//
//
// A runtime class `X_` is a patch of the JDK's `X`. Its methods replace those
// of `X`, and its fields and native methods only let javac see private members.
// What `X` lacks must be marked `@Added`, so a JDK that differs is noticed.
//
//===----------------------------------------------------------------------===//

#include "RuntimeClasses.h"

#include "jvm/Dialect/Annotations.h"
#include "jvm/Support/Error.h"
#include "jvm/Support/Text.h"
#include "jvm/Target/ClassFile/Import.h"
#include "mlir/IR/AttrTypeSubElements.h"

namespace mlir::jvm::linker {

static constexpr unsigned runtimeRelease = 17;
static constexpr StringLiteral runtimeArchive[] = {
#include "RuntimeArchive.inc"
};

StringRef getRuntimeArchive() { return runtimeArchive[0]; }

bool hasRuntimeAnnotation(Operation *declaration, StringRef name) {
  return declaration &&
         llvm::any_of(getVisibleAnnotations(declaration), [&](StringRef type) {
           return type.consume_front("jdk/internal/vm/") && type == name;
         });
}

/// Makes every mention of a patch name the class that it patches.
static void renamePatches(ClassOp op) {
  AttrTypeReplacer replacer;
  replacer.addReplacement([](StringAttr name) -> Attribute {
    StringRef text = name.strref();
    if (!text.contains('/') || !text.contains('_'))
      return name;
    text.consume_back("_");
    SmallVector<StringRef> parts;
    text.split(parts, "_;");
    return StringAttr::get(name.getContext(), llvm::join(parts, ";"));
  });
  op.walk([&](Operation *nested) {
    NamedAttrList attributes;
    nested->getName().populateInherentAttrs(nested, attributes);
    for (NamedAttribute attribute : attributes)
      nested->setInherentAttr(attribute.getName(),
                              replacer.replace(attribute.getValue()));
  });
}

template <typename Op> static Op findTwin(ClassOp target, Op member) {
  for (Op other : target.getOps<Op>())
    if (other.getMemberName() == member.getMemberName() &&
        other.getDescriptor() == member.getDescriptor())
      return other;
  return nullptr;
}

template <typename Op> static llvm::Error addMember(ClassOp target, Op member) {
  if (!hasRuntimeAnnotation(member, "Added") &&
      member.getMemberName() != "<clinit>")
    return makeError("its class " + toDottedName(target.getSymName()) +
                     " has no member " + member.getMemberName() + " " +
                     member.getDescriptor() + ", which the runtime needs");
  member->moveBefore(target.getBody(), target.getBody()->end());
  return llvm::Error::success();
}

static llvm::Error applyPatch(ClassOp target, ClassOp patch) {
  for (FieldOp field : llvm::to_vector(patch.getOps<FieldOp>())) {
    if (FieldOp twin = findTwin(target, field)) {
      twin.setFlags(twin.getFlags() & (field.getFlags() | ~AccFinal));
      twin.setMetadataAttr(field.getMetadataAttr());
    } else if (llvm::Error error = addMember(target, field)) {
      return error;
    }
  }
  for (MethodOp method : llvm::to_vector(patch.getOps<MethodOp>())) {
    // A trailing `_` lets a patch declare what `Object` has made final.
    method.setMemberNameAttr(
        StringAttr::get(patch.getContext(), method.getMemberName().rtrim('_')));
    MethodOp twin = findTwin(target, method);
    bool isAlias =
        method.getBody().empty() || hasRuntimeAnnotation(method, "Original");
    bool isImplicit = method.getMemberName() == "<init>" &&
                      method.getDescriptor() == "()V" &&
                      !hasRuntimeAnnotation(method, "Added");
    if (isImplicit || (twin && isAlias))
      continue;
    if (twin) {
      twin.getBody().takeBody(method.getBody());
      twin->setLoc(method.getLoc());
      twin.setFlags((twin.getFlags() & ~(AccNative | AccSynchronized)) |
                    (method.getFlags() & AccSynchronized));
    } else if (llvm::Error error = addMember(target, method)) {
      return error;
    }
  }
  return llvm::Error::success();
}

static llvm::Expected<OwningOpRef<ClassOp>>
importEntry(MLIRContext *context, const Archive &archive,
            const ArchiveEntry &entry) {
  llvm::Expected<ClassFile> file = archive.readClass(entry);
  if (!file)
    return file.takeError();
  return importClass(context, *file);
}

static llvm::Expected<OwningOpRef<ClassOp>>
loadRuntimeClass(Program &program, const Archive &archive,
                 const ClassEntry &entry) {
  auto op = importEntry(program.getContext(), archive, *entry.entry);
  if (!op)
    return op;
  renamePatches(**op);
  if (!entry.name.ends_with("_"))
    return op;
  StringRef name = entry.name.drop_back();
  std::optional<ClassPath::Location> found = program.getClassPath().find(name);
  if (!found)
    return makeError("it has no class " + toDottedName(name));
  auto target =
      importEntry(program.getContext(), *found->archive, *found->entry);
  if (!target)
    return target;
  if (llvm::Error error = applyPatch(**target, **op))
    return error;
  return target;
}

llvm::Error addRuntimeClasses(Program &program) {
  ModuleOp module = program.getModule();
  Settings settings = program.getSettings();
  const ClassPath &classPath = program.getClassPath();
  std::string jdk = settings.jdk.empty() ? "the JDK" : settings.jdk;
  if (classPath.getRelease() != runtimeRelease)
    return makeError(jdk + ": native compilation needs JDK " +
                     Twine(runtimeRelease) + ", and this is " +
                     Twine(classPath.getRelease()) + "; choose one with --jdk");
  if (llvm::is_contained(settings.modules, "java.base"))
    return makeError("native compilation cannot take java.base as its input");

  std::unique_ptr<Archive> archive;
  if (llvm::Error error =
          Archive::open(llvm::MemoryBuffer::getMemBuffer(runtimeArchive[0],
                                                         "runtime.jar", false))
              .moveInto(archive))
    return error;
  std::vector<ClassEntry> entries = archive->selectClasses(runtimeRelease);
  llvm::sort(entries, [](const ClassEntry &a, const ClassEntry &b) {
    return a.name < b.name;
  });
  std::vector<OwningOpRef<ClassOp>> classes(entries.size());
  for (auto [entry, op] : llvm::zip_equal(entries, classes))
    if (llvm::Error error =
            loadRuntimeClass(program, *archive, entry).moveInto(op))
      return inContext(jdk, std::move(error));

  // The JVM never loads a class of the JDK's packages from the class path.
  for (ClassOp op : llvm::make_early_inc_range(module.getOps<ClassOp>())) {
    StringRef owner = classPath.getJDKModule(getPackage(op.getSymName()));
    if (!owner.empty() && !llvm::is_contained(settings.modules, owner))
      op.erase();
  }
  for (OwningOpRef<ClassOp> &op : classes)
    module.push_back(op.release());
  settings.modules.emplace_back("java.base");
  settings.write(module);
  return llvm::Error::success();
}

} // namespace mlir::jvm::linker
