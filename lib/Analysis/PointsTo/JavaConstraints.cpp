//===- JavaConstraints.cpp - The constraints of a Java program ------------===//

#include "Models/EntryPoints.h"
#include "Translation/JavaSystem.h"
#include "jvm/Support/Error.h"
#include "jvm/Support/Text.h"

namespace mlir::jvm {

llvm::Expected<std::unique_ptr<JavaConstraints>>
JavaConstraints::create(Program &program, ArrayRef<std::string> entries,
                        JDKMode mode) {
  if (unsigned release = program.getClassPath().getRelease();
      release > newestModelledRelease)
    return makeError("whole-program analysis has no models for Java " +
                     Twine(release) + "; use --jdk to choose Java " +
                     Twine(newestModelledRelease) + " or older");
  for (StringRef name : {"Object", "String", "Class", "Throwable"})
    if (const Class *type = program.getClass(("java/lang/" + name).str());
        !type || !pointsto::isJDK(*type))
      return makeError("whole-program analysis needs the JDK's own java.lang." +
                       name);
  auto world = ClosedWorld::create(program);
  if (!world)
    return world.takeError();
  bool hasUnknownCallers =
      llvm::any_of(entries, [](StringRef entry) { return entry != "main"; });
  auto system = std::make_unique<pointsto::JavaSystem>(
      program, std::move(*world), mode, hasUnknownCallers);
  if (llvm::Error error = pointsto::addEntryPoints(*system, entries))
    return error;
  system->broadcast(&pointsto::FeatureModel::onStart);
  return system;
}

PointerId JavaConstraints::getPointer(const Method &method, VarId var) const {
  BodyId body = findBody(method);
  if (!body || var.index() >= describe(body).variables.size())
    return {};
  return describe(body).variables[var.index()];
}

std::string JavaConstraints::getName(ObjectId id) const {
  static constexpr StringLiteral prefixes[] = {
      "new ",         "reflective ", "empty ",      "any ",    "",
      "unknown JDK ", "proxy ",      "unresolved ", "unknown "};
  const JavaObject &object = describe(id);
  std::string name =
      prefixes[object.kind].str() + toDottedName(object.type->name);
  if (object.method)
    name += " in " + object.method->getDottedName() + "@" +
            std::to_string(object.bci);
  if (object.kind == JavaObject::Symbol)
    name += object.subject ? " for " + toDottedName(object.subject->name)
                           : " constant";
  return name;
}

} // namespace mlir::jvm
