//===- MetadataFile.h - A reachability-metadata.json to add to ------------===//

#ifndef JVM_LIB_TRACE_METADATAFILE_H
#define JVM_LIB_TRACE_METADATAFILE_H

#include "llvm/ADT/StringMap.h"
#include "llvm/Support/JSON.h"

namespace mlir::jvm::trace {

/// The file stays JSON throughout, so that keys which are not known survive.
class MetadataFile {
public:
  /// An absent or empty file gives empty metadata.
  static llvm::Expected<MetadataFile> read(llvm::StringRef path);
  /// Sorts the lists, drops repeats, and prints one item to a line.
  void print(llvm::raw_ostream &os);

  /// The unconditional entry for `type`, which is added if it is absent. The
  /// reference lasts until the next call.
  llvm::json::Object &getEntry(llvm::StringRef section, llvm::json::Value type);
  void addResource(llvm::json::Object resource);
  void addLoadedClass(std::string name);
  void addRequest(std::string name, std::string requester);
  void noteReflectionOnLambdas() { getOwnData()["reflectsOnLambdas"] = true; }
  /// The object `definedClasses`, which is added if it is absent.
  llvm::json::Object &getDefinedClasses();

private:
  llvm::json::Object &getOwnData();

  llvm::json::Object root;
  /// For each section, the position of the entry for each printed type.
  llvm::StringMap<llvm::StringMap<size_t>> positions;
};

/// The array under `key`, which is added if it is absent.
llvm::json::Array &getList(llvm::json::Object &object, llvm::StringRef key);

} // namespace mlir::jvm::trace

#endif // JVM_LIB_TRACE_METADATAFILE_H
