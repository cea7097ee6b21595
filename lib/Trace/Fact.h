//===- Fact.h - What the agent tells the tool -----------------------------===//
//
// Each JVM appends to a log of its own. A fact is one line: the letter of its
// kind, then its fields, each after a tab. In a field, a backslash stands
// before `t` for a tab, `n` for a line feed, and another backslash. Text is in
// modified UTF-8. A type is a field descriptor, a name an internal class name,
// and parameters are a method descriptor.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_LIB_TRACE_FACT_H
#define JVM_LIB_TRACE_FACT_H

namespace mlir::jvm::trace {

enum class Fact : char {
  /// Section, type.
  Type = 'T',
  /// Section, type, method name, parameters.
  Method = 'M',
  /// Section, type, field name.
  Field = 'F',
  /// Section, type.
  Allocated = 'A',
  /// Section, type.
  Serializable = 'S',
  /// The types of the interfaces, in order.
  Proxy = 'P',
  /// The host's type, method name, parameters, the types of the interfaces.
  LambdaMethod = 'L',
  /// The type of a lambda's class, of which some member was used.
  LambdaMember = 'm',
  /// Path, module or nothing.
  Resource = 'R',
  /// Base name.
  Bundle = 'B',
  /// A name that was looked for, and the type of the code outside the JDK that
  /// asked, or nothing.
  Sought = 's',
  /// The name of a class that one of the JDK's loaders read from a file.
  Loaded = 'l',
  /// The bytes of a class that was defined at run time, and who asked.
  Defined = 'd',
  /// The same, where they may have come from a file.
  DefinedOrLoaded = 'b',
  /// The name of a proxy class or of a reflection accessor.
  Generated = 'g',
  /// Why the log is incomplete.
  Warning = 'W',
};

/// The sections, which are keys of the metadata file.
constexpr char reflectionSection[] = "reflection", jniSection[] = "jni";

/// A log that could not be written is renamed to end in this.
constexpr char lostLogSuffix[] = ".lost";

} // namespace mlir::jvm::trace

#endif // JVM_LIB_TRACE_FACT_H
