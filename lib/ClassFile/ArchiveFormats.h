//===- ArchiveFormats.h - The readers behind Archive::open ----------------===//

#ifndef JVM_LIB_CLASSFILE_ARCHIVEFORMATS_H
#define JVM_LIB_CLASSFILE_ARCHIVEFORMATS_H

#include "jvm/ClassFile/Archive.h"

namespace mlir::jvm {

// docs/inputs.md states these limits.
constexpr uint64_t maxEntryCount = 2'000'000;
constexpr uint64_t maxArchiveSize = uint64_t(8) << 30;
constexpr uint64_t maxEntrySize = uint64_t(1) << 30;
/// For class files and manifests.
constexpr uint64_t maxParsedSize = uint64_t(64) << 20;

/// Fails if something that inflates to `size` bytes is past the limit.
llvm::Error checkSize(uint64_t size, uint64_t limit);
llvm::Error checkEntryCount(uint64_t count);

/// True for a jar's file name, but not for the `._` file that macOS adds to it.
bool isLibraryName(llvm::StringRef name);

/// True if a zip directory ends the bytes, whatever stands at their start.
bool endsWithZip(llvm::StringRef bytes);

constexpr llvm::StringLiteral jmodMagic("JM\x01");
constexpr llvm::StringLiteral imageMagic("\xDA\xDA\xFE\xCA");

/// Opens a jar, another zip file or a jmod.
llvm::Expected<std::unique_ptr<Archive>>
openZip(std::unique_ptr<llvm::MemoryBuffer> buffer);

/// Opens a JDK's `lib/modules`.
llvm::Expected<std::unique_ptr<Archive>>
openImage(std::unique_ptr<llvm::MemoryBuffer> buffer);

/// Inflates a raw deflate stream, or a zlib one, to exactly `size` bytes.
llvm::Expected<std::unique_ptr<llvm::MemoryBuffer>>
inflate(llvm::StringRef compressed, uint64_t size, bool zlib);

} // namespace mlir::jvm

#endif // JVM_LIB_CLASSFILE_ARCHIVEFORMATS_H
