//===- Archive.h - Containers of classes and resources --------------------===//

#ifndef JVM_CLASSFILE_ARCHIVE_H
#define JVM_CLASSFILE_ARCHIVE_H

#include "jvm/ClassFile/ClassFile.h"
#include "jvm/ClassFile/Manifest.h"

namespace mlir::jvm {

struct ArchiveEntry {
  /// The path that the entry has, or would have, in a jar. A folder's ends in
  /// a slash.
  std::string name;
  /// The module that holds it, in a JDK image.
  llvm::StringRef module;
  /// MS-DOS date (high half) and time. Entries with none get 1980-02-01.
  uint32_t dosTime = 0x00410000;
  /// The extra fields of a zip entry's central header, which may hold times.
  llvm::StringRef extra;

  // Where and how the content is stored; the meaning is the archive's own.
  uint64_t offset = 0, storedSize = 0, size = 0;
  uint32_t crc = 0;
  uint16_t method = 0, flags = 0;

  /// A later entry of the zip file has this name, and the JVM reads the last.
  bool isSuperseded = false;
  /// Spring Boot marks the jars that it must unpack with a comment.
  llvm::StringRef comment;
};

/// True if unpacking an entry of this name could write outside the folder.
bool leadsOutside(llvm::StringRef entry);

/// A class entry with the class name that its path stands for.
struct ClassEntry {
  llvm::StringRef name;
  const ArchiveEntry *entry;
};

/// An entry with the name under which a class loader finds it as a resource.
struct ResourceEntry {
  llvm::StringRef name;
  const ArchiveEntry *entry;
};

/// The release and the name that an entry `META-INF/versions/N/name` stands for
/// in a multi-release jar. Nothing if no JVM would look there.
std::optional<std::pair<unsigned, llvm::StringRef>>
parseVersionedName(llvm::StringRef entry);

/// A jar, a jmod, a JDK image, a folder or one class file, as a list of
/// entries. All methods may be called from several threads.
class Archive {
public:
  /// Tells the kind from the content. `-` is standard input. Errors name the
  /// file. With `allowBadClass`, a damaged class file fails only when it is
  /// read, as it does in a jar.
  static llvm::Expected<std::unique_ptr<Archive>>
  open(llvm::StringRef path, bool allowBadClass = false);
  /// As above, for bytes in memory; the buffer's identifier is the path.
  static llvm::Expected<std::unique_ptr<Archive>>
  open(std::unique_ptr<llvm::MemoryBuffer> buffer, bool allowBadClass = false);
  /// Opens an entry that is a jar. The result may refer to this archive's
  /// memory.
  llvm::Expected<std::unique_ptr<Archive>>
  openNested(const ArchiveEntry &entry) const;
  /// True if the name or the content says that a file is meant as an archive.
  static bool isArchive(llvm::StringRef path, llvm::StringRef content);

  virtual ~Archive() = default;

  llvm::StringRef getPath() const { return path; }
  llvm::ArrayRef<ArchiveEntry> getEntries() const { return entries; }
  /// The entry of this name that is not superseded, or null.
  const ArchiveEntry *findEntry(llvm::StringRef name) const;
  /// The entry's content, which may refer to this archive's memory.
  llvm::Expected<std::unique_ptr<llvm::MemoryBuffer>>
  read(const ArchiveEntry &entry) const;
  llvm::Expected<ClassFile> readClass(const ArchiveEntry &entry) const;
  /// A zip entry's data as it stands in the file, neither inflated nor checked.
  virtual std::optional<llvm::StringRef>
  getStoredBytes(const ArchiveEntry &entry) const {
    return std::nullopt;
  }
  /// The archive and the entry, as a message names them.
  std::string describe(const ArchiveEntry &entry) const;

  bool isFolder() const { return isDirectory; }
  /// What stands before the first entry of a zip file: the script or program
  /// that makes a jar executable.
  llvm::StringRef getLaunchScript() const { return launchScript; }
  /// A jmod's native libraries, commands and settings, which are no entries.
  llvm::ArrayRef<llvm::StringRef> getNativeFiles() const { return nativeFiles; }

  /// The manifest that the JVM reads, or null.
  const ArchiveEntry *findManifest() const;
  /// A main attribute of the manifest.
  std::optional<std::string> getManifestAttribute(llvm::StringRef key) const;
  /// Never true of a folder, where the JVM reads no manifest.
  bool isMultiRelease() const;
  /// All the entries that a JVM of the given Java release finds, as below.
  std::vector<ResourceEntry> selectEntries(unsigned release) const;
  /// The class entries that a JVM of the given Java release sees, in archive
  /// order. In a multi-release jar that is the newest fitting version of each.
  std::vector<ClassEntry> selectClasses(unsigned release) const;

protected:
  explicit Archive(llvm::StringRef path) : path(path) {}
  virtual llvm::Expected<std::unique_ptr<llvm::MemoryBuffer>>
  readContent(const ArchiveEntry &entry) const = 0;

  std::string path;
  std::vector<ArchiveEntry> entries;
  /// True if the file is its one entry, so that messages name it once.
  bool isLoneEntry = false;
  bool isDirectory = false;
  llvm::StringRef launchScript;
  std::vector<llvm::StringRef> nativeFiles;

private:
  llvm::Error readManifest();

  ManifestSection manifest;
  bool hasVersions = false;
};

} // namespace mlir::jvm

#endif // JVM_CLASSFILE_ARCHIVE_H
