//===- Effects.cpp - The JDK as whole-program analyses see it -------------===//

#include "jvm/Java/Effects.h"

#include "JDKTable.h"

namespace mlir::jvm::java {

Effect findEffect(const Method &method) {
  auto effect = findFact<Effect>(method);
  return effect == Effect::None && method.model == Model::Inert ? Effect::Inert
                                                                : effect;
}

Listing findListing(const Method &method) { return findFact<Listing>(method); }

/// Whether a method takes only primitives and values of the value classes, none
/// of which can lead it to other code. A buffer would be locked, and may fill a
/// cache; bytes are decoded by a charset, which is found by name.
static bool takesOnlyPlainValues(const Method &method) {
  return llvm::all_of(MethodDescriptor::split(method.descriptor).parameters,
                      [](StringRef type) {
                        return type != "[B" &&
                               type != "Ljava/lang/StringBuffer;" &&
                               (type.size() <= 2 ||
                                hasTrait(getTypeName(type), ClassTrait::Value));
                      });
}

static Modification findValueModification(const Method &method) {
  auto operation = findFact<ValueOperation>(method);
  if (operation == ValueOperation::None || !takesOnlyPlainValues(method))
    return Modification::Unknown;
  // Floating-point numbers are printed and parsed in a buffer that the thread
  // keeps.
  StringRef owner = method.owner->name;
  StringRef parameters = method.descriptor.split(')').first;
  bool isFloating = parameters.ends_with("F") || parameters.ends_with("D") ||
                    owner == "java/lang/Float" || owner == "java/lang/Double";
  if (isFloating && operation != ValueOperation::Query)
    return Modification::Unknown;
  return operation == ValueOperation::Edit || owner == "java/lang/StringBuffer"
             ? Modification::Receiver
             : Modification::Nothing;
}

Modification findModification(const Method &method) {
  // `Effect::Inert` would not do: it speaks only of references.
  if (method.model == Model::Inert)
    return Modification::Nothing;
  auto listed = findFact<Modification>(method);
  return listed != Modification::Unknown ? listed
                                         : findValueModification(method);
}

static bool isWithin(const Class &type, ClassTrait trait) {
  StringRef outer = type.getAccessor().name.split('$').first;
  return type.origin == Class::Origin::JDK &&
         (hasTrait(getPackage(outer), trait) || hasTrait(outer, trait));
}

bool isCodeRead(const Class &type) {
  return type.origin != Class::Origin::JDK || type.lambdaHost ||
         (isWithin(type, ClassTrait::Core) &&
          !isWithin(type, ClassTrait::NotCore) && !isReflectionBoundary(type));
}

/// Whether the class or a superclass is one of the JDK's that `fits`.
static bool extends(const Class &type, function_ref<bool(StringRef)> fits) {
  for (const Class *super = &type; super; super = super->superclass)
    if (super->origin == Class::Origin::JDK && fits(super->name))
      return true;
  return false;
}

static bool isInFamily(const Class &type, ClassTrait trait) {
  return type.origin == Class::Origin::JDK &&
         extends(type, [=](StringRef name) { return hasTrait(name, trait); });
}

bool isReflectionBoundary(const Class &type) {
  return isWithin(type, ClassTrait::Boundary) ||
         isInFamily(type, ClassTrait::BoundaryFamily);
}

bool isQuiet(const Class &type) {
  return type.isArray() ||
         (isWithin(type, ClassTrait::Quiet) &&
          !isWithin(type, ClassTrait::NotQuiet)) ||
         isReflectionBoundary(type) ||
         isInFamily(type, ClassTrait::QuietFamily);
}

bool isPlugIn(const Class &type) {
  auto isListed = [](StringRef name) {
    return hasTrait(name, ClassTrait::PlugInType);
  };
  return type.origin != Class::Origin::JDK && type.isConcrete() &&
         (extends(type,
                  [&](StringRef name) {
                    return isListed(name) || name.ends_with("Provider") ||
                           name.ends_with("Spi");
                  }) ||
          llvm::any_of(type.allInterfaces, [&](const Class *super) {
            return extends(*super, isListed);
          }));
}

bool loadsOnlyPlugIns(const Method &method) {
  return findFact<OwnReflection>(method) == OwnReflection::PlugIns;
}

Effect findEffectByName(StringRef name) {
  return std::get<Effect>(findFacts("*", name, "("));
}

bool isValueClass(const Class &type) {
  return type.isArray() ? !type.element
                        : type.origin == Class::Origin::JDK &&
                              hasTrait(type.name, ClassTrait::Value);
}

bool isArchiveField(const Field &field) {
  return isArchiveField(field.owner->name, field.name);
}

} // namespace mlir::jvm::java
