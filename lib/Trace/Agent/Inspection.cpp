//===- Inspection.cpp - Looking into the JVM without a trace --------------===//

#include "Inspection.h"

#include "ClassBytes.h"

#include <classfile_constants.h>

namespace mlir::jvm::trace {

jvmtiEnv *jvmti;
static thread_local bool isInspecting;

Inspector::Inspector(JNIEnv *jni) : jni(jni) {
  constexpr jint localReferences = 64;
  isActive = jni && !isInspecting && !jni->ExceptionCheck() &&
             jni->PushLocalFrame(localReferences) == JNI_OK;
  isInspecting |= isActive;
}

Inspector::~Inspector() {
  if (!isActive)
    return;
  jni->PopLocalFrame(nullptr);
  isInspecting = false;
}

jobject Inspector::getField(jobject object, const char *name,
                            const char *type) const {
  if (!object)
    return nullptr;
  if (jfieldID id = jni->GetFieldID(jni->GetObjectClass(object), name, type))
    return jni->GetObjectField(object, id);
  jni->ExceptionClear();
  return nullptr;
}

std::string Inspector::getText(jobject object) const {
  auto string = static_cast<jstring>(object);
  if (!string)
    return "";
  std::string text(jni->GetStringUTFLength(string), '\0');
  jni->GetStringUTFRegion(string, 0, jni->GetStringLength(string), text.data());
  return text;
}

std::string Inspector::getTextField(jobject object, const char *name) const {
  return getText(getField(object, name, "Ljava/lang/String;"));
}

std::vector<std::string> Inspector::getTypes(jobject classes) const {
  auto array = static_cast<jobjectArray>(classes);
  std::vector<std::string> types(array ? jni->GetArrayLength(array) : 0);
  for (size_t index = 0; index < types.size(); ++index) {
    jobject type = jni->GetObjectArrayElement(array, index);
    types[index] = getType(type);
    jni->DeleteLocalRef(type);
  }
  return types;
}

std::string Inspector::getTypeOf(jobject object) const {
  return object ? getType(jni->GetObjectClass(object)) : "";
}

bool Inspector::isJDKLoader(jobject loader) const {
  return !loader ||
         getTypeOf(loader) ==
             "Ljdk/internal/loader/ClassLoaders$PlatformClassLoader;";
}

bool Inspector::isOfJDK(jobject type) const {
  jobject loader = nullptr;
  jvmti->GetClassLoader(static_cast<jclass>(type), &loader);
  return isJDKLoader(loader);
}

std::string Inspector::findRequester() const {
  constexpr jint depth = 64;
  for (const Frame &frame : Frame::getStack(depth)) {
    jclass owner = nullptr;
    jvmti->GetMethodDeclaringClass(frame.method, &owner);
    std::string type = getType(owner);
    // Accessors, hidden classes and loaders only pass a request on.
    if (type == "Lsun/launcher/LauncherHelper;" ||
        (!isOfJDK(owner) && !type.starts_with("Ljdk/") &&
         type.find('.') == type.npos && frame.getName() != "loadClass" &&
         frame.getName() != "findClass"))
      return type;
    jni->DeleteLocalRef(owner);
  }
  return "";
}

std::string adopt(char *text) {
  return adopt(reinterpret_cast<unsigned char *>(text),
               text ? std::string_view(text).size() : 0);
}

std::string adopt(unsigned char *bytes, jint size) {
  if (!bytes)
    return "";
  std::string copy(reinterpret_cast<char *>(bytes), size);
  jvmti->Deallocate(bytes);
  return copy;
}

std::string getType(jobject type) {
  char *descriptor = nullptr;
  if (type)
    jvmti->GetClassSignature(static_cast<jclass>(type), &descriptor, nullptr);
  return adopt(descriptor);
}

std::vector<Frame> Frame::getStack(jint depth) {
  std::vector<jvmtiFrameInfo> found(depth);
  jint count = 0;
  if (jvmti->GetStackTrace(nullptr, 0, depth, found.data(), &count))
    return {};
  std::vector<Frame> frames(count);
  for (jint index = 0; index < count; ++index)
    frames[index] = {found[index].method, found[index].location};
  return frames;
}

std::string Frame::getOwner(const Inspector &vm) const {
  jclass owner = nullptr;
  jvmti->GetMethodDeclaringClass(method, &owner);
  std::string type = getType(owner);
  vm->DeleteLocalRef(owner);
  return type;
}

std::string Frame::getName() const {
  char *name = nullptr;
  jvmti->GetMethodName(method, &name, nullptr, nullptr);
  return adopt(name);
}

unsigned Frame::getCalleeIndex() const {
  jint size = 0;
  unsigned char *bytes = nullptr;
  if (isNative() || jvmti->GetBytecodes(method, &size, &bytes))
    return 0;
  std::string code = adopt(bytes, size);
  Cursor instruction{code};
  instruction.take(location);
  unsigned opcode = instruction.read(1);
  bool isCall =
      opcode >= JVM_OPC_invokevirtual && opcode <= JVM_OPC_invokeinterface;
  return isCall ? instruction.read(2) : 0;
}

std::vector<unsigned>
Frame::findReferences(bool (*wanted)(std::string_view)) const {
  jint size = 0, count = 0;
  unsigned char *bytes = nullptr;
  jclass owner = nullptr;
  if (jvmti->GetMethodDeclaringClass(method, &owner) ||
      jvmti->GetConstantPool(owner, &count, &size, &bytes))
    return {};
  std::string entries = adopt(bytes, size);
  Cursor cursor{entries};
  PoolView pool(cursor, count);
  std::vector<unsigned> indices;
  for (jint index = 1; index < count; ++index)
    if (wanted(pool.getMemberName(index)))
      indices.push_back(index);
  return indices;
}

} // namespace mlir::jvm::trace
