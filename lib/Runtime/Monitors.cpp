//===- Monitors.cpp - Locks, wait and notify ------------------------------===//
//
// A lock is its owner's number in the object's header. A thread that finds it
// taken sets the top bit and sleeps in a queue, which objects share by address.
//
//===----------------------------------------------------------------------===//

#include "ThreadState.h"

static constexpr uint16_t contended = 1 << 15;

namespace {
struct Queue {
  pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
  pthread_cond_t released = PTHREAD_COND_INITIALIZER;
  /// The threads in `wait`, oldest first.
  ThreadState *waiters = nullptr;
};
} // namespace

static Queue &getQueue(Object *object) {
  constexpr unsigned numQueues = 61;
  static constinit Queue queues[numQueues];
  return queues[reinterpret_cast<uintptr_t>(object) / 8 % numQueues];
}

static uint16_t loadOwner(Object *object) {
  return __atomic_load_n(&object->owner, __ATOMIC_RELAXED);
}

static bool replaceOwner(Object *object, uint16_t expected, uint16_t owner) {
  return __atomic_compare_exchange_n(&object->owner, &expected, owner, false,
                                     __ATOMIC_ACQUIRE, __ATOMIC_RELAXED);
}

[[gnu::noinline]] static void acquire(Object *object) {
  constexpr unsigned spins = 100;
  uint16_t self = currentThread->number;
  for (unsigned i = 0; i < spins; ++i)
    if (!loadOwner(object) && replaceOwner(object, 0, self))
      return;
  Queue &queue = getQueue(object);
  pthread_mutex_lock(&queue.mutex);
  // Whoever clears the bit wakes all sleepers, and each sets it again.
  while (!replaceOwner(object, 0, self))
    if (uint16_t owner = loadOwner(object);
        owner && replaceOwner(object, owner, owner | contended))
      pthread_cond_wait(&queue.released, &queue.mutex);
  pthread_mutex_unlock(&queue.mutex);
}

[[gnu::noinline]] static void release(Object *object) {
  if (!(__atomic_exchange_n(&object->owner, 0, __ATOMIC_RELEASE) & contended))
    return;
  Queue &queue = getQueue(object);
  pthread_mutex_lock(&queue.mutex);
  pthread_cond_broadcast(&queue.released);
  pthread_mutex_unlock(&queue.mutex);
}

int32_t jvmHoldsLock(Object *object) {
  return (loadOwner(object) & ~contended) == currentThread->number;
}

/// The link that points at this thread's record for `object`, or the last one.
static DeepEntries **findDeepEntries(Object *object) {
  DeepEntries **link = &currentThread->deepEntries;
  while (*link && (*link)->object != object)
    link = &(*link)->next;
  return link;
}

[[gnu::noinline]] static void enterDeeply(Object *object) {
  DeepEntries *&entries = *findDeepEntries(object);
  if (!entries) {
    entries = reinterpret_cast<DeepEntries *>(jvmAllocate(sizeof(DeepEntries)));
    entries->object = object;
  }
  ++entries->count;
}

[[gnu::noinline]] static void exitDeeply(Object *object) {
  DeepEntries *&entries = *findDeepEntries(object);
  if (!entries)
    --object->reentries;
  else if (--entries->count == 0)
    entries = entries->next;
}

void jvmLock(Object *object) {
  if (jvmHoldsLock(object)) {
    if (object->reentries == UINT16_MAX)
      enterDeeply(object);
    else
      ++object->reentries;
  } else if (hasOtherThreads) {
    acquire(object);
  } else {
    object->owner = currentThread->number;
  }
}

void jvmUnlock(Object *object) {
  if (!jvmHoldsLock(object))
    jvmNotLockOwner();
  if (object->reentries == UINT16_MAX)
    exitDeeply(object);
  else if (object->reentries)
    --object->reentries;
  else if (hasOtherThreads)
    release(object);
  else
    object->owner = 0;
}

/// The link that points at `thread`, or the last one. The queue is locked.
static ThreadState **findLink(Queue &queue, ThreadState *thread) {
  ThreadState **link = &queue.waiters;
  while (*link && *link != thread)
    link = &(*link)->nextWaiter;
  return link;
}

int32_t jvmWaitOn(Object *object, int64_t nanoseconds) {
  if (!jvmHoldsLock(object))
    jvmNotLockOwner();
  ThreadState *self = currentThread;
  Queue &queue = getQueue(object);
  pthread_mutex_lock(&queue.mutex);
  self->isNotified = false;
  self->awaited = object;
  self->nextWaiter = nullptr;
  *findLink(queue, nullptr) = self;
  pthread_mutex_unlock(&queue.mutex);

  uint16_t reentries = object->reentries;
  object->reentries = 0;
  release(object);
  self->block(self->isNotified, nanoseconds);

  // A notifier takes its waiter off the list, so no notification is lost.
  pthread_mutex_lock(&queue.mutex);
  ThreadState **link = findLink(queue, self);
  bool wasNotified = !*link;
  if (!wasNotified)
    *link = self->nextWaiter;
  self->awaited = nullptr;
  pthread_mutex_unlock(&queue.mutex);
  acquire(object);
  object->reentries = reentries;
  return wasNotified;
}

void jvmNotifyOn(Object *object, int32_t all) {
  if (!jvmHoldsLock(object))
    jvmNotLockOwner();
  Queue &queue = getQueue(object);
  pthread_mutex_lock(&queue.mutex);
  for (ThreadState **link = &queue.waiters; *link;) {
    ThreadState *waiter = *link;
    if (waiter->awaited != object) {
      link = &waiter->nextWaiter;
      continue;
    }
    *link = waiter->nextWaiter;
    waiter->wake(waiter->isNotified);
    if (!all)
      break;
  }
  pthread_mutex_unlock(&queue.mutex);
}
