//===- Inspection.h - Looking into the JVM without a trace ----------------===//
//
// Nothing here runs Java code, initialises a class or takes an identity hash,
// since the program could tell each of those.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_LIB_TRACE_AGENT_INSPECTION_H
#define JVM_LIB_TRACE_AGENT_INSPECTION_H

#include <jvmti.h>
#include <string>
#include <vector>

namespace mlir::jvm::trace {

extern jvmtiEnv *jvmti;

/// The agent at work on a thread. It frees the local references that are made
/// meanwhile, and keeps the agent from recording itself.
class Inspector {
public:
  explicit Inspector(JNIEnv *jni);
  Inspector(const Inspector &) = delete;
  ~Inspector();

  /// False inside another inspection, or while an exception is pending.
  explicit operator bool() const { return isActive; }
  JNIEnv *operator->() const { return jni; }

  /// The value of an instance field. Null if `object` is, or lacks the field.
  jobject getField(jobject object, const char *name, const char *type) const;
  std::string getText(jobject string) const;
  std::string getTextField(jobject object, const char *name) const;
  /// The descriptors of the classes in an array.
  std::vector<std::string> getTypes(jobject classes) const;
  /// The descriptor of the class of `object`.
  std::string getTypeOf(jobject object) const;
  /// Whether it is the boot or the platform loader.
  bool isJDKLoader(jobject loader) const;
  /// Whether one of those has defined the class.
  bool isOfJDK(jobject type) const;
  /// The descriptor of the innermost class on the stack that is not the JDK's,
  /// or of the launcher. Nothing if the JDK acts by itself.
  std::string findRequester() const;

private:
  JNIEnv *jni;
  bool isActive;
};

/// The descriptor of a class, or nothing for null. That of a hidden class has
/// a dot in it.
std::string getType(jobject type);

/// Takes over bytes that JVMTI allocated.
std::string adopt(char *text);
std::string adopt(unsigned char *bytes, jint size);

/// A frame on this thread's stack.
struct Frame {
  /// The innermost frames, innermost first. There are none during start-up.
  static std::vector<Frame> getStack(jint depth = 16);

  /// The descriptor of the method's class.
  std::string getOwner(const Inspector &vm) const;
  std::string getName() const;
  bool isNative() const { return location < 0; }
  /// The pool index in the call instruction that the frame is at, or 0.
  unsigned getCalleeIndex() const;
  /// The indices of the references in its class's pool whose name is `wanted`.
  std::vector<unsigned> findReferences(bool (*wanted)(std::string_view)) const;

  jmethodID method;
  jlocation location;
};

} // namespace mlir::jvm::trace

#endif // JVM_LIB_TRACE_AGENT_INSPECTION_H
