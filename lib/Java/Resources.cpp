//===- Resources.cpp - What the application's class loader can open -------===//

#include "jvm/Java/Resources.h"

#include "jvm/ClassFile/Packaging.h"

using namespace llvm;

namespace mlir::jvm::java {

std::vector<Resource> listResources(ArrayRef<std::unique_ptr<Archive>> inputs,
                                    const ClassPath &classPath) {
  unsigned release = classPath.getRelease();
  std::vector<Resource> resources;
  for (const std::unique_ptr<Archive> &input : inputs)
    if (input)
      for (auto [name, entry] : selectApplicationResources(*input, release))
        resources.push_back({name, input.get(), entry, true});
  for (const std::unique_ptr<Archive> &library : classPath.getLibraries())
    for (auto [name, entry] : library->selectEntries(release))
      resources.push_back({name, library.get(), entry, false});
  return resources;
}

} // namespace mlir::jvm::java
