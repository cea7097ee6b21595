//===- JavaHooks.cpp - Hooks in methods that have bytecode ----------------===//

#include "JavaHooks.h"

#include "CodeInsertion.h"
#include "Hooks.h"
#include "Log.h"

#include <algorithm>
#include <bitset>
#include <classfile_constants.h>

namespace mlir::jvm::trace {

static constexpr char probeClass[] = "jdk/internal/misc/TraceProbe",
                      probeName[] = "hit",
                      probeType[] = "(Ljava/lang/Object;Ljava/lang/Object;I)V";

/// The JVM finds this by its name, as RegisterNatives would print a warning.
extern "C" JNIEXPORT void JNICALL
// NOLINTNEXTLINE(readability-identifier-naming)
Java_jdk_internal_misc_TraceProbe_hit(JNIEnv *jni, jclass, jobject first,
                                      jobject second, jint hook) {
  if (static_cast<size_t>(hook) < hooks.size())
    hooks[hook].run(jni, first, second);
}

namespace {
/// Entries for the end of a constant pool.
struct PoolTail {
  unsigned addText(std::string_view text) {
    put(bytes, 1, JVM_CONSTANT_Utf8);
    put(bytes, 2, text.size());
    bytes += text;
    return count++;
  }
  unsigned add(unsigned tag, std::initializer_list<unsigned> indices) {
    put(bytes, 1, tag);
    for (unsigned index : indices)
      put(bytes, 2, index);
    return count++;
  }

  unsigned count;
  std::string bytes;
};

/// Rewrites the methods of one class.
struct MethodRewriter {
  std::string rewriteCode(std::string_view code, std::string_view name,
                          std::string_view descriptor, bool isStatic);
  void copyMembers(Cursor &in, std::string &out);

  std::string_view owner;
  const PoolView &pool;
  unsigned probeIndex;
  std::bitset<hookCount> placed;
};
} // namespace

bool defineProbeClass(JNIEnv *jni) {
  PoolTail pool{1};
  unsigned self = pool.add(JVM_CONSTANT_Class, {pool.addText(probeClass)});
  unsigned base =
      pool.add(JVM_CONSTANT_Class, {pool.addText("java/lang/Object")});
  unsigned name = pool.addText(probeName), type = pool.addText(probeType);

  constexpr unsigned java8 = 52, interfaces = 0, fields = 0, methods = 1,
                     attributes = 0, flags = JVM_ACC_PUBLIC | JVM_ACC_FINAL,
                     methodFlags = flags | JVM_ACC_STATIC | JVM_ACC_NATIVE;
  std::string bytes = "\xca\xfe\xba\xbe";
  put(bytes, 4, java8);
  put(bytes, 2, pool.count);
  bytes += pool.bytes;
  for (unsigned word : {flags, self, base, interfaces, fields, methods,
                        methodFlags, name, type, attributes, attributes})
    put(bytes, 2, word);

  // Linking a native method runs Java code, which must have no hooks yet.
  if (jclass probe = jni->DefineClass(probeClass, nullptr,
                                      reinterpret_cast<jbyte *>(bytes.data()),
                                      bytes.size()))
    if (jmethodID method = jni->GetStaticMethodID(probe, probeName, probeType))
      jni->CallStaticVoidMethod(probe, method, nullptr, nullptr, 0);
  bool hasFailed = jni->ExceptionCheck();
  jni->ExceptionClear();
  return !hasFailed;
}

static bool isJavaHookOf(const Hook &hook, std::string_view owner) {
  return !hook.isNative && hook.owner == owner;
}

bool hasJavaHooks(std::string_view name) {
  return std::ranges::any_of(
      hooks, [&](const Hook &hook) { return isJavaHookOf(hook, name); });
}

static Insertion makeProbe(unsigned hook, const Hook::Operands &operands,
                           unsigned probeIndex) {
  std::string code;
  for (const Hook::Operand &operand : operands) {
    if (operand.kind == Hook::Operand::Null)
      put(code, 1, JVM_OPC_aconst_null);
    else if (operand.kind == Hook::Operand::Result)
      put(code, 1, JVM_OPC_dup);
    else
      put(code, 2, JVM_OPC_aload << 8 | operand.slot);
  }
  put(code, 3, JVM_OPC_sipush << 16 | hook);
  put(code, 3, JVM_OPC_invokestatic << 16 | probeIndex);
  return {code, /*stackSlots=*/3, hooks[hook].time == Hook::Return};
}

std::string MethodRewriter::rewriteCode(std::string_view code,
                                        std::string_view name,
                                        std::string_view descriptor,
                                        bool isStatic) {
  std::string result(code);
  for (unsigned index = 0; index < hooks.size(); ++index) {
    if (!isJavaHookOf(hooks[index], owner))
      continue;
    if (auto operands = hooks[index].match(name, descriptor, isStatic))
      if (auto hooked = insertCode(result, pool,
                                   makeProbe(index, *operands, probeIndex))) {
        result = std::move(*hooked);
        placed.set(index);
      }
  }
  return result;
}

void MethodRewriter::copyMembers(Cursor &in, std::string &out) {
  auto copyWord = [&] {
    unsigned word = in.read(2);
    put(out, 2, word);
    return word;
  };
  for (unsigned members = copyWord(); members--;) {
    bool isStatic = copyWord() & JVM_ACC_STATIC;
    std::string_view name = pool.getText(copyWord());
    std::string_view descriptor = pool.getText(copyWord());
    for (unsigned attributes = copyWord(); attributes--;) {
      bool isCode = pool.getText(copyWord()) == "Code";
      std::string body(in.take(in.read(4)));
      if (isCode)
        body = rewriteCode(body, name, descriptor, isStatic);
      put(out, 4, body.size());
      out += body;
    }
  }
}

std::optional<std::string> addJavaHooks(std::string_view name,
                                        std::string_view bytes) {
  Cursor in{bytes};
  std::string out(in.take(8));
  PoolTail tail{in.read(2)};
  std::string_view entries = in.rest;
  PoolView pool(in, tail.count);
  entries.remove_suffix(in.rest.size());

  unsigned probeIndex =
      tail.add(JVM_CONSTANT_Methodref,
               {tail.add(JVM_CONSTANT_Class, {tail.addText(probeClass)}),
                tail.add(JVM_CONSTANT_NameAndType,
                         {tail.addText(probeName), tail.addText(probeType)})});
  put(out, 2, tail.count);
  out.append(entries).append(tail.bytes).append(in.take(6));
  unsigned interfaces = Cursor(in).read(2);
  out += in.take(2 + 2 * interfaces);

  MethodRewriter rewriter{name, pool, probeIndex};
  rewriter.copyMembers(in, out); // The fields.
  rewriter.copyMembers(in, out);
  out += in.rest;

  bool isValid = !in.isTruncated && tail.count <= UINT16_MAX;
  for (unsigned index = 0; index < hooks.size(); ++index)
    if (isJavaHookOf(hooks[index], name) &&
        !(isValid && rewriter.placed[index]))
      record(Fact::Warning, {"cannot watch " + std::string(name) + "." +
                             std::string(hooks[index].method) + " in a JVM"});
  return isValid ? std::optional(out) : std::nullopt;
}

} // namespace mlir::jvm::trace
