//===- ArchiveFormats.h - The readers behind Archive::open ----------------===//

#ifndef JVM_LIB_CLASSFILE_ARCHIVEFORMATS_H
#define JVM_LIB_CLASSFILE_ARCHIVEFORMATS_H

#include "jvm/ClassFile/Archive.h"

namespace mlir::jvm {

/// The most that one entry may inflate to.
constexpr uint64_t maxEntrySize = uint64_t(1) << 30;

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
