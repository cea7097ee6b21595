//===- Services.h - The providers that ServiceLoader finds ----------------===//
//
// `java.util.ServiceLoader` has two sources: the `provides` clauses of modules,
// and the lists `META-INF/services/SERVICE` of everything else.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_JAVA_SERVICES_H
#define JVM_JAVA_SERVICES_H

#include "jvm/Java/Resources.h"

#include <map>

namespace mlir::jvm::java {

constexpr llvm::StringLiteral serviceListFolder = "META-INF/services/";

/// The dotted name of the service that an entry lists providers of; else empty.
llvm::StringRef getListedService(llvm::StringRef entry);

/// The dotted names in a service list, less comments and empty lines.
std::vector<llvm::StringRef> parseServiceList(llvm::StringRef text);

/// One provider of a service. Which source counts depends on how its archive is
/// launched, so both are recorded.
struct ServiceProvider {
  /// An internal name. The class may be missing.
  std::string name;
  /// A service list names it, so it counts on the class path.
  bool isListed = false;
  /// A descriptor names it, so it counts on the module path. There, a public
  /// static method `provider()` takes the place of the constructor.
  bool isInModule = false;
};

/// By the internal name of the service. Each has its providers once, in the
/// order of `ServiceLoader`: those of modules come first.
using ServiceProviders =
    std::map<std::string, std::vector<ServiceProvider>, std::less<>>;

llvm::Expected<ServiceProviders>
readServiceProviders(llvm::ArrayRef<Resource> resources);

} // namespace mlir::jvm::java

#endif // JVM_JAVA_SERVICES_H
