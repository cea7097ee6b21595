//===- Manifest.h - META-INF/MANIFEST.MF ----------------------------------===//

#ifndef JVM_CLASSFILE_MANIFEST_H
#define JVM_CLASSFILE_MANIFEST_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"

#include <optional>
#include <string>
#include <vector>

namespace mlir::jvm {

bool isManifest(llvm::StringRef entry);

struct ManifestSection {
  /// Keys ignore case, and the last header with the key wins.
  std::optional<llvm::StringRef> find(llvm::StringRef key) const;
  /// Empty if there is no such header.
  llvm::StringRef get(llvm::StringRef key) const {
    return find(key).value_or("");
  }
  /// An empty value removes the header.
  void set(llvm::StringRef key, llvm::StringRef value);

  /// Each is `Key: value` on one line.
  std::vector<std::string> headers;
};

/// Takes the section at the front of `text`; a manifest's first is the main
/// one. Like the JVM, it ignores a last line that has no line end.
ManifestSection takeManifestSection(llvm::StringRef &text);

std::string printManifest(llvm::ArrayRef<ManifestSection> sections);

} // namespace mlir::jvm

#endif // JVM_CLASSFILE_MANIFEST_H
