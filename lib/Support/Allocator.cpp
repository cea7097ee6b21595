//===- Allocator.cpp - A malloc for runs that are short and large ---------===//
//
// A run makes millions of small objects and keeps most of them, which is slow
// in glibc's allocator. So `jvm-opt` links this file, which replaces malloc for
// the whole process. The libraries do not depend on it.
//
// Each thread cuts blocks of a few sizes from its own segments, and keeps a
// free list for each size. Memory never goes back to the system or to another
// size. Large and over-aligned blocks are left to glibc.
//
//===----------------------------------------------------------------------===//

#include "llvm/Support/Compiler.h"

#include <cstdlib>

// Sanitizers bring their own malloc.
#if defined(__GLIBC__) && defined(__LP64__) &&                                 \
    !LLVM_ADDRESS_SANITIZER_BUILD && !LLVM_THREAD_SANITIZER_BUILD &&           \
    !LLVM_MEMORY_SANITIZER_BUILD

#include <algorithm>
#include <array>
#include <atomic>
#include <bit>
#include <cstdint>
#include <cstring>
#include <dlfcn.h>
#include <malloc.h>
#include <mutex>
#include <new>
#include <sys/mman.h>
#include <utility>

// NOLINTBEGIN(bugprone-reserved-identifier,readability-identifier-naming)
extern "C" {
void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *block, size_t size);
void *__libc_memalign(size_t alignment, size_t size);
void __libc_free(void *block);
}
// NOLINTEND(bugprone-reserved-identifier,readability-identifier-naming)

namespace {

constexpr size_t alignment = 16, pageSize = 32 << 10, segmentSize = 8 << 20,
                 maxBlockSize = pageSize;
/// One system call for this much is cheaper than its page faults. Huge pages
/// would be cheaper still, but for virtual machines that hand them to their
/// host.
constexpr size_t prefaultSize = 256 << 10;
constexpr unsigned addressBits = 48;

/// Sizes go up by the alignment to 256, and then in four steps per doubling.
constexpr unsigned getSizeClass(size_t size) {
  size_t last = size - (size != 0);
  if (last < 256)
    return last / alignment;
  unsigned width = std::bit_width(last);
  return 4 * (width - 6) + (last >> (width - 3));
}

constexpr size_t getBlockSize(unsigned sizeClass) {
  return sizeClass < 16 ? (sizeClass + 1) * alignment
                        : size_t(5 + sizeClass % 4) << (sizeClass / 4 + 2);
}

constexpr unsigned numSizeClasses = getSizeClass(maxBlockSize) + 1;
static_assert(getBlockSize(numSizeClasses - 1) == maxBlockSize);

/// The start of a segment: the class of the blocks in each page.
using PageTable = std::array<uint8_t, segmentSize / pageSize>;

struct FreeBlock {
  FreeBlock *next;
  /// In the first block of a shared list, the next such list.
  FreeBlock *nextList;
};

/// A thread's blocks of one size.
struct Bin {
  FreeBlock *free;
  /// The bytes in `free`.
  size_t held;
  /// Blocks that have never been used.
  char *fresh, *freshEnd;
};

struct ThreadHeap {
  std::array<Bin, numSizeClasses> bins;
  /// The unused pages of its latest segment, and how far they are faulted in.
  char *pages, *prefaultedEnd, *pagesEnd;
};

/// A free list that grows to this many bytes goes to whichever thread next runs
/// out, because one thread often frees what others have made.
constexpr size_t sharedListSize = 256 << 10;

[[gnu::tls_model("initial-exec")]] constinit thread_local ThreadHeap heap{};
constinit std::array<std::atomic<FreeBlock *>, numSizeClasses> sharedLists{};
constinit std::mutex sharedMutex;
/// A bit for each address at which one of our segments may start.
std::array<uint8_t, (uint64_t(1) << addressBits) / segmentSize / 8> segments;

} // namespace

static uintptr_t getAddress(const void *block) {
  return reinterpret_cast<uintptr_t>(block);
}

static bool isOurs(const void *block) {
  size_t index = getAddress(block) / segmentSize;
  return index / 8 < segments.size() &&
         std::atomic_ref(segments[index / 8]).load(std::memory_order_relaxed) &
             1 << index % 8;
}

static uint8_t &getPageClass(void *block) {
  size_t offset = getAddress(block) % segmentSize;
  return (*reinterpret_cast<PageTable *>(static_cast<char *>(block) -
                                         offset))[offset / pageSize];
}

static bool addSegment() {
  void *mapped = mmap(nullptr, 2 * segmentSize, PROT_READ | PROT_WRITE,
                      MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (mapped == MAP_FAILED)
    return false;
  size_t before = segmentSize - getAddress(mapped) % segmentSize;
  char *start = static_cast<char *>(mapped) + before;
  munmap(mapped, before);
  if (before < segmentSize)
    munmap(start + segmentSize, segmentSize - before);
  size_t index = getAddress(start) / segmentSize;
  std::atomic_ref(segments[index / 8]) |= 1 << index % 8;
  heap.pages = start + pageSize;
  heap.prefaultedEnd = start;
  heap.pagesEnd = start + segmentSize;
  return true;
}

/// Gives an empty bin a shared list, or else a new page.
static bool refill(Bin &bin, unsigned sizeClass) {
  size_t size = getBlockSize(sizeClass);
  if (std::atomic<FreeBlock *> &lists = sharedLists[sizeClass]; lists) {
    std::scoped_lock lock(sharedMutex);
    if ((bin.free = lists)) {
      lists = bin.free->nextList;
      bin.held = (sharedListSize + size - 1) / size * size;
      return true;
    }
  }
  if (heap.pages == heap.pagesEnd && !addSegment())
    return false;
  getPageClass(heap.pages) = sizeClass;
  bin.fresh = heap.pages;
  bin.freshEnd = bin.fresh + pageSize / size * size;
  heap.pages += pageSize;
#ifdef MADV_POPULATE_WRITE
  for (; heap.prefaultedEnd < heap.pages; heap.prefaultedEnd += prefaultSize)
    madvise(heap.prefaultedEnd, prefaultSize, MADV_POPULATE_WRITE);
#endif
  return true;
}

static void *allocate(size_t size);

LLVM_ATTRIBUTE_NOINLINE static void *allocateSlowly(size_t size) {
  if (size > maxBlockSize)
    return __libc_malloc(size);
  if (unsigned sizeClass = getSizeClass(size);
      refill(heap.bins[sizeClass], sizeClass))
    return allocate(size);
  // MLIR does not check for null when it allocates an op.
  void *block = __libc_malloc(size);
  if (std::new_handler handler = block ? nullptr : std::get_new_handler())
    handler();
  return block;
}

LLVM_ATTRIBUTE_ALWAYS_INLINE static void *allocate(size_t size) {
  if (size > maxBlockSize)
    return allocateSlowly(size);
  unsigned sizeClass = getSizeClass(size);
  Bin &bin = heap.bins[sizeClass];
  if (FreeBlock *block = bin.free) {
    bin.free = block->next;
    bin.held -= getBlockSize(sizeClass);
    return block;
  }
  if (bin.fresh == bin.freshEnd)
    return allocateSlowly(size);
  return std::exchange(bin.fresh, bin.fresh + getBlockSize(sizeClass));
}

LLVM_ATTRIBUTE_NOINLINE static void share(Bin &bin, unsigned sizeClass) {
  std::scoped_lock lock(sharedMutex);
  bin.free->nextList = sharedLists[sizeClass];
  sharedLists[sizeClass] = std::exchange(bin.free, nullptr);
  bin.held = 0;
}

/// Each time that glibc maps or unmaps memory, the other threads' page faults
/// wait, and memory that it gave back must be faulted in again.
[[gnu::constructor]] static void makeGlibcKeepMemory() {
  mallopt(M_TOP_PAD, segmentSize);
  mallopt(M_MMAP_THRESHOLD, segmentSize);
  mallopt(M_TRIM_THRESHOLD, 8 * segmentSize);
}

// NOLINTBEGIN(readability-identifier-naming,readability-inconsistent-declaration-parameter-name)
extern "C" {

void *malloc(size_t size) noexcept { return allocate(size); }

void free(void *block) noexcept {
  if (!isOurs(block))
    return __libc_free(block);
  unsigned sizeClass = getPageClass(block);
  Bin &bin = heap.bins[sizeClass];
  static_cast<FreeBlock *>(block)->next = bin.free;
  bin.free = static_cast<FreeBlock *>(block);
  if ((bin.held += getBlockSize(sizeClass)) >= sharedListSize)
    share(bin, sizeClass);
}

void *calloc(size_t count, size_t size) noexcept {
  size_t total = 0;
  if (__builtin_mul_overflow(count, size, &total) || total > maxBlockSize)
    return __libc_calloc(count, size);
  void *block = allocate(total);
  return block ? std::memset(block, 0, total) : nullptr;
}

void *realloc(void *block, size_t size) noexcept {
  if (!block)
    return allocate(size);
  if (!isOurs(block))
    return __libc_realloc(block, size);
  size_t held = getBlockSize(getPageClass(block));
  if (size <= held)
    return block;
  void *moved = allocate(size);
  if (moved) {
    std::memcpy(moved, block, held);
    free(block);
  }
  return moved;
}

void *aligned_alloc(size_t wanted, size_t size) noexcept {
  return wanted <= alignment ? allocate(size) : __libc_memalign(wanted, size);
}

size_t malloc_usable_size(void *block) noexcept {
  if (isOurs(block))
    return getBlockSize(getPageClass(block));
  return reinterpret_cast<size_t (*)(void *)>(
      dlsym(RTLD_NEXT, "malloc_usable_size"))(block);
}

} // extern "C"
// NOLINTEND(readability-identifier-naming,readability-inconsistent-declaration-parameter-name)

#endif
