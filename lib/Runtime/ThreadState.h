//===- ThreadState.h - What the runtime keeps for each thread -------------===//

#ifndef JVM_LIB_RUNTIME_THREADSTATE_H
#define JVM_LIB_RUNTIME_THREADSTATE_H

#include "Runtime.h"

#include <pthread.h>
#include <unwind.h>

/// The entries of a monitor beyond those that its object's header can count.
struct DeepEntries {
  Object *object;
  uint64_t count;
  DeepEntries *next;
};

/// It lives in the collector's heap, so what it refers to stays alive.
struct ThreadState {
  static constexpr unsigned granule = 16, numSizes = 17;

  /// What `jvmFreeCells` points to.
  void *freeCells[numSizes];
  Object *thread, *exception;
  _Unwind_Exception unwinding;
  /// What a lock that it owns holds.
  uint16_t number;
  /// One for each monitor that it has entered so often.
  DeepEntries *deepEntries;
  uint64_t stackSize;

  /// Guards the three flags.
  pthread_mutex_t mutex;
  pthread_cond_t wakeUp;
  bool isNotified, isInterrupted, hasPermit;

  /// The object that it waits on, guarded by that object's queue.
  Object *awaited;
  ThreadState *nextWaiter;

  /// Blocks until `flag` is set, an interrupt comes or the time is up.
  void block(const bool &flag, int64_t nanoseconds);
  void wake(bool &flag);
};

extern thread_local constinit ThreadState *currentThread;
/// Until a second thread starts, locks need no atomic operations.
extern bool hasOtherThreads;

/// `stackTop` is the highest address of the first thread's stack.
void startHeap(uintptr_t stackTop);
ThreadState *startFirstThread(uintptr_t stackTop);

#endif // JVM_LIB_RUNTIME_THREADSTATE_H
