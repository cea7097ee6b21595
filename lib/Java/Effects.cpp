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

bool isCodeRead(const Class &type) {
  if (type.origin != Class::Origin::JDK || type.lambdaHost)
    return true;
  StringRef outer = type.name.split('$').first;
  return (hasTrait(getPackage(outer), ClassTrait::Read) ||
          hasTrait(outer, ClassTrait::Read)) &&
         !hasTrait(outer, ClassTrait::Unread);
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
