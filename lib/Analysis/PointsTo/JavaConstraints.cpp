//===- JavaConstraints.cpp - The constraints of a Java program ------------===//

#include "Models/EntryPoints.h"
#include "Translation/JavaSystem.h"
#include "jvm/Support/Error.h"
#include "jvm/Support/Text.h"

namespace mlir::jvm {

llvm::Expected<std::unique_ptr<JavaConstraints>>
JavaConstraints::create(Program &program, ArrayRef<std::string> entries) {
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
  llvm::Expected<Declarations> declarations = Declarations::read(program);
  if (!declarations)
    return declarations.takeError();
  auto system =
      std::make_unique<pointsto::JavaSystem>(program, std::move(*declarations));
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
