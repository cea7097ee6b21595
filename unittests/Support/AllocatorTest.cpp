//===- AllocatorTest.cpp - Tests of the tools' malloc ---------------------===//
//
// The unit tests link the allocator, so these call it, as all the others do.
//
//===----------------------------------------------------------------------===//

#include "gtest/gtest.h"

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <random>
#include <thread>
#include <vector>

namespace {

struct Filled {
  char *bytes;
  size_t size;
  char value;

  bool isIntact() const {
    return std::all_of(bytes, bytes + size, [&](char c) { return c == value; });
  }
};

} // namespace

/// From 1 byte to well past the largest size class.
static size_t pickSize(std::mt19937 &random) {
  return 1 + random() % (size_t(2) << random() % 17);
}

TEST(AllocatorTest, BlocksDoNotOverlap) {
  std::mt19937 random(1);
  std::vector<Filled> blocks(500);
  for (unsigned step = 0; step < 10000; ++step) {
    Filled &block = blocks[random() % blocks.size()];
    size_t size = pickSize(random);
    if (step % 2) {
      block.bytes = static_cast<char *>(std::realloc(block.bytes, size));
      block.size = std::min(block.size, size);
    } else {
      EXPECT_TRUE(block.isIntact());
      std::free(block.bytes);
      block = {static_cast<char *>(std::calloc(size, 1)), size, 0};
    }
    EXPECT_TRUE(block.isIntact());
    block = {block.bytes, size, static_cast<char>(step)};
    std::memset(block.bytes, block.value, size);
  }
  for (Filled &block : blocks)
    std::free(block.bytes);
}

TEST(AllocatorTest, Aligns) {
  for (size_t alignment = 8; alignment <= 4096; alignment *= 2) {
    void *volatile block = std::aligned_alloc(alignment, 3 * alignment);
    EXPECT_EQ(reinterpret_cast<uintptr_t>(block) % alignment, 0U);
    std::free(block);
  }
}

TEST(AllocatorTest, OneThreadFreesWhatAnotherMade) {
  std::vector<Filled> blocks(20000);
  for (char round = 0; round < 4; ++round) {
    std::thread([&] {
      for (char value = round; Filled &block : blocks) {
        block = {static_cast<char *>(std::malloc(100)), 100, ++value};
        std::memset(block.bytes, block.value, block.size);
      }
    }).join();
    for (Filled &block : blocks) {
      EXPECT_TRUE(block.isIntact());
      std::free(block.bytes);
    }
  }
}
