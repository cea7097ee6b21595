//===- ConcurrentSetTest.cpp - Tests of ConcurrentSet ---------------------===//

#include "jvm/Support/ConcurrentSet.h"

#include "gtest/gtest.h"

#include <thread>

using namespace mlir::jvm;

static auto is(unsigned key) {
  return [key](unsigned entry) { return entry == key; };
}

TEST(ConcurrentSetTest, TellsApartEntriesWithOneHash) {
  constexpr unsigned numKeys = 100;
  ConcurrentSet<unsigned> set;
  const unsigned &first = set.insert(0, is(0), [] { return 0U; });
  for (unsigned key = 1; key < numKeys; ++key) {
    ASSERT_EQ(set.find(0, is(key)), nullptr);
    ASSERT_EQ(set.insert(0, is(key), [&] { return key; }), key);
  }
  EXPECT_EQ(first, 0U);
  unsigned sum = 0;
  set.forEach([&](unsigned entry) { sum += entry; });
  EXPECT_EQ(sum, numKeys * (numKeys - 1) / 2);
}

// An attribute that was made twice would not equal itself.
TEST(ConcurrentSetTest, MakesEachEntryOnceWhileThreadsGrowIt) {
  constexpr unsigned numThreads = 4, numKeys = 100000;
  ConcurrentSet<unsigned> set;
  std::atomic<unsigned> made = 0;
  std::array<std::thread, numThreads> threads;
  for (unsigned thread = 0; thread < numThreads; ++thread)
    threads[thread] = std::thread([&, thread] {
      for (unsigned step = 0; step < numKeys; ++step) {
        unsigned key = thread % 2 ? step : numKeys - 1 - step;
        set.insert(key, is(key), [&] {
          ++made;
          return key;
        });
      }
    });
  for (std::thread &thread : threads)
    thread.join();

  EXPECT_EQ(made, numKeys);
  for (unsigned key = 0; key < numKeys; ++key)
    ASSERT_NE(set.find(key, is(key)), nullptr);
}
