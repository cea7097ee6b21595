//===- TextFile.cpp - Text as editors save it -----------------------------===//

#include "jvm/Support/TextFile.h"

#include "jvm/Support/Error.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"

using namespace llvm;

namespace mlir::jvm {

Expected<std::unique_ptr<MemoryBuffer>>
decodeTextFile(std::unique_ptr<MemoryBuffer> file) {
  StringRef text = file->getBuffer();
  std::string converted;
  if (text.starts_with(StringRef("\xFF\xFE\0\0", 4)) ||
      text.starts_with(StringRef("\0\0\xFE\xFF", 4)))
    return makeError("the text is UTF-32; save it as UTF-8");
  if (ArrayRef bytes(text.begin(), text.end()); hasUTF16ByteOrderMark(bytes)) {
    if (!convertUTF16ToUTF8String(bytes, converted))
      return makeError("malformed UTF-16");
    text = converted;
  } else if (text.size() >= 4 && !text[0] != !text[1] && !text[0] == !text[2] &&
             !text[1] == !text[3]) {
    return makeError("the text seems to be UTF-16 without a byte-order mark; "
                     "save it as UTF-8");
  } else if (!text.starts_with("\xEF\xBB\xBF")) {
    return file;
  }
  while (text.consume_front("\xEF\xBB\xBF"))
    ;
  return MemoryBuffer::getMemBufferCopy(text, file->getBufferIdentifier());
}

SmallVector<StringRef> splitLines(StringRef text) {
  SmallVector<StringRef> lines;
  while (!text.empty()) {
    lines.push_back(text.take_front(text.find_first_of("\r\n")));
    text = text.drop_front(lines.back().size());
    text.consume_front("\r");
    text.consume_front("\n");
  }
  return lines;
}

/// The length of the first token, which is one character unless it is a string,
/// a comment, an arrow, or the name of an alias.
static size_t measureToken(StringRef text) {
  size_t size = 1;
  if (text[0] == '"') {
    while (size < text.size() && text[size] != '"')
      size += 1 + (text[size] == '\\');
    return std::min(size + 1, text.size());
  }
  if (text[0] == '#' || text[0] == '!')
    while (size < text.size() &&
           (isAlnum(text[size]) || StringRef("$._-").contains(text[size])))
      ++size;
  if (text[0] == '/' && text.starts_with("//"))
    return std::min(text.find_first_of("\r\n"), text.size());
  return text[0] == '-' && text.starts_with("->") ? 2 : size;
}

Error checkNesting(StringRef text, unsigned limit) {
  // Each alias may double the one before, and printing spells them all out.
  constexpr uint64_t maxAliasGrowth = uint64_t(64) << 20;
  struct Extent {
    unsigned depth = 0;
    uint64_t size = 0;
  };
  DenseMap<StringRef, Extent> aliases;
  // The alias whose definition is being read, and its extent so far.
  StringRef defined;
  Extent extent;
  bool hasValue = false;
  unsigned depth = 0;
  for (StringRef rest = text; !rest.empty();) {
    StringRef token = rest.take_front(measureToken(rest));
    rest = rest.drop_front(token.size());
    char first = token[0];
    Extent part{0, token.size()};
    bool isAlias = first == '#' || first == '!';
    bool defines = isAlias && !depth && rest.ltrim().starts_with("=");
    if (defines || (first == '\n' && !depth && hasValue)) {
      if (!defined.empty())
        aliases[defined] = extent;
      defined = defines ? token : StringRef();
      extent = {};
      hasValue = false;
      continue;
    }
    if (isAlias)
      part = aliases.lookup(token);
    else if (first == '(' || first == '[' || first == '{' || first == '<')
      ++depth;
    else if (first == ')' || first == ']' || first == '}' || first == '>')
      depth -= depth != 0;
    hasValue |= !isSpace(first) && first != '=' && first != '/';
    extent.depth = std::max(extent.depth, depth + part.depth);
    extent.size += part.size;

    bool isTooDeep = extent.depth > limit;
    if (!isTooDeep &&
        (defined.empty() || extent.size <= text.size() + maxAliasGrowth))
      continue;
    size_t line = text.drop_back(rest.size()).count('\n') + 1;
    return makeError("line " + Twine(line) +
                     (isTooDeep
                          ? ": nested too deeply; the limit is " + Twine(limit)
                          : ": the alias expands to more than " +
                                Twine(maxAliasGrowth >> 20) + " MiB"));
  }
  return Error::success();
}

} // namespace mlir::jvm
