//===- Encapsulation.h - Members that only known code can reach -----------===//

#ifndef JVM_ANALYSIS_PROGRAM_ENCAPSULATION_H
#define JVM_ANALYSIS_PROGRAM_ENCAPSULATION_H

#include "jvm/Analysis/Program/Program.h"

namespace mlir::jvm {

/// In the encapsulated world, unknown code cannot break `private` or write a
/// `final` field. But a class may hand such access out, and the JDK takes it
/// for serialization. This finds the application's members where neither
/// happens.
class Encapsulation {
public:
  explicit Encapsulation(Program &program);

  /// True if the field holds its default value or one that a linked store in an
  /// application flow gave it.
  bool isClosed(const Field &field) const { return closed.contains(&field); }
  /// True if the method is called only by linked calls in application flows and
  /// by the lambdas that they make.
  bool isClosed(const Method &method) const { return closed.contains(&method); }

private:
  DenseSet<const Member *> closed;
};

/// The method that a lambda's handle resolves to, or null.
const Method *findImplementation(Program &program, const Lambda &lambda);

} // namespace mlir::jvm

#endif // JVM_ANALYSIS_PROGRAM_ENCAPSULATION_H
