//===- Text.cpp - Java strings as bytes -----------------------------------===//

#include "jvm/Support/Text.h"

#include "llvm/ADT/StringExtras.h"

#include <algorithm>

using llvm::StringRef;

namespace mlir::jvm {

/// Removes one UTF-8 sequence from the front of `text` and returns its value.
/// Overlong forms pass, as they do in the JVM.
static std::optional<uint32_t> takeSequence(StringRef &text) {
  auto lead = static_cast<uint8_t>(text.front());
  unsigned ones = llvm::countl_one(lead);
  unsigned length = std::max(ones, 1U);
  if (ones == 1 || ones > 4 || text.size() < length)
    return std::nullopt;
  uint32_t value = lead & (0x7FU >> ones);
  for (uint8_t byte : text.slice(1, length).bytes()) {
    if ((byte & 0xC0) != 0x80)
      return std::nullopt;
    value = value << 6 | (byte & 0x3F);
  }
  if (value > 0x10FFFF)
    return std::nullopt;
  text = text.drop_front(length);
  return value;
}

static void appendSequence(std::string &out, uint32_t value) {
  if (value < 0x80) {
    out += static_cast<char>(value);
    return;
  }
  unsigned trailing = 1 + (value >= 0x800) + (value >= 0x10000);
  out += static_cast<char>((0xFF80U >> trailing) | value >> (6 * trailing));
  while (trailing--)
    out += static_cast<char>(0x80 | (value >> (6 * trailing) & 0x3F));
}

bool isPlainASCII(StringRef bytes) {
  // No early exit, so that the loop vectorizes.
  uint8_t high = 0;
  for (uint8_t byte : bytes.bytes())
    high |= byte | static_cast<uint8_t>(byte - 1);
  return high < 0x80;
}

std::optional<std::vector<uint16_t>> toUTF16(StringRef text) {
  std::vector<uint16_t> units;
  units.reserve(text.size());
  while (!text.empty()) {
    std::optional<uint32_t> value = takeSequence(text);
    if (!value)
      return std::nullopt;
    if (*value < 0x10000) {
      units.push_back(*value);
      continue;
    }
    units.push_back(0xD800 | (*value - 0x10000) >> 10);
    units.push_back(0xDC00 | (*value & 0x3FF));
  }
  return units;
}

std::optional<std::string> decodeModifiedUTF8(StringRef bytes) {
  if (llvm::any_of(bytes.bytes(), [](uint8_t b) { return !b || b >= 0xF0; }))
    return std::nullopt;
  std::optional<std::vector<uint16_t>> units = toUTF16(bytes);
  if (!units)
    return std::nullopt;
  std::string out;
  for (size_t i = 0, e = units->size(); i < e; ++i) {
    uint32_t value = (*units)[i];
    if (value >> 10 == 0x36 && i + 1 < e && (*units)[i + 1] >> 10 == 0x37)
      value = 0x10000 + ((value & 0x3FF) << 10 | ((*units)[++i] & 0x3FF));
    appendSequence(out, value);
  }
  return out;
}

std::optional<std::string> encodeModifiedUTF8(StringRef text) {
  if (isPlainASCII(text))
    return text.str();
  std::optional<std::vector<uint16_t>> units = toUTF16(text);
  if (!units)
    return std::nullopt;
  std::string out;
  for (uint16_t unit : *units) {
    if (unit)
      appendSequence(out, unit);
    else
      out += "\xC0\x80";
  }
  return out;
}

std::string toDottedName(StringRef internalName) {
  std::string name = internalName.str();
  std::ranges::replace(name, '/', '.');
  return name;
}

std::string toInternalName(StringRef dottedName) {
  std::string name = dottedName.str();
  std::ranges::replace(name, '.', '/');
  return name;
}

/// Controls, surrogates, and what ends a line or reorders the text round it.
static bool needsEscape(uint32_t value) {
  return value < 0x20 || (value >= 0x7F && value < 0xA0) ||
         value >> 11 == 0x1B || (value >= 0x2028 && value <= 0x202E) ||
         (value >= 0x2066 && value <= 0x2069);
}

std::string printable(StringRef text) {
  std::string out;
  while (!text.empty()) {
    StringRef rest = text;
    std::optional<uint32_t> value = takeSequence(rest);
    if (value && !needsEscape(*value)) {
      appendSequence(out, *value);
      text = rest;
    } else {
      out += "\\x" + llvm::toHex(text.take_front());
      text = text.drop_front();
    }
  }
  return out;
}

std::string quoteForGraphviz(StringRef text) {
  // Graphviz reads both backslash escapes and HTML entities.
  std::string out = "\"";
  for (char c : printable(text)) {
    if (c == '"' || c == '\\')
      out += '\\';
    out += c;
    if (c == '&')
      out += "amp;";
  }
  return out + '"';
}

} // namespace mlir::jvm
