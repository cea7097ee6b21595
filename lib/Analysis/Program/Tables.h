//===- Tables.h - What a program remembers --------------------------------===//

#ifndef JVM_LIB_ANALYSIS_PROGRAM_TABLES_H
#define JVM_LIB_ANALYSIS_PROGRAM_TABLES_H

#include "jvm/Analysis/Program/Program.h"
#include "jvm/Support/ConcurrentMap.h"

#include <mutex>

namespace mlir::jvm {

/// The memo tables of a program.
struct Program::Tables {
  /// What a reference resolves to. Each part may be null.
  template <typename T> struct Resolved {
    const Class *named;
    const T *member;
    /// The class that the verifier guarantees of its value or result.
    const Class *type;
  };
  Resolved<Field> resolveField(Program &program, MemberAttr reference);
  Resolved<Method> resolveMethod(Program &program, MemberAttr reference,
                                 bool onInterface);
  /// Takes over the method's flow, and frees the one before.
  void keepFlow(const Method &method, std::unique_ptr<Flow> flow);

  std::unique_ptr<ClassPath> classPath;
  std::unique_ptr<java::Hierarchy> hierarchy;
  ConcurrentMap<StringAttr, const Class *> classesByAttr;
  ConcurrentMap<Attribute, Resolved<Field>> fields;
  ConcurrentMap<Attribute, Resolved<Method>> classMethods, interfaceMethods;

  std::mutex lambdaMutex;
  /// By host, call site and offset. Null for one that is not known.
  DenseMap<std::tuple<const Method *, Attribute, int32_t>, const Class *>
      lambdas;

  /// By method id.
  std::vector<std::unique_ptr<Flow>> applicationFlows;
  std::mutex flowMutex;
  DenseMap<const Method *, std::unique_ptr<Flow>> otherFlows;
};

} // namespace mlir::jvm

#endif // JVM_LIB_ANALYSIS_PROGRAM_TABLES_H
