//===- Manifest.h - META-INF/MANIFEST.MF ----------------------------------===//

#ifndef JVM_CLASSFILE_MANIFEST_H
#define JVM_CLASSFILE_MANIFEST_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/ADT/StringRef.h"

#include <optional>
#include <string>
#include <vector>

namespace mlir::jvm {

bool isManifest(llvm::StringRef entry);

struct ManifestSection {
  /// Keys ignore case, and the last header with the key wins. As in the JVM,
  /// the value is all that follows the colon and one space: nothing is trimmed.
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

/// The headers that describe a package: those behind the getters of
/// `java.lang.Package`, in the order of its constructor, and `Sealed`.
constexpr llvm::StringLiteral packageHeaders[] = {"Specification-Title",
                                                  "Specification-Version",
                                                  "Specification-Vendor",
                                                  "Implementation-Title",
                                                  "Implementation-Version",
                                                  "Implementation-Vendor",
                                                  "Sealed"};

/// A whole manifest, as the JAR File Specification describes it.
class Manifest {
public:
  /// Sections with one name are joined, as in `java.util.jar.Manifest`.
  static Manifest parse(llvm::StringRef text);

  ManifestSection &getMain() { return sections.front(); }
  const ManifestSection &getMain() const { return sections.front(); }
  /// The main section, then those that have a name.
  llvm::ArrayRef<ManifestSection> getSections() const { return sections; }
  ManifestSection &getOrAddSection(llvm::StringRef name);
  /// The header in the section of a package such as `a/b`, else the main one.
  std::optional<llvm::StringRef> findForPackage(llvm::StringRef package,
                                                llvm::StringRef key) const;

private:
  std::vector<ManifestSection> sections = {ManifestSection()};
  llvm::StringMap<size_t> positions;
};

std::string printManifest(llvm::ArrayRef<ManifestSection> sections);

} // namespace mlir::jvm

#endif // JVM_CLASSFILE_MANIFEST_H
