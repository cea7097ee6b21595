//===- JDKCode.cpp - Which of the JDK's code is read ----------------------===//

#include "../Translation/JavaSystem.h"
#include "jvm/Support/Text.h"

namespace mlir::jvm::pointsto {

bool JDKCode::isRead(const Class &type) {
  if (!isJDK(type) || type.lambdaHost)
    return true;
  auto [slot, isNew] = readClasses.try_emplace(&type);
  if (isNew)
    slot->second = mode == JDKMode::Summary || hasStopped
                       ? isCodeRead(type)
                       : !java::isReflectionBoundary(type);
  return slot->second;
}

bool JDKCode::isInitializationRead(const Class &type) {
  return !isJDK(type) || (mode == JDKMode::Read && isRead(type));
}

bool JDKCode::hidesReflection(const Method &host, Effect effect) const {
  // Quiet code asks for loggers, whose handlers are plug-ins.
  if (effect == Effect::Unbounded)
    return java::isQuiet(*host.owner);
  // A record says which classes these methods load, so then they can be read.
  return isReflective(effect) && java::loadsOnlyPlugIns(host) &&
         (mode == JDKMode::Summary || !system.getWorld().getRecording());
}

Effect JDKCode::getEffect(const Method &method) {
  Effect effect = findEffect(method);
  return effect == Effect::Unbounded && !method.isAbstract() &&
                 !java::isQuiet(*method.owner) && isRead(*method.owner)
             ? Effect::None
             : effect;
}

void JDKCode::noteUnread(const Class &type) {
  if (java::isQuiet(type))
    return;
  if (mode == JDKMode::Summary)
    system.noteUnsound(type);
  else
    system.opening.reflect(toDottedName(type.name));
}

/// The JVM runs each thread that is started, which by then is in the pool.
void JDKCode::onStart() {
  if (const Method *run =
          classes.getJDKClass("java/lang/Thread").findMethod("run", "()V");
      run && mode == JDKMode::Read)
    unread.exposeMethod(JDK, *run);
}

/// The realm may read any static field of the JDK, and write it unless it is
/// final. A final one has what its initialiser stores, if we can read that.
bool JDKCode::seedStatic(const Field &field, PointerId pointer) {
  const Class &owner = *field.owner;
  if (!isJDK(owner) || isArchiveField(field))
    return false;
  const Class &type = *classes.getDeclaredType(field.descriptor);
  if (!field.isFinal() || !isRead(owner) || isValueClass(type) ||
      !isTrustedStaticFinal(owner.name) || !owner.getInitializer())
    system.addCopy(root, pointer, unread.getSource(JDK, type));
  // The realm may have initialised the class, and not the code in sight.
  else if (initializedClasses.insert(&owner).second)
    calls.addInvoke({root},
                    {InvokeKind::Static, &owner, owner.getInitializer()});
  unread.escape(root, pointer, JDK);
  return true;
}

} // namespace mlir::jvm::pointsto
