//===- ZipWriter.h - Writing jars -----------------------------------------===//

#ifndef JVM_CLASSFILE_ZIPWRITER_H
#define JVM_CLASSFILE_ZIPWRITER_H

#include "jvm/ClassFile/Archive.h"

namespace mlir::jvm {

/// An entry that is ready to be written.
struct PackedEntry {
  /// Takes the name, times and comment from `header`. It deflates the content
  /// if that is allowed and makes it smaller. May run on any thread.
  static PackedEntry pack(const ArchiveEntry &header, llvm::StringRef content,
                          bool mayDeflate = true);
  /// Takes an entry as `Archive::getStoredBytes` gives it, if a jar can hold
  /// it.
  static std::optional<PackedEntry> copy(const ArchiveEntry &header,
                                         llvm::StringRef stored);

  std::string name, extra, stored;
  uint32_t dosTime = 0, crc = 0, size = 0;
  bool isDeflated = false;
  std::string comment;
};

/// Writes a zip file, with zip64 records where it needs them. The bytes depend
/// on nothing but the entries.
void writeZip(llvm::ArrayRef<PackedEntry> entries, llvm::raw_ostream &os);
/// As above, after a script. Offsets count from the start of the file.
void writeZip(llvm::StringRef launchScript, llvm::ArrayRef<PackedEntry> entries,
              llvm::raw_ostream &os);

} // namespace mlir::jvm

#endif // JVM_CLASSFILE_ZIPWRITER_H
