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

llvm::Error ClosedWorld::checkMissing(const Survey &survey) {
  const java::Recording *recording = getRecording();
  // `Program` leaves this warning to us, as it does not read the metadata.
  if (const Settings &settings = program.getSettings();
      mayLoadMissing() && !survey.missing.empty() &&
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
  llvm::SetVector<StringRef> missing(llvm::from_range, survey.missing);
  // The tools and tests that the run had around the program do not count.
  for (const auto &[name, requester] : recording->requests)
    if (!program.getClass(name) && program.getClass(requester))
      missing.insert(name);
  for (StringRef name : missing)
    if (loaded.contains(name) &&
        !llvm::is_contained(program.getSettings().unknownClasses, name))
      return makeError(
          llvm::join(program.getSettings().reflectionConfigs, ", ") +
          ": the recorded run loaded " + toDottedName(name) +
          ", which is missing or lacks a supertype; add its "
          "library with --classpath");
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
  Survey survey = Survey::take(program, world->classPath);
  if (const java::Recording *recording = world->getRecording()) {
    world->definesMissing =
        llvm::any_of(recording->definedClasses, [&](StringRef name) {
          return survey.missing.contains(name);
        });
  } else {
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
