//===- Bootstraps.h - What invokedynamic does (JVMS 5.4.3.6) --------------===//
//
// A bootstrap method is a program that writes a program. For those that javac
// uses, this says what the written program does, after the documentation of
// `LambdaMetafactory`, `StringConcatFactory`, `ObjectMethods` and
// `SwitchBootstraps`. `Dialect/JavaBootstraps.h` applies it to an attribute.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_JAVA_BOOTSTRAPS_H
#define JVM_JAVA_BOOTSTRAPS_H

#include "mlir/Support/LLVM.h"
#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/StringRef.h"

#include <string>
#include <variant>
#include <vector>

namespace mlir::jvm::java {

struct MemberReference {
  StringRef owner, name, descriptor;
};

struct BootstrapArgument;

/// A call site or a dynamic constant (JVMS 4.4.10).
struct CallSite {
  StringRef name, descriptor;
  MemberReference bootstrap;
  std::vector<BootstrapArgument> arguments;
};

struct BootstrapArgument {
  enum Kind : uint8_t {
    Int,
    OtherNumber,
    String,
    Class,
    MethodType,
    /// Handles: `REF_getField`, one of another field, and one of a method.
    Getter,
    FieldHandle,
    MethodHandle,
    Dynamic,
  };

  Kind kind;
  int32_t number = 0;
  /// A string, the name of a class, or a method descriptor.
  StringRef text;
  /// What a handle refers to.
  MemberReference member;
  /// How a dynamic constant is computed. It may be left empty, for "somehow".
  CallSite computation;
};

/// Makes an object of a new class, which has a field for each operand, and
/// methods named like the site that call a handle.
struct LambdaSite {
  /// Which of the site's arguments the handle is.
  static constexpr unsigned implementationIndex = 1;

  SmallVector<StringRef, 2> interfaces;
  /// Those of the method and its bridges, each once.
  SmallVector<StringRef, 2> descriptors;
  /// The method descriptor that they check their arguments against.
  StringRef enforced;
};

/// Makes a string of its parts. It calls `toString` on each object.
struct ConcatSite {
  struct Part {
    /// A constant that is not a string is printed by the JDK.
    enum Kind : uint8_t { Text, NextOperand, OtherConstant };
    Kind kind;
    StringRef text;
  };
  SmallVector<Part> parts;
};

/// The method of `Object` that the site is named for, on a record. It calls the
/// same method on each component that is a reference.
struct RecordSite {
  enum Kind : uint8_t { ToString, HashCode, Equals };
  Kind kind;
  StringRef record;
  /// The fields, all named through `record`.
  SmallVector<MemberReference> components;
  /// For `toString`, what it calls each of them.
  SmallVector<StringRef> labels;
};

/// Gives the index of the first label that its operand matches. It keeps no
/// reference, and calls only methods of strings and boxes.
struct SwitchSite {
  /// The enums whose constants it looks up, as `Enum.valueOf` does.
  SmallVector<std::string, 1> enums;
};

/// The bootstrap method, or one that computes an argument, may do anything
/// with its caller's rights. A site that would fail to link is unknown too.
struct UnknownSite {};

using SiteMeaning =
    std::variant<UnknownSite, LambdaSite, ConcatSite, RecordSite, SwitchSite>;

/// The result refers to the same strings as `site`.
SiteMeaning interpret(const CallSite &site);

/// Whether `interpret` can understand a site with this bootstrap method. Such a
/// method keeps its caller's rights to itself, and uses them only on the
/// handles that it is given.
bool isKnownBootstrap(const MemberReference &method);

} // namespace mlir::jvm::java

#endif // JVM_JAVA_BOOTSTRAPS_H
