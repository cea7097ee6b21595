//===- Runtime.h - What compiled code and the runtime know of each other --===//
//
// This is the whole interface. The natives of `jdk.internal.vm.Native` are here
// too: `name` is `jvmName`, a Java `boolean` is an `int32_t`, and an array is
// the address of its elements.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_LIB_RUNTIME_RUNTIME_H
#define JVM_LIB_RUNTIME_RUNTIME_H

#include <cstdint>

/// The header of every object.
struct Object {
  uint32_t classNumber;
  /// How often the lock's owner has entered it again, and who that is. The
  /// owner itself counts what does not fit.
  uint16_t reentries, owner;
};

struct ThreadState;

extern "C" {

// The program defines these, in `jdk.internal.vm.Entry`.

/// Runs the program and gives its exit status.
int32_t jvmMain(int32_t count, char **arguments);
void jvmRunThread(Object *thread);
[[noreturn]] void jvmOutOfMemory();
[[noreturn]] void jvmNotLockOwner();

// Lowered code uses these.

/// Below this address a method must throw `StackOverflowError`.
extern thread_local constinit uintptr_t jvmStackLimit;
/// Zeroed memory. The collector does not look for pointers in a leaf.
Object *jvmAllocate(uint64_t size);
Object *jvmAllocateLeaf(uint64_t size);
/// Lists of zeroed cells, linked through their first word, for each size up to
/// 256 bytes in steps of 16. Code may take one in place of calling.
extern thread_local constinit void **jvmFreeCells;
void jvmLock(Object *object);
void jvmUnlock(Object *object);
/// Unwinds to the nearest landing pad, which then calls `jvmCatch`.
[[noreturn]] void jvmThrow(Object *exception);
Object *jvmCatch();

// Natives: the heap.

void jvmCollect();
int64_t jvmHeapSize();
int64_t jvmFreeSize();
int64_t jvmMaxHeapSize();

// Natives: threads. A negative time is no limit.

Object *jvmCurrentThread();
/// Gives the first thread its `Thread` object.
ThreadState *jvmAttachThread(Object *thread);
ThreadState *jvmNewThread(Object *thread);
int32_t jvmStartThread(ThreadState *state, int64_t stackSize);
int32_t jvmHoldsLock(Object *object);
/// True if it was notified. An interrupt ends it, as it ends the next two.
int32_t jvmWaitOn(Object *object, int64_t nanoseconds);
void jvmSleep(int64_t nanoseconds);
void jvmPark(int64_t nanoseconds);
void jvmNotifyOn(Object *object, int32_t all);
void jvmUnpark(ThreadState *state);
void jvmInterrupt(ThreadState *state);
/// Forgets the interrupts so far, which the `Thread` object records too.
void jvmResetInterrupt();

// Natives: what differs between systems in the C library.

int32_t jvmErrno();
int64_t jvmClock(int32_t isMonotonic);
int32_t jvmProcessors();
char **jvmEnvironment();
int32_t jvmOpen(const char *path, int32_t flags, int32_t mode);
/// Of `path`, or of `file` if that is null. It stores the mode, the size, the
/// device and inode, the number of links, the user and group, and the times of
/// access, change of content and change of status in nanoseconds.
int32_t jvmStat(int32_t file, const char *path, int32_t followsLinks,
                int64_t *results);
int32_t jvmSetModified(const char *path, int64_t nanoseconds);
/// The bytes that can be read without waiting, or -1.
int32_t jvmAvailable(int32_t file);
/// Null at the end.
const char *jvmReadDirectory(void *directory);
}

#endif // JVM_LIB_RUNTIME_RUNTIME_H
