//===- JNIHooks.cpp - Wrappers of the JNI functions -----------------------===//

#include "ClassOrigins.h"
#include "Log.h"
#include "NativeHooks.h"
#include "Reflection.h"

#include <dlfcn.h>

namespace mlir::jvm::trace {

static jniNativeInterface original;

/// The `java` command calls `main` through JNI, which is no part of a program.
static bool isInLauncher(void *address) {
  Dl_info library;
  return dladdr(address, &library) && library.dli_fname &&
         std::string_view(library.dli_fname).ends_with("/libjli.so") &&
         Frame::getStack().empty();
}

/// A lookup initialises the class, even if it then fails.
static void recordType(JNIEnv *jni, jclass type, void *caller) {
  if (Inspector vm{jni}; vm && !vm.isOfJDK(type) && !isInLauncher(caller))
    record(Fact::Type, {jniSection, getType(type)});
}

static void recordMethod(jmethodID method) {
  jclass owner = nullptr;
  char *name = nullptr, *descriptor = nullptr;
  if (!jvmti->GetMethodDeclaringClass(method, &owner) &&
      !jvmti->GetMethodName(method, &name, &descriptor, nullptr))
    record(Fact::Method,
           {jniSection, getType(owner), adopt(name), adopt(descriptor)});
}

static void recordField(jclass type, jfieldID field) {
  jclass owner = nullptr;
  char *name = nullptr;
  if (!jvmti->GetFieldDeclaringClass(type, field, &owner) &&
      !jvmti->GetFieldName(type, field, &name, nullptr, nullptr))
    record(Fact::Field, {jniSection, getType(owner), adopt(name)});
}

static jclass JNICALL findClass(JNIEnv *jni, const char *name) {
  if (Inspector vm{jni};
      vm && name && !isInLauncher(__builtin_return_address(0)))
    recordSearch(vm, name);
  jclass type = original.FindClass(jni, name);
  if (Inspector vm{jni}; vm && !isInLauncher(__builtin_return_address(0)))
    record(Fact::Type, {jniSection, getType(type)});
  return type;
}

template <auto Function>
static jmethodID JNICALL getMethod(JNIEnv *jni, jclass type, const char *name,
                                   const char *descriptor) {
  recordType(jni, type, __builtin_return_address(0));
  jmethodID method = (original.*Function)(jni, type, name, descriptor);
  if (Inspector vm{jni}; vm && !isInLauncher(__builtin_return_address(0)))
    recordMethod(method);
  return method;
}

template <auto Function>
static jfieldID JNICALL getField(JNIEnv *jni, jclass type, const char *name,
                                 const char *descriptor) {
  recordType(jni, type, __builtin_return_address(0));
  jfieldID field = (original.*Function)(jni, type, name, descriptor);
  if (Inspector vm{jni}; vm && !isInLauncher(__builtin_return_address(0)))
    recordField(type, field);
  return field;
}

static jmethodID JNICALL fromReflectedMethod(JNIEnv *jni, jobject reflected) {
  jmethodID method = original.FromReflectedMethod(jni, reflected);
  if (Inspector vm{jni})
    recordMethod(method);
  return method;
}

static jfieldID JNICALL fromReflectedField(JNIEnv *jni, jobject reflected) {
  jfieldID field = original.FromReflectedField(jni, reflected);
  if (Inspector vm{jni})
    recordField(static_cast<jclass>(
                    vm.getField(reflected, "clazz", "Ljava/lang/Class;")),
                field);
  return field;
}

static jobject JNICALL allocate(JNIEnv *jni, jclass type) {
  if (Inspector vm{jni})
    record(Fact::Allocated, {jniSection, getType(type)});
  return original.AllocObject(jni, type);
}

/// The constructor may be that of a superclass.
static void recordConstruction(JNIEnv *jni, jclass type, jmethodID method) {
  jclass owner = nullptr;
  if (Inspector vm{jni}; vm &&
                         !jvmti->GetMethodDeclaringClass(method, &owner) &&
                         !vm->IsSameObject(type, owner))
    record(Fact::Allocated, {jniSection, getType(type)});
}

static jobject JNICALL newObjectA(JNIEnv *jni, jclass type, jmethodID method,
                                  const jvalue *arguments) {
  recordConstruction(jni, type, method);
  return original.NewObjectA(jni, type, method, arguments);
}

static jobject JNICALL newObjectV(JNIEnv *jni, jclass type, jmethodID method,
                                  va_list arguments) {
  recordConstruction(jni, type, method);
  return original.NewObjectV(jni, type, method, arguments);
}

// NOLINTNEXTLINE(modernize-avoid-variadic-functions): JNI fixes the signature.
static jobject JNICALL newObject(JNIEnv *jni, jclass type, jmethodID method,
                                 ...) {
  va_list arguments;
  va_start(arguments, method);
  jobject object = newObjectV(jni, type, method, arguments);
  va_end(arguments);
  return object;
}

static jint JNICALL throwNew(JNIEnv *jni, jclass type, const char *message) {
  if (Inspector vm{jni})
    record(Fact::Method, {jniSection, getType(type), "<init>",
                          message ? "(Ljava/lang/String;)V" : "()V"});
  return original.ThrowNew(jni, type, message);
}

static jclass JNICALL defineClass(JNIEnv *jni, const char *name, jobject loader,
                                  const jbyte *bytes, jsize size) {
  // For any other loader the JVM reports the definition.
  if (Inspector vm{jni}; vm && !loader && bytes && size > 0)
    recordDefinition(vm, {reinterpret_cast<const char *>(bytes), size_t(size)});
  return original.DefineClass(jni, name, loader, bytes, size);
}

bool wrapJNIFunctions() {
  // A newer JVM's table is longer than our header's, so its own copy is edited.
  jniNativeInterface *table = nullptr;
  if (jvmti->GetJNIFunctionTable(&table))
    return false;
  original = *table;
  table->FindClass = findClass;
  table->GetMethodID = getMethod<&jniNativeInterface::GetMethodID>;
  table->GetStaticMethodID = getMethod<&jniNativeInterface::GetStaticMethodID>;
  table->GetFieldID = getField<&jniNativeInterface::GetFieldID>;
  table->GetStaticFieldID = getField<&jniNativeInterface::GetStaticFieldID>;
  table->FromReflectedMethod = fromReflectedMethod;
  table->FromReflectedField = fromReflectedField;
  table->AllocObject = allocate;
  table->NewObject = newObject;
  table->NewObjectA = newObjectA;
  table->NewObjectV = newObjectV;
  table->ThrowNew = throwNew;
  table->DefineClass = defineClass;
  return !jvmti->SetJNIFunctionTable(table);
}

} // namespace mlir::jvm::trace
