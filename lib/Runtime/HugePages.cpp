//===- HugePages.cpp - The collector's memory, in huge pages --------------===//
//
// The collector grows by many small calls of `mmap`, and has no way to be given
// memory otherwise. In a static executable this definition takes those calls
// and none of the C library's own. It serves them from large chunks that the
// kernel may back with huge pages, which spares a fault and a TLB entry for
// each 4 KB.
//
//===----------------------------------------------------------------------===//

#include <algorithm>
#include <cstdint>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

static constexpr uintptr_t hugePage = 2 << 20, chunkSize = 64 << 20;

static void *mapPlainly(void *hint, size_t size, int protection, int flags,
                        int file, off_t offset) {
  return reinterpret_cast<void *>(
      syscall(SYS_mmap, hint, size, protection, flags, file, offset));
}

/// The collector holds its lock, or is the only thread.
void *mmap(void *hint, size_t size, int protection, int flags, int file,
           off_t offset) noexcept {
  static uintptr_t next = 0, end = 0;
  if (flags != (MAP_PRIVATE | MAP_ANONYMOUS) || !(protection & PROT_WRITE))
    return mapPlainly(hint, size, protection, flags, file, offset);
  if (size > end - next) {
    size_t length = std::max(size, chunkSize) + hugePage;
    void *chunk =
        mapPlainly(nullptr, length, PROT_READ | PROT_WRITE, flags, -1, 0);
    if (chunk == MAP_FAILED)
      return mapPlainly(hint, size, protection, flags, file, offset);
    madvise(chunk, length, MADV_HUGEPAGE);
    auto start = reinterpret_cast<uintptr_t>(chunk);
    next = (start + hugePage - 1) & ~(hugePage - 1);
    end = start + length;
  }
  next += size;
  return reinterpret_cast<void *>(next - size);
}
