//===- Threads.cpp - Java's threads on pthreads ---------------------------===//

#include "ThreadState.h"

#include <algorithm>
#include <ctime>
#include <sys/resource.h>

#define GC_THREADS
#define GC_NO_THREAD_REDIRECTS
#include <gc/gc.h>

thread_local constinit ThreadState *currentThread = nullptr;
thread_local constinit uintptr_t jvmStackLimit = 0;
thread_local constinit void **jvmFreeCells = nullptr;
bool hasOtherThreads = false;

/// What stays free below the limit, for calls that do not recurse, the
/// collector and the unwinder.
static constexpr uint64_t stackReserve = 1 << 20;
static constexpr uint64_t defaultStackSize = 8 << 20, largestStack = 1 << 30;
static constexpr int64_t second = 1000000000;

/// A lock has 15 bits for its owner.
static constexpr unsigned numThreadNumbers = 1 << 15;
static bool isNumberTaken[numThreadNumbers];

static uint16_t takeNumber() {
  for (unsigned number = 1; number < numThreadNumbers; ++number)
    if (!__atomic_exchange_n(&isNumberTaken[number], true, __ATOMIC_ACQUIRE))
      return number;
  return 0;
}

static void releaseNumber(uint16_t number) {
  __atomic_store_n(&isNumberTaken[number], false, __ATOMIC_RELEASE);
}

ThreadState *jvmNewThread(Object *thread) {
  auto *state = static_cast<ThreadState *>(GC_malloc(sizeof(ThreadState)));
  if (!state)
    jvmOutOfMemory();
  state->thread = thread;
  pthread_mutex_init(&state->mutex, nullptr);
  pthread_condattr_t attributes;
  pthread_condattr_init(&attributes);
  pthread_condattr_setclock(&attributes, CLOCK_MONOTONIC);
  pthread_cond_init(&state->wakeUp, &attributes);
  return state;
}

ThreadState *startFirstThread(uintptr_t stackTop) {
  rlimit limit = {defaultStackSize, 0};
  getrlimit(RLIMIT_STACK, &limit);
  uint64_t size = std::min<uint64_t>(limit.rlim_cur, largestStack);
  jvmStackLimit = stackTop - size + std::min(stackReserve, size / 2);
  currentThread = jvmNewThread(nullptr);
  currentThread->number = takeNumber();
  jvmFreeCells = currentThread->freeCells;
  return currentThread;
}

ThreadState *jvmAttachThread(Object *thread) {
  currentThread->thread = thread;
  return currentThread;
}

Object *jvmCurrentThread() { return currentThread->thread; }

static void *runThread(void *argument) {
  // The collector finds the state through this slot of the stack.
  ThreadState *volatile state = static_cast<ThreadState *>(argument);
  currentThread = state;
  jvmFreeCells = state->freeCells;
  jvmStackLimit = reinterpret_cast<uintptr_t>(__builtin_frame_address(0)) -
                  state->stackSize;
  jvmRunThread(state->thread);
  releaseNumber(state->number);
  return nullptr;
}

int32_t jvmStartThread(ThreadState *state, int64_t stackSize) {
  state->number = takeNumber();
  if (!state->number)
    return false;
  state->stackSize = std::clamp<uint64_t>(std::max<int64_t>(stackSize, 0),
                                          defaultStackSize, largestStack);
  if (!hasOtherThreads)
    hasOtherThreads = true;
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
  pthread_attr_setstacksize(&attributes, state->stackSize + stackReserve);
  pthread_t thread = {};
  int error = GC_pthread_create(&thread, &attributes, runThread, state);
  pthread_attr_destroy(&attributes);
  if (error)
    releaseNumber(state->number);
  return !error;
}

void ThreadState::block(const bool &flag, int64_t nanoseconds) {
  timespec deadline = {};
  clock_gettime(CLOCK_MONOTONIC, &deadline);
  deadline.tv_nsec += nanoseconds % second;
  deadline.tv_sec += nanoseconds / second + deadline.tv_nsec / second;
  deadline.tv_nsec %= second;
  pthread_mutex_lock(&mutex);
  while (!flag && !isInterrupted)
    if (nanoseconds < 0)
      pthread_cond_wait(&wakeUp, &mutex);
    else if (pthread_cond_timedwait(&wakeUp, &mutex, &deadline))
      break;
  pthread_mutex_unlock(&mutex);
}

void ThreadState::wake(bool &flag) {
  pthread_mutex_lock(&mutex);
  flag = true;
  pthread_cond_signal(&wakeUp);
  pthread_mutex_unlock(&mutex);
}

static void clear(bool &flag) {
  pthread_mutex_lock(&currentThread->mutex);
  flag = false;
  pthread_mutex_unlock(&currentThread->mutex);
}

void jvmSleep(int64_t nanoseconds) {
  currentThread->block(currentThread->isInterrupted, nanoseconds);
}

void jvmPark(int64_t nanoseconds) {
  currentThread->block(currentThread->hasPermit, nanoseconds);
  clear(currentThread->hasPermit);
}

void jvmUnpark(ThreadState *state) { state->wake(state->hasPermit); }

void jvmInterrupt(ThreadState *state) { state->wake(state->isInterrupted); }

void jvmResetInterrupt() { clear(currentThread->isInterrupted); }
