//===- Heap.cpp - Allocation, on Boehm's collector ------------------------===//

#include "Stress.h"
#include "ThreadState.h"

#include <cstdlib>
#include <cstring>
#include <sys/mman.h>
#include <unistd.h>

#define GC_THREADS
#include <gc/gc.h>
#include <gc/gc_mark.h>

static constexpr uint64_t megabyte = 1 << 20;
/// The least that is allocated between two collections.
static constexpr uint64_t allocationStep = 32 * megabyte;

extern char dataStart[] asm("__data_start"), dataEnd[] asm("_end");

static uint64_t maxHeapSize = 0;

/// As the collector reads it: a number, and perhaps K, M or G.
static uint64_t parseSize(const char *text) {
  char *unit = nullptr;
  uint64_t size = strtoull(text, &unit, 10);
  const char *units = "KMG",
             *found = *unit ? strchr(units, *unit & ~32) : nullptr;
  return found ? size << (10 * (found - units + 1)) : size;
}

void startHeap(uintptr_t stackTop) {
  GC_stack_base stack = {reinterpret_cast<void *>(stackTop)};
  GC_set_stackbottom(nullptr, &stack);
  // A reference in the heap points at the start of its object. In a register or
  // on a stack, a pointer to any of its bytes counts.
  GC_set_all_interior_pointers(0);
  GC_set_warn_proc(GC_ignore_warn_proc);
  GC_set_min_bytes_allocd(allocationStep);
  GC_set_dont_precollect(1);
  // The executable is static, so its own data is all that there is to scan. The
  // collector would look for it by provoking a fault.
  GC_set_no_dls(1);
  GC_init();
  GC_add_roots(dataStart, dataEnd);
  const char *limit = getenv("GC_MAXIMUM_HEAP_SIZE");
  maxHeapSize = limit ? parseSize(limit) : 0;
  if (!maxHeapSize)
    maxHeapSize = sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE) / 4;
  GC_set_max_heap_size(maxHeapSize);
  GC_set_max_retries(1);
  startStress();
}

static Object *require(void *memory) {
  if (!memory)
    jvmOutOfMemory();
  return static_cast<Object *>(memory);
}

[[gnu::noinline]] static Object *allocateSlowly(uint64_t size) {
  if (stressInterval)
    return require(allocateUnderStress(size, /*isLeaf=*/false));
  uint64_t granules = (size + ThreadState::granule - 1) / ThreadState::granule;
  if (granules >= ThreadState::numSizes)
    return require(GC_malloc(size));
  currentThread->freeCells[granules] =
      require(GC_malloc_many(granules * ThreadState::granule));
  return jvmAllocate(size);
}

Object *jvmAllocate(uint64_t size) {
  uint64_t granules = (size + ThreadState::granule - 1) / ThreadState::granule;
  void **cell = granules < ThreadState::numSizes
                    ? static_cast<void **>(currentThread->freeCells[granules])
                    : nullptr;
  if (!cell) [[unlikely]]
    return allocateSlowly(size);
  currentThread->freeCells[granules] = *cell;
  *cell = nullptr;
  return reinterpret_cast<Object *>(cell);
}

Object *jvmAllocateLeaf(uint64_t size) {
  // Scanning a few words costs less than the collector's own entry.
  if (size <= 4 * ThreadState::granule)
    return jvmAllocate(size);
  if (stressInterval)
    return require(allocateUnderStress(size, /*isLeaf=*/true));
  return static_cast<Object *>(
      memset(require(GC_malloc_atomic(size)), 0, size));
}

void jvmCollect() { GC_gcollect(); }

int64_t jvmHeapSize() { return static_cast<int64_t>(GC_get_heap_size()); }

int64_t jvmFreeSize() { return static_cast<int64_t>(GC_get_free_bytes()); }

int64_t jvmMaxHeapSize() { return static_cast<int64_t>(maxHeapSize); }
