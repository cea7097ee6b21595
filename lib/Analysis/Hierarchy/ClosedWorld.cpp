//===- ClosedWorld.cpp - Which classes can have instances -----------------===//

#include "Survey.h"
#include "jvm/Dialect/Diagnostics.h"
#include "jvm/Java/Effects.h"
#include "jvm/Java/Serialization.h"
#include "jvm/Support/Error.h"
#include "jvm/Support/Text.h"
#include "llvm/ADT/StringSet.h"

namespace mlir::jvm {

const java::Recording *ClosedWorld::getRecording() const {
  const auto &recording = declarations.reflectionNames.recording;
  return recording ? &*recording : nullptr;
}

bool ClosedWorld::mayLoadMissing() const {
  return definesMissing ||
         (!program.getSettings().hasNoUnknownCode && !getRecording());
}

bool ClosedWorld::isForgotten(Program &program, StringRef name) {
  return isTypeName(name) && !name.starts_with("[") &&
         !name.starts_with("java/") &&
         program.getClassPath().getJDKModule(getPackage(name)).empty() &&
         !program.getClass(name);
}

llvm::Error ClosedWorld::checkMissing(const Survey &survey) {
  const java::Recording *recording = getRecording();
  // `Program` leaves this warning to us, as it does not read the metadata.
  const Settings &settings = program.getSettings();
  if (mayLoadMissing() && !survey.missing.empty() &&
      settings.world == World::Closed && !settings.reflectionConfigs.empty())
    reportWarning(program.getContext(),
                  llvm::map_to_vector(survey.missing, toDottedName),
                  "missing and treated as unknown code; add libraries with "
                  "--classpath, or give --unknown-code=none");
  if (!recording)
    return llvm::Error::success();
  llvm::StringSet<> loaded(llvm::from_range, recording->loadedClasses);
  for (StringRef name : recording->definedClasses)
    loaded.erase(name);
  for (StringRef name : settings.unknownClasses)
    loaded.erase(name);
  auto refuse = [&](StringRef name, const Twine &more) {
    return makeError(llvm::join(settings.reflectionConfigs, ", ") +
                     ": the recorded run loaded " + toDottedName(name) +
                     ", which is missing or lacks a supertype; add its library "
                     "or folder with --classpath" +
                     more);
  };
  for (StringRef name : survey.missing)
    if (loaded.contains(name))
      return refuse(name, "");
  // What the tools and tests around the program ask for does not count.
  for (const auto &[name, requester] : recording->requests)
    if (!settings.hasNoUnknownCode && loaded.contains(name) &&
        !program.getClass(name) &&
        (requester.empty() || program.getClass(requester)))
      return refuse(
          name,
          ". It was asked for by " +
              (requester.empty() ? "the JDK" : toDottedName(requester)) +
              "; if only tests or tools have it, give --unknown-code=none");
  return llvm::Error::success();
}

void ClosedWorld::findUnknownCode(const Survey &survey) {
  constexpr StringLiteral remedy =
      "; run jvm-trace and give its file to --reflection-config, or rule that "
      "out with --unknown-code=none";
  if (ArrayRef unread = program.getSettings().unknownClasses; !unread.empty())
    opening = toDottedName(unread.front()) +
              " could not be imported; repair it or leave it out";
  else if (definesMissing)
    opening = "the recorded run defined a class that the program names; add "
              "its class file with --classpath";
  else if (mayLoadMissing() && !survey.missing.empty())
    opening = toDottedName(survey.missing.front()) +
              " is missing and may extend any class" + remedy.str();
  else if (mayLoadMissing() && survey.definer)
    opening = toDottedName(survey.definer->name) +
              " may define classes at run time" + remedy.str();

  if (const java::Recording *recording = getRecording())
    for (StringRef name : recording->supertypes)
      if (const Class *type = program.getClass(name))
        forEachSupertype(*type,
                         [&](const Class *super) { extended.insert(super); });
}

void ClosedWorld::findProxies(const Survey &survey) {
  auto add = [&](const Class *type) {
    if (type && type->isInterface())
      forEachSupertype(*type,
                       [&](const Class *super) { proxied.insert(super); });
  };
  for (StringRef name : declarations.reflectionNames.proxied)
    add(program.getClass(name));
  if (survey.makesProxies && getRecording())
    llvm::for_each(survey.named, add);
  // The JDK makes proxies too, and reflection can reach any way of doing so.
  proxiesAny = !opening.empty() || (survey.makesProxies && !getRecording()) ||
               (survey.reflects && !declarations.isConfigured);
}

bool ClosedWorld::mayProxy(const Class &type) const {
  return type.isInterface() &&
         (proxiesAny || type.flags & AccAnnotation || proxied.contains(&type) ||
          (type.origin == Class::Origin::JDK &&
           (!getRecording() ||
            getPackage(type.name) == "java/lang/annotation" ||
            type.name == "java/io/Serializable")));
}

void ClosedWorld::findInstantiated(const Survey &survey) {
  llvm::SetVector<const Class *> made = survey.allocated;
  made.insert_range(declarations.allocatedClasses);
  for (const auto &[service, providers] : declarations.services) {
    made.insert_range(providers);
    offersPlugIns |= service->origin == Class::Origin::JDK;
  }
  for (const Class *type : classPath)
    if (java::isPlugIn(*type)) {
      made.insert(type);
      offersPlugIns = true;
    }
  for (const Method *method : declarations.externalMethods)
    made.insert(method->owner);
  made.insert(program.getClass(program.getSettings().mainClass));
  bool makesAny = survey.instantiates || survey.reflects;
  if (makesAny)
    made.insert_range(survey.named);
  if (const java::Recording *recording = getRecording())
    for (const java::Recording::Use &use : recording->methods)
      if (use.name == "<init>")
        made.insert(program.getClass(use.owner));

  auto hasListedConstructor = [&](const Class &type) {
    return llvm::any_of(type.methods, [&](const Method &method) {
      return method.name == "<init>" && declarations.members.contains(&method);
    });
  };
  bool makesAll =
      survey.allocatesAny || (makesAny && !declarations.isConfigured);
  for (const Class *type : declarations.classes)
    for (const Method &method : type->methods)
      makesAll |= declarations.members.contains(&method) &&
                  java::findEffect(method) == java::Effect::AllocateUnlisted;
  for (const Class *type : classPath)
    if (makesAll || hasListedConstructor(*type) ||
        (survey.deserializes && !getRecording() && java::maySerialize(*type)))
      made.insert(type);

  for (const Class *type : made)
    if (type && type->isConcrete() && !type->isArray())
      forEachSupertype(*type, [&](const Class *super) {
        if (super->origin != Class::Origin::JDK)
          instances[super].push_back(type);
      });
}

std::optional<ArrayRef<const Class *>>
ClosedWorld::findInstances(const Class &bound) const {
  if (bound.origin == Class::Origin::JDK || bound.isArray() ||
      mayExtend(bound) || mayProxy(bound))
    return std::nullopt;
  auto found = instances.find(&bound);
  if (found == instances.end())
    return ArrayRef<const Class *>();
  return found->second;
}

llvm::Expected<std::unique_ptr<ClosedWorld>>
ClosedWorld::create(Program &program) {
  std::unique_ptr<ClosedWorld> world(new ClosedWorld(program));
  if (llvm::Error error =
          Declarations::read(program).moveInto(world->declarations))
    return error;
  world->classPath = loadClassPath(program);
  Survey survey =
      Survey::take(program, world->classPath, world->declarations.isConfigured);
  if (const java::Recording *recording = world->getRecording()) {
    world->definesMissing =
        llvm::any_of(recording->definedClasses, [&](StringRef name) {
          return survey.missing.contains(name);
        });
  } else {
    if (survey.instantiates || survey.reflects)
      survey.sought.insert_range(survey.described);
    survey.missing.insert_range(survey.sought);
    survey.missing.insert_range(world->declarations.missingProviders);
  }
  if (llvm::Error error = world->checkMissing(survey))
    return error;
  world->findUnknownCode(survey);
  world->findProxies(survey);
  world->findInstantiated(survey);
  return world;
}

} // namespace mlir::jvm
