//===- TextTest.cpp - Java strings as bytes -------------------------------===//

#include "jvm/Support/Text.h"

#include <gtest/gtest.h>
#include <random>

using namespace mlir::jvm;
using namespace std::string_literals;

TEST(Text, NulTakesTwoBytesInAClassFile) {
  EXPECT_EQ(decodeModifiedUTF8("a\xC0\x80z"), "a\0z"s);
  EXPECT_EQ(encodeModifiedUTF8("a\0z"s), "a\xC0\x80z");
}

TEST(Text, SurrogatePairsJoinAndLoneOnesStay) {
  EXPECT_EQ(decodeModifiedUTF8("\xED\xA0\xBD\xED\xB8\x80"), "\xF0\x9F\x98\x80");
  EXPECT_EQ(decodeModifiedUTF8("\xED\xA0\xBDx"), "\xED\xA0\xBDx");
  EXPECT_EQ(toUTF16("\xF0\x9F\x98\x80"),
            (std::vector<uint16_t>{0xD83D, 0xDE00}));
}

TEST(Text, MalformedModifiedUTF8IsRefused) {
  for (const std::string &bytes :
       {"\0"s, "\x80"s, "\xC3"s, "\xE2\x82x"s, "\xF0\x9F\x98\x80"s})
    EXPECT_EQ(decodeModifiedUTF8(bytes), std::nullopt);
}

TEST(Text, AnyCodeUnitsSurviveBothEncodings) {
  std::mt19937 random(1);
  for (int round = 0; round < 2000; ++round) {
    std::vector<uint16_t> units(random() % 6);
    std::string bytes;
    for (uint16_t &unit : units) {
      unit =
          random() % 2 ? 0xD800 + random() % 0x800 : 0x800 + random() % 0xF800;
      bytes += {char(0xE0 | unit >> 12), char(0x80 | (unit >> 6 & 0x3F)),
                char(0x80 | (unit & 0x3F))};
    }
    std::string text = decodeModifiedUTF8(bytes).value_or("?");
    EXPECT_EQ(toUTF16(text), units);
    EXPECT_EQ(encodeModifiedUTF8(text), bytes);
  }
}

TEST(Text, PrintableEscapesControlsAndKeepsLetters) {
  EXPECT_EQ(printable("a\x1B[2J\n\xC3\xB6\xFF"), "a\\x1B[2J\\x0A\xC3\xB6\\xFF");
}
