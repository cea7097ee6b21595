//===- ConcurrentMapTest.cpp - Tests of ConcurrentMap ---------------------===//

#include "jvm/Support/ConcurrentMap.h"

#include "gtest/gtest.h"

#include <thread>

using namespace mlir::jvm;

TEST(ConcurrentMapTest, KeepsTheFirstValue) {
  ConcurrentMap<unsigned, int> map;
  EXPECT_EQ(map.find(0), std::nullopt);
  EXPECT_EQ(map.insert(0, 1), 1);
  EXPECT_EQ(map.insert(0, 2), 1);
  EXPECT_EQ(map.getOrCompute(0, [] { return 3; }), 1);
  EXPECT_EQ(map.find(1), std::nullopt);
}

TEST(ConcurrentMapTest, ThreadsAgreeWhileItGrows) {
  constexpr unsigned numThreads = 4, numKeys = 20000;
  ConcurrentMap<unsigned, unsigned> map;
  std::array<std::vector<unsigned>, numThreads> seen;
  std::vector<std::thread> threads;
  threads.reserve(numThreads);
  for (unsigned thread = 0; thread < numThreads; ++thread)
    threads.emplace_back([&, thread] {
      for (unsigned key = 0; key < numKeys; ++key)
        seen[thread].push_back(
            map.getOrCompute(key, [&] { return key * numThreads + thread; }));
    });
  for (std::thread &thread : threads)
    thread.join();

  for (const std::vector<unsigned> &values : seen)
    EXPECT_EQ(values, seen.front());
  for (unsigned key = 0; key < numKeys; ++key) {
    ASSERT_EQ(map.find(key), seen.front()[key]);
    ASSERT_EQ(seen.front()[key] / numThreads, key);
  }
}
