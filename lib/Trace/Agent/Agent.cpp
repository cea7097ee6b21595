//===- Agent.cpp - The JVMTI agent of jvm-trace ---------------------------===//
//
// Its option is the folder for its log. It never stops a JVM and never prints:
// what it cannot do becomes a warning in the log.
//
//===----------------------------------------------------------------------===//

#include "ClassOrigins.h"
#include "JavaHooks.h"
#include "Log.h"
#include "NativeHooks.h"

#include <cstring>

namespace mlir::jvm::trace {

static void JNICALL onClassFile(jvmtiEnv *, JNIEnv *jni, jclass redefined,
                                jobject loader, const char *name, jobject,
                                jint size, const unsigned char *data,
                                jint *newSize, unsigned char **newData) {
  std::string_view bytes(reinterpret_cast<const char *>(data), size);
  if (!loader && name && hasJavaHooks(name)) {
    std::optional<std::string> hooked = addJavaHooks(name, bytes);
    if (hooked && !jvmti->Allocate(hooked->size(), newData)) {
      std::memcpy(*newData, hooked->data(), hooked->size());
      *newSize = hooked->size();
    }
  } else if (!redefined) {
    if (Inspector vm{jni})
      recordNewClass(vm, loader, name ? name : "", bytes);
  }
}

/// Records and hooks the classes that start-up has loaded.
static bool catchUp(JNIEnv *jni) {
  jint count = 0;
  jclass *classes = nullptr;
  if (jvmti->GetLoadedClasses(&count, &classes))
    return false;
  jni->EnsureLocalCapacity(count);
  std::vector<jclass> hooked;
  for (jclass type : std::vector(classes, classes + count)) {
    std::string name = getType(type);
    jobject loader = nullptr;
    Inspector vm{jni};
    if (!vm || !name.starts_with('L') || name.find('.') != name.npos ||
        jvmti->GetClassLoader(type, &loader))
      continue;
    name = name.substr(1, name.size() - 2);
    recordLoadedClass(vm, loader, name);
    if (!loader && hasJavaHooks(name))
      hooked.push_back(type);
  }
  jvmti->Deallocate(reinterpret_cast<unsigned char *>(classes));
  return !jvmti->RetransformClasses(hooked.size(), hooked.data());
}

static bool enable(jvmtiEvent event) {
  return !jvmti->SetEventNotificationMode(JVMTI_ENABLE, event, nullptr);
}

/// Rewriting classes any earlier would turn off class data sharing.
static void JNICALL onStarted(jvmtiEnv *, JNIEnv *jni, jthread) {
  if (!defineProbeClass(jni) || !enable(JVMTI_EVENT_CLASS_FILE_LOAD_HOOK) ||
      !catchUp(jni) || !wrapJNIFunctions())
    record(Fact::Warning, {"a JVM refused the hooks"});
}

static bool attach(JavaVM *vm) {
  constexpr jint java17 =
      JVMTI_VERSION_INTERFACE_JVMTI | 17 << JVMTI_VERSION_SHIFT_MAJOR;
  if (vm->GetEnv(reinterpret_cast<void **>(&jvmti), java17) != JNI_OK)
    return false;
  jvmtiCapabilities capabilities = {};
  capabilities.can_generate_all_class_hook_events = true;
  capabilities.can_generate_early_vmstart = true;
  capabilities.can_generate_native_method_bind_events = true;
  capabilities.can_get_bytecodes = true;
  capabilities.can_get_constant_pool = true;
  capabilities.can_retransform_classes = true;
  jvmtiEventCallbacks callbacks = {};
  callbacks.VMInit = onStarted;
  callbacks.ClassFileLoadHook = onClassFile;
  callbacks.NativeMethodBind = wrapNativeMethod;
  return !jvmti->AddCapabilities(&capabilities) &&
         !jvmti->SetEventCallbacks(&callbacks, sizeof(callbacks)) &&
         enable(JVMTI_EVENT_VM_INIT) && enable(JVMTI_EVENT_NATIVE_METHOD_BIND);
}

} // namespace mlir::jvm::trace

JNIEXPORT jint JNICALL Agent_OnLoad(JavaVM *vm, char *folder, void *) {
  using namespace mlir::jvm::trace;
  // The folder is gone if this JVM starts after the traced command has ended.
  if (folder && openLog(folder) && !jvmti && !attach(vm))
    record(Fact::Warning,
           {"a JVM was not traced, as it is not one of JDK 17 or later"});
  return JNI_OK;
}
