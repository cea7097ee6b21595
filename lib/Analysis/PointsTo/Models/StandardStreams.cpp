//===- StandardStreams.cpp - System.out and System.err --------------------===//

#include "../Translation/JavaSystem.h"

namespace mlir::jvm::pointsto {

StandardStreams::StandardStreams(JavaSystem &system)
    : FeatureModel(system), indirectStreams(system.addPointer()) {}

void StandardStreams::allowIndirectSet(Realm realm) {
  if (!std::exchange(isAllowed[realm], true))
    system.addCopy(
        root, indirectStreams,
        unread.getSource(realm, classes.getJDKClass("java/io/PrintStream")));
}

bool StandardStreams::applyEffect(Effect effect, const Invocation &call) {
  if (effect != Effect::SetOut && effect != Effect::SetErr)
    return false;
  for (const Field &field : call.callee->owner->fields)
    if (field.name == (effect == Effect::SetOut ? "out" : "err"))
      system.addCopy(call.body, heap.getStatic(field), call.arguments[0]);
  return true;
}

bool StandardStreams::seedStatic(const Field &field, PointerId pointer) {
  if (!isJDK(*field.owner) || field.owner->name != "java/lang/System")
    return false;
  // It may be any stream of the realm, and this is the one of start-up.
  if (field.name == "in")
    system.addNew(
        root, pointer,
        heap.getObject(JavaObject::Merged,
                       classes.getJDKClass("java/io/BufferedInputStream")));
  if (field.descriptor != "Ljava/io/PrintStream;")
    return false;
  const Class &type = *classes.getDeclaredType(field.descriptor);
  system.addNew(root, pointer, heap.getObject(JavaObject::Merged, type));
  system.addCopy(root, pointer, indirectStreams);
  unread.escape(root, pointer, JDK);
  return true;
}

} // namespace mlir::jvm::pointsto
