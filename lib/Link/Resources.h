//===- Resources.h - What an executable keeps of its jars -----------------===//

#ifndef JVM_LIB_LINK_RESOURCES_H
#define JVM_LIB_LINK_RESOURCES_H

#include "Reachability.h"
#include "jvm/Analysis/Program/Declarations.h"

namespace mlir::jvm::linker {

/// Writes the tables that stand in for the class path at run time: resources,
/// service providers, and what manifests say of packages. Each is written once
/// reachable code reads it, so a program pays only for those that it uses.
class ResourceTables {
public:
  ResourceTables(CodeBase &code, Heap &heap, Reachability &reachability,
                 const Declarations &declarations)
      : code(code), heap(heap), reachability(reachability),
        declarations(declarations) {}

  /// Opens the inputs, and warns of what only a JVM would do with them.
  llvm::Error open();
  llvm::Error update();

private:
  /// True once for each table, when it has come to be read.
  bool isDue(StringRef table);
  void setTable(StringRef table, ArrayRef<Datum> elements);
  llvm::Error writeResources();
  llvm::Error writePackages();
  void writeProviders();

  CodeBase &code;
  Heap &heap;
  Reachability &reachability;
  const Declarations &declarations;

  std::vector<std::unique_ptr<Archive>> inputs;
  std::vector<std::unique_ptr<llvm::MemoryBuffer>> contents;
  llvm::StringSet<> written;
};

/// An application with a module descriptor is linked as if it and its libraries
/// were on the module path. Any other is linked as on the class path.
bool isOnModulePath(const Program &program);

/// The static method that makes a provider in place of its constructor, or
/// null.
const Method *findProviderFactory(Program &program,
                                  const java::ServiceProvider &provider);

} // namespace mlir::jvm::linker

#endif // JVM_LIB_LINK_RESOURCES_H
