//===- Declarations.h - What resources say about reflection ---------------===//

#ifndef JVM_ANALYSIS_PROGRAM_DECLARATIONS_H
#define JVM_ANALYSIS_PROGRAM_DECLARATIONS_H

#include "jvm/Analysis/Program/Program.h"
#include "llvm/ADT/MapVector.h"

namespace mlir::jvm {

struct Declarations {
  /// Reads the service lists and GraalVM's `reflect-config.json` from the
  /// inputs and libraries, and the files that the settings name.
  static llvm::Expected<Declarations> read(Program &program);

  /// The providers of each service.
  llvm::MapVector<const Class *, SmallVector<const Class *, 1>> services;
  /// True if the application or the user gave a configuration. Then reflection
  /// on unknown classes or names reaches only what follows.
  bool isConfigured = false;
  llvm::SetVector<const Class *> classes;
  DenseSet<const Member *> members;
};

/// The known classes of the application and its libraries, in a fixed order.
std::vector<const Class *> loadClassPath(Program &program);

} // namespace mlir::jvm

#endif // JVM_ANALYSIS_PROGRAM_DECLARATIONS_H
