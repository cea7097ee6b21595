//===- CallLinker.cpp - Calls, and the bodies that they run ---------------===//

#include "JavaSystem.h"

namespace mlir::jvm::pointsto {

using enum JavaObject::Kind;

BodyId CallLinker::getBody(const Method &method, JavaBody::Kind kind) {
  if (BodyId known = bodies.lookup({&method, kind}))
    return known;
  Effect effect = system.jdk.getEffect(method);
  bool isRead = effect == Effect::None && !method.isNative() &&
                system.jdk.isRead(*method.owner) &&
                !system.values.hasOnlyValues(method);
  bool isContextFree = kind != JavaBody::Code || method.name == "<clinit>" ||
                       !(isRead || isAppliedAtCall(effect));
  return bodies[{&method, kind}] =
             system.addBody({kind, &method}, isContextFree);
}

BodyId CallLinker::selectUnknown(const Call &call, JavaBody::Kind kind,
                                 ObjectId object) {
  const JavaObject &receiver = system.describe(object);
  if (!system.heap.narrow(object, *call.receiverType))
    return {};
  if (!call.isDispatched() || call.method->isPrivate() ||
      call.method->isFinal())
    return getBody(*call.method, kind);
  if (receiver.kind != Unknown)
    return getBody(*call.method,
                   kind == JavaBody::Stub ? kind : JavaBody::UnreadJDK);
  system.unread.exposeOverriders(call);
  return getBody(*call.method, JavaBody::Unknown);
}

BodyId CallLinker::select(SelectorId selector, ObjectId receiver) {
  auto &[call, kind, selections] = selectors[selector.index()];
  if (!system.describe(receiver).hasKnownClass())
    return selectUnknown(call, kind, receiver);
  const Class &type = *system.describe(receiver).type;
  auto [slot, isNew] = selections.try_emplace(&type);
  if (!isNew || !type.isSubtypeOf(*call.receiverType))
    return slot->second;
  if (const Method *target =
          call.isDispatched() ? selectMethod(type, call) : call.method) {
    bool isSame = kind != JavaBody::Code &&
                  findEffect(*target) == findEffect(*call.method);
    return slot->second = getBody(*target, isSame ? kind : JavaBody::Code);
  }
  // The call throws, unless JVMs differ on a namesake. Then any may run.
  for (const Class *super = &type; super; super = super->superclass)
    if (const Method *namesake = super->findMethodLike(*call.method);
        namesake && !namesake->isAbstract())
      return slot->second = getBody(*call.method, JavaBody::Unknown);
  return {};
}

void CallLinker::addInvoke(const Invocation &site, const Call &call,
                           JavaBody::Kind kind) {
  assert(call.method && "a call that does not link is unknown code");
  CallSite made{site.body};
  ArrayRef<PointerId> arguments = site.arguments;
  if (call.kind == InvokeKind::Static) {
    made.target = getBody(*call.method, kind);
  } else {
    auto [slot, isNew] =
        selectorIds.try_emplace({call.receiverType, call.method,
                                 static_cast<unsigned>(call.kind) << 8 | kind},
                                selectors.size());
    if (isNew)
      selectors.push_back({call, kind, decltype(Selector::selections)()});
    made.selector = slot->second;
    made.receiver = arguments.consume_front();
  }
  made.arguments.assign(arguments.begin(), arguments.end());
  while (!made.arguments.empty() && !made.arguments.back())
    made.arguments.pop_back();
  made.result = site.result;
  system.addCall(std::move(made), site.bci, /*isImplicit=*/!site.callee);
}

void CallLinker::invokeFromRoot(const Method &method, const RootCall &from) {
  constexpr BodyId root = ConstraintSystem::root;
  HeapAbstraction &heap = system.heap;
  const Class &owner = *method.owner;
  auto types = MethodDescriptor::split(method.descriptor);
  Invocation site{root};
  Call call{owner.isInterface() ? InvokeKind::Interface : InvokeKind::Virtual,
            &owner, &method};
  if (method.isStatic()) {
    call.kind = InvokeKind::Static;
  } else if (!owner.isKnown) {
    call = {InvokeKind::Special, &classes.objectClass, &method};
    site.arguments.push_back(
        heap.getConstant(heap.getObject(Unknown, classes.objectClass)));
  } else if (method.name == "<init>") {
    call.kind = InvokeKind::Special;
    // Foreign code may also call it for a subclass of its own.
    PointerId self = site.arguments.emplace_back(system.addPointer());
    if (owner.isConcrete())
      system.addNew(root, self, heap.getObject(Reflective, owner));
    if (from.isForeign && !owner.isExact() && system.mayExtend(owner))
      system.addNew(root, self, heap.getObject(Unknown, owner));
    system.addCopy(root, from.result, self);
    if (owner.isWatchedByJVM)
      system.unread.escape(root, self, JDK);
  } else {
    site.arguments.push_back(heap.getFiltered(from.receiver, owner));
    if (from.asSuper && !method.isAbstract())
      call.kind = InvokeKind::Special;
  }
  // Reflection initialises the owner before it looks at the receiver.
  if (from.isForeign || !call.isDispatched() || !isJDK(owner))
    system.initialization.initialize(root, owner);
  for (StringRef descriptor : types.parameters) {
    const Class *type = classes.getDeclaredType(descriptor);
    site.arguments.push_back(type ? heap.getFiltered(from.arguments, *type)
                                  : PointerId());
  }
  if (types.result.size() > 1)
    site.result = from.result;
  // The boundary is quiet only behind its API.
  if (java::isReflectionBoundary(owner) && findEffect(method) == Effect::None &&
      !(method.flags & owner.flags & AccPublic &&
        (owner.name.starts_with("java/") ||
         owner.name.starts_with("sun/misc/"))))
    system.opening.reflect(method.getDottedName());
  system.lookups.noteListing(site, method);
  addInvoke(site, call);
}

} // namespace mlir::jvm::pointsto
