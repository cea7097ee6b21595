//===- Stress.cpp - Collecting often --------------------------------------===//

#include "Stress.h"

#include <cstdlib>
#include <cstring>

#define GC_THREADS
#include <gc/gc.h>
#include <gc/gc_mark.h>

uint64_t stressInterval = 0;

namespace {
struct Allocation {
  void *start;
  uint64_t size;
  Allocation *next;
};
} // namespace

/// Those not yet found dead, and unused records. The collector's lock guards
/// both lists. They are from `malloc`, where it does not look for pointers.
static Allocation *allocations = nullptr, *spare = nullptr;

/// All other threads are stopped, perhaps inside `malloc`.
static void overwriteDead(GC_EventType event) {
  constexpr int garbage = 0x5b;
  if (event != GC_EVENT_MARK_END)
    return;
  for (Allocation **link = &allocations; *link;) {
    Allocation *allocation = *link;
    if (GC_is_marked(allocation->start)) {
      link = &allocation->next;
      continue;
    }
    memset(allocation->start, garbage, allocation->size);
    *link = allocation->next;
    allocation->next = spare;
    spare = allocation;
  }
}

void startStress() {
  const char *interval = getenv("JVM_COLLECT_EVERY");
  stressInterval = interval ? strtoull(interval, nullptr, 10) : 0;
  if (stressInterval)
    GC_set_on_collection_event(overwriteDead);
}

/// Takes an `Allocation`, and gives its start. Null if there is no memory.
static void *record(void *argument) {
  Allocation *copy = spare;
  if (copy)
    spare = copy->next;
  else
    copy = static_cast<Allocation *>(malloc(sizeof(Allocation)));
  if (!copy)
    return nullptr;
  *copy = *static_cast<Allocation *>(argument);
  copy->next = allocations;
  allocations = copy;
  return copy->start;
}

/// What earlier calls left on the stack would show through the gaps in the
/// collector's own frames, and keep objects alive by luck.
[[gnu::noinline]] static void clearStack() {
  char below[16 << 10];
  explicit_bzero(below, sizeof below);
}

void *allocateUnderStress(uint64_t size, bool isLeaf) {
  static uint64_t count = 0;
  if (__atomic_add_fetch(&count, 1, __ATOMIC_RELAXED) % stressInterval == 0) {
    clearStack();
    GC_gcollect();
  }
  Allocation allocation = {isLeaf ? GC_malloc_atomic(size) : GC_malloc(size),
                           size, nullptr};
  if (!allocation.start)
    return nullptr;
  memset(allocation.start, 0, size);
  return GC_call_with_alloc_lock(record, &allocation);
}
