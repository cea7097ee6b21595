//===- EntryPoints.cpp - Where a program starts ---------------------------===//

#include "EntryPoints.h"

#include "../Translation/JavaSystem.h"
#include "jvm/Dialect/Diagnostics.h"
#include "jvm/Support/Error.h"
#include "jvm/Support/Text.h"

namespace mlir::jvm::pointsto {

static llvm::Error addMain(JavaSystem &system) {
  Program &program = system.getProgram();
  const std::string &name = program.getSettings().mainClass;
  if (name.empty())
    return makeError("whole-program analysis needs an entry point: give "
                     "--main-class, or the pass option entries=library");
  const Class *type = program.getClass(name);
  if (!type)
    return makeError("the main class " + toDottedName(name) +
                     " or one of its supertypes is missing" +
                     suggestClass(program.getModule(), name));
  system.initialization.initialize(ConstraintSystem::root, *type);
  // Since Java 25, `main` may lack its parameter and need an instance.
  for (StringRef descriptor : {"([Ljava/lang/String;)V", "()V"}) {
    for (const Class *owner : getSupertypes(*type)) {
      const Method *main = owner->findMethod("main", descriptor);
      if (!main || main->isPrivate() ||
          (main->isStatic() && owner->isInterface() && owner != type))
        continue;
      if (!main->isStatic())
        system.lookups.exposeProvider(*type);
      system.unread.exposeMethod(JDK, *main);
      return llvm::Error::success();
    }
  }
  return makeError("the main class " + toDottedName(name) +
                   " has no main method");
}

static llvm::Error addEntry(JavaSystem &system, StringRef entry) {
  Program &program = system.getProgram();
  if (entry == "main")
    return addMain(system);
  if (entry == "library") {
    system.unread.exposePublicAPI(program.getApplicationClasses());
    system.unread.joinRealms();
    return llvm::Error::success();
  }
  bool isFound = false;
  std::string dotted = toDottedName(entry);
  for (const Method *method : program.getApplicationMethods()) {
    std::string name = method->getDottedName();
    if (dotted == toDottedName(name) ||
        dotted == StringRef(name).split('(').first) {
      system.unread.exposeMethod(Foreign, *method);
      isFound = true;
    }
  }
  if (!isFound)
    return makeError("the entry point " + printable(entry) +
                     " is not a method of the application with a body");
  return llvm::Error::success();
}

llvm::Error addEntryPoints(JavaSystem &system, ArrayRef<std::string> entries) {
  for (StringRef entry : entries)
    if (llvm::Error error = addEntry(system, entry))
      return error;

  // A class of the application that was not imported may name any other.
  if (ArrayRef unread = system.getProgram().getSettings().unknownClasses;
      !unread.empty())
    system.opening.runUnknownCode(toDottedName(unread.front()));
  return llvm::Error::success();
}

} // namespace mlir::jvm::pointsto
