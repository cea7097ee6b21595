//===- Stress.h - Collecting often, to find objects that are freed early --===//
//
// With JVM_COLLECT_EVERY=N in the environment, every Nth allocation collects
// first, and each collection overwrites the objects that it found dead. So code
// that hides a live object from the collector goes wrong at once.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_LIB_RUNTIME_STRESS_H
#define JVM_LIB_RUNTIME_STRESS_H

#include <cstdint>

/// That N, or 0. Unless it is 0, no thread has free cells.
extern uint64_t stressInterval;

/// Reads the environment.
void startStress();
/// Zeroed memory, or null.
void *allocateUnderStress(uint64_t size, bool isLeaf);

#endif // JVM_LIB_RUNTIME_STRESS_H
