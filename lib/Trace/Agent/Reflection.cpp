//===- Reflection.cpp - Handlers that record reflection -------------------===//

#include "Reflection.h"

#include "Log.h"

#include <algorithm>
#include <mutex>
#include <unordered_map>

namespace mlir::jvm::trace {

static constexpr char classType[] = "Ljava/lang/Class;",
                      classesType[] = "[Ljava/lang/Class;";

bool isCalledByPlumbing(const Inspector &vm) {
  // These only pass on what the program asks for, as does each `Holder` of
  // lambda forms that the JDK's build has made.
  static constexpr std::string_view relays[] = {
      "ConstantBootstraps;", "LambdaForm$", "MethodHandleProxies",
      "VarHandle$VarHandleDesc;"};
  constexpr std::string_view package = "Ljava/lang/invoke/";
  std::vector<Frame> stack = Frame::getStack();
  // The first frame is the probe's.
  for (size_t depth = 1; depth < stack.size(); ++depth) {
    std::string owner = stack[depth].getOwner(vm);
    if (!owner.starts_with(package))
      return false;
    owner.erase(0, package.size());
    if (owner != "MethodHandles$Lookup;")
      return !owner.ends_with("$Holder;") &&
             std::ranges::none_of(relays, [&](std::string_view relay) {
               return owner.starts_with(relay);
             });
  }
  return false;
}

void onType(const Inspector &, jobject type, jobject) {
  record(Fact::Type, {reflectionSection, getType(type)});
}

void onOwnType(const Inspector &vm, jobject type, jobject) {
  if (!vm.isOfJDK(type))
    onFoundType(vm, type, nullptr);
}

void recordSearch(const Inspector &vm, std::string name) {
  if (name.ends_with(';')) {
    name.pop_back();
    name.erase(0, name.find('L') + 1);
  }
  std::ranges::replace(name, '.', '/');
  record(Fact::Sought, {std::move(name), vm.findRequester()});
}

void onClassName(const Inspector &vm, jobject name, jobject) {
  recordSearch(vm, vm.getText(name));
}

/// A class may also be reached with no search, as through the type of a field.
static void recordRequest(const Inspector &vm, jobject type) {
  if (!vm.isOfJDK(type))
    recordSearch(vm, getType(type));
}

void onFoundType(const Inspector &vm, jobject type, jobject) {
  onType(vm, type, nullptr);
  recordRequest(vm, type);
}

/// A method handle calls through `linkTo...`. The JVM is slow to give a
/// constant pool, so each is searched once for a method.
static bool isAtCallOfLoadClass(const Frame &frame) {
  struct Cache {
    std::mutex mutex;
    std::unordered_map<jmethodID, std::vector<unsigned>> references;
  };
  static Cache &cache = *new Cache;
  unsigned callee = frame.getCalleeIndex();
  if (!callee)
    return false;
  std::unique_lock lock(cache.mutex);
  if (!cache.references.contains(frame.method)) {
    // A thread can be suspended in a call of JVMTI, so it must hold no lock.
    lock.unlock();
    auto found = frame.findReferences([](std::string_view name) {
      return name.starts_with("loadClass") || name.starts_with("linkTo");
    });
    lock.lock();
    cache.references.emplace(frame.method, std::move(found));
  }
  return std::ranges::binary_search(cache.references[frame.method], callee);
}

/// The JVM calls `loadClass` too, to resolve a name in a class file. Then the
/// frame below the outermost `loadClass` is not at a call of that method.
static bool isLoaderCalledByJVM(const Inspector &vm) {
  std::vector<Frame> stack = Frame::getStack();
  auto isLoadClass = [](const Frame &frame) {
    return frame.getName().starts_with("loadClass");
  };
  auto caller = std::find_if_not(std::ranges::find_if(stack, isLoadClass),
                                 stack.end(), isLoadClass);
  if (caller == stack.end())
    return false;
  if (caller->isNative()) {
    std::string owner = caller->getOwner(vm);
    return caller->getName() != "invoke0" &&
           (owner.starts_with("Ljava/") || owner.starts_with("Ljdk/") ||
            owner.starts_with("Lsun/"));
  }
  return !isAtCallOfLoadClass(*caller);
}

void onLoaderResult(const Inspector &vm, jobject type, jobject) {
  if (!isLoaderCalledByJVM(vm))
    onFoundType(vm, type, nullptr);
}

/// A lambda's class has no lasting name, so its host and interfaces stand in.
static void recordLambdaMethod(jobject type, std::vector<std::string> fields) {
  jint count = 0;
  jclass *interfaces = nullptr;
  if (jvmti->GetImplementedInterfaces(static_cast<jclass>(type), &count,
                                      &interfaces))
    return;
  for (jint index = 0; index < count; ++index)
    fields.push_back(getType(interfaces[index]));
  jvmti->Deallocate(reinterpret_cast<unsigned char *>(interfaces));
  record(Fact::LambdaMethod, fields);
}

static std::string describeParameters(const Inspector &vm, jobject classes) {
  std::string descriptor = "(";
  for (const std::string &type : vm.getTypes(classes))
    descriptor += type;
  return descriptor + ")V";
}

/// The parameters of a Method, a Constructor or a MemberName. The last holds a
/// descriptor, or a result and parameters, until it is asked for a MethodType.
static std::string getParameters(const Inspector &vm, jobject member) {
  if (vm.getTypeOf(member) != "Ljava/lang/invoke/MemberName;")
    return describeParameters(
        vm, vm.getField(member, "parameterTypes", classesType));
  jobject type = vm.getField(member, "type", "Ljava/lang/Object;");
  std::string form = vm.getTypeOf(type);
  if (form == "Ljava/lang/String;")
    return vm.getText(type);
  return describeParameters(
      vm, form.starts_with('[')
              ? vm->GetObjectArrayElement(static_cast<jobjectArray>(type), 1)
              : vm.getField(type, "ptypes", classesType));
}

static bool isLambda(std::string_view type) {
  return type.find("$$Lambda") != type.npos && type.find('.') != type.npos;
}

/// JDK 17 calls the constructor of a lambda that captures nothing by
/// reflection.
static void noteMemberOf(const Inspector &vm, const std::string &type) {
  if (isLambda(type) &&
      std::ranges::none_of(Frame::getStack(), [&](const Frame &frame) {
        return frame.getOwner(vm) ==
               "Ljava/lang/invoke/InnerClassLambdaMetafactory;";
      }))
    record(Fact::LambdaMember, {type});
}

static void recordMethod(const Inspector &vm, jobject member,
                         const std::string &name) {
  std::string parameters = getParameters(vm, member);
  jobject owner = vm.getField(member, "clazz", classType);
  std::string type = getType(owner);
  recordRequest(vm, owner);
  noteMemberOf(vm, type);
  if (!isLambda(type))
    record(Fact::Method, {reflectionSection, type, name, parameters});
  else if (name != "<init>")
    recordLambdaMethod(owner, {type.substr(0, type.rfind("$$Lambda")) + ';',
                               name, parameters});
}

void onConstructor(const Inspector &vm, jobject constructor, jobject) {
  recordMethod(vm, constructor, "<init>");
}

void onMethod(const Inspector &vm, jobject method, jobject) {
  recordMethod(vm, method, vm.getTextField(method, "name"));
}

void onField(const Inspector &vm, jobject field, jobject) {
  onNamedField(vm, vm.getField(field, "clazz", classType),
               vm.getField(field, "name", "Ljava/lang/String;"));
}

void onNamedField(const Inspector &vm, jobject type, jobject name) {
  std::string owner = getType(type);
  noteMemberOf(vm, owner);
  record(Fact::Field, {reflectionSection, owner, vm.getText(name)});
}

void onMethodHandle(const Inspector &vm, jobject member, jobject) {
  if (!isCalledByPlumbing(vm))
    onMethod(vm, member, nullptr);
}

void onFieldHandle(const Inspector &vm, jobject member, jobject) {
  if (!isCalledByPlumbing(vm))
    onField(vm, member, nullptr);
}

void onAllocation(const Inspector &vm, jobject type, jobject constructor) {
  std::string name = getType(type);
  record(Fact::Allocated, {reflectionSection, name});
  noteMemberOf(vm, name);
  recordRequest(vm, type);
  if (constructor)
    onConstructor(vm, constructor, nullptr);
}

void onArray(const Inspector &vm, jobject array, jobject) {
  record(Fact::Type, {reflectionSection, vm.getTypeOf(array)});
}

void onProxy(const Inspector &vm, jobject interfaces, jobject) {
  record(Fact::Proxy, vm.getTypes(interfaces));
}

void onInterface(const Inspector &, jobject type, jobject) {
  record(Fact::Proxy, {getType(type)});
}

/// A lambda that no call site describes counts as a proxy.
void onLambda(const Inspector &vm, jobject factory, jobject extras) {
  for (const Frame &frame : Frame::getStack()) {
    std::string owner = frame.getOwner(vm);
    if (owner == "Ljava/lang/invoke/BootstrapMethodInvoker;")
      return;
    if (!owner.starts_with("Ljava/") && !owner.starts_with("Ljdk/"))
      break;
  }
  std::vector<std::string> interfaces = {
      getType(vm.getField(factory, "rtype", classType))};
  auto array = static_cast<jobjectArray>(extras);
  for (jint index = 0; array && index < vm->GetArrayLength(array); ++index)
    if (jobject extra = vm->GetObjectArrayElement(array, index);
        vm.getTypeOf(extra) == classType)
      interfaces.push_back(getType(extra));
  record(Fact::Proxy, interfaces);
}

void onStreamClass(const Inspector &vm, jobject descriptor, jobject) {
  // A stream may also hold the Class object of a class that is not
  // serializable.
  if (jobject type = vm.getField(descriptor, "cl", classType))
    record(vm->IsAssignableFrom(static_cast<jclass>(type),
                                vm->FindClass("java/io/Serializable"))
               ? Fact::Serializable
               : Fact::Type,
           {reflectionSection, getType(type)});
}

void onResource(const Inspector &vm, jobject name, jobject module) {
  record(Fact::Resource, {vm.getText(name), vm.getTextField(module, "name")});
}

void onClassResource(const Inspector &vm, jobject name, jobject type) {
  onResource(vm, name, vm.getField(type, "module", "Ljava/lang/Module;"));
}

void onModuleResource(const Inspector &vm, jobject name, jobject module) {
  std::string path = vm.getText(name);
  record(Fact::Resource,
         {path.substr(path.starts_with('/')), vm.getTextField(module, "name")});
}

void onBundle(const Inspector &vm, jobject name, jobject) {
  record(Fact::Bundle, {vm.getText(name)});
}

} // namespace mlir::jvm::trace
