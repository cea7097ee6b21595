//===- Declarations.h - What resources say about reflection ---------------===//

#ifndef JVM_ANALYSIS_PROGRAM_DECLARATIONS_H
#define JVM_ANALYSIS_PROGRAM_DECLARATIONS_H

#include "jvm/Analysis/Program/Program.h"
#include "jvm/Java/DeclaredReflection.h"
#include "jvm/Java/Services.h"
#include "llvm/ADT/MapVector.h"

namespace mlir::jvm {

/// The service providers and the declared reflection of `jvm/Java`, resolved to
/// the classes and members of a program. Missing classes are left out.
struct Declarations {
  /// Reads the inputs, the libraries, and the files that the settings name.
  static llvm::Expected<Declarations> read(Program &program);

  /// The providers of each service.
  llvm::MapVector<const Class *, SmallVector<const Class *, 1>> services;
  /// The names of the providers that are listed for those and are missing.
  std::vector<std::string> missingProviders;
  /// True if the application or the user gave a configuration. Then reflection
  /// on unknown classes or names reaches only what follows.
  bool isConfigured = false;
  llvm::SetVector<const Class *> classes;
  DenseSet<const Member *> members;

  /// Members of `classes` that reflection may list, whether or not it may use
  /// them.
  DenseSet<const Member *> listedMembers;
  /// The classes that get instances without a constructor.
  llvm::SetVector<const Class *> allocatedClasses;
  /// What native code or the JVM uses with no call of reflection. An analysis
  /// must take these as entry points, configured or not.
  llvm::SetVector<const Method *> externalMethods;
  llvm::SetVector<const Field *> externalFields;

  /// What the above was resolved from.
  java::ServiceProviders providerNames;
  java::DeclaredReflection reflectionNames;
};

/// The classes that `ResourceBundle` may load for this dotted or internal name.
std::vector<const Class *> findBundleClasses(Program &program,
                                             StringRef baseName);

/// The known classes of the application and its libraries, in a fixed order.
std::vector<const Class *> loadClassPath(Program &program);

} // namespace mlir::jvm

#endif // JVM_ANALYSIS_PROGRAM_DECLARATIONS_H
