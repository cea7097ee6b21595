//===- LinkedForm.h - What linking tells lowering -------------------------===//
//
// A linked module holds every class that has code or instances. No op in it
// fails to link, and none is an `invokedynamic`, a constant other than a class,
// or an allocation of nested arrays. A method that cannot run is a native
// declaration, and a class has an initialiser only if that is still to run.
//
// A value in the image is a number, null, a string literal, an `index` into the
// heap, or a member. A method stands for its address, an instance field for its
// offset, and a static field for its address.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_LINK_LINKEDFORM_H
#define JVM_LINK_LINKEDFORM_H

#include "jvm/Analysis/Program/Program.h"

namespace mlir::jvm::linked {

/// On the module: the names of the classes that have instances.
constexpr StringLiteral instantiatedKey = "link.instantiated";
/// On the module: the objects that exist before the program starts. Each has a
/// `class` and `values`: its instance fields from the top class down, its
/// elements, or the bytes of a primitive array. A `Class` object also has the
/// descriptor that it `mirrors`.
constexpr StringLiteral heapKey = linkedHeapKey;
/// On the module: a hash of these two and of the runtime that they are made
/// for. Lowering trusts them, so it takes no others.
constexpr StringLiteral sealKey = "link.seal";
/// On the module: the program can start a thread.
constexpr StringLiteral threadsKey = "link.threads";
/// On a static field: its value in the image, unless that is zero.
constexpr StringLiteral valueKey = "link.value";
/// On a call of `Native.location`: the field whose offset or address it gives.
constexpr StringLiteral memberKey = "link.member";
/// On a method: the runtime calls it, or the image holds its address.
constexpr StringLiteral rootKey = "link.root";
/// On a static method: the linker wrote it in place of an op. It only borrows
/// its class, which a call of it does not initialise.
constexpr StringLiteral outlinedKey = "link.outlined";

/// How the name starts of the method that makes a lambda and sets its fields.
constexpr StringLiteral makerStem = "capture";

/// The classes of the runtime that the compiler knows by name.
constexpr StringLiteral nativeClass = "jdk/internal/vm/Native";
constexpr StringLiteral libcClass = "jdk/internal/vm/LibC";
constexpr StringLiteral faultsClass = "jdk/internal/vm/Faults";
constexpr StringLiteral memoryClass = "jdk/internal/vm/Memory";
constexpr StringLiteral imageClass = "jdk/internal/vm/Image";
constexpr StringLiteral entryClass = "jdk/internal/vm/Entry";
constexpr StringLiteral initializationClass = "jdk/internal/vm/Initialization";
constexpr StringLiteral unsafeClass = "jdk/internal/misc/Unsafe";

/// The one method or field of that name in a class of the runtime.
const Method &getRuntimeMethod(Program &program, StringRef owner,
                               StringRef name);
const Field &getRuntimeField(Program &program, StringRef owner, StringRef name);

/// What a call in a linked module resolves to. Linking has checked access, and
/// has named the very method that a special call runs.
Call getCall(Program &program, InvokeOp op);

/// The fields of an instance, from those of the top class down.
SmallVector<const Field *> getInstanceFields(const Class &type);

/// The bytes of a value whose descriptor starts with `letter`.
unsigned getByteSize(char letter);

/// The `value` and `coder` of a `java.lang.String`.
struct EncodedString {
  std::string bytes;
  bool isWide;
};
EncodedString encodeString(StringRef text);

/// A native of `Unsafe` that reads or writes one value.
struct UnsafeAccess {
  enum Kind : uint8_t { Load, Store, CompareAndSet, CompareAndExchange };

  static std::optional<UnsafeAccess> match(const Method &method);

  Kind kind;
  /// The first letter of the value's descriptor.
  char type;
  bool isVolatile;
};

/// Whether the lowering or the runtime library supplies this native.
bool isProvided(const Method &method);

} // namespace mlir::jvm::linked

#endif // JVM_LINK_LINKEDFORM_H
