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

/// Takes the line end at the front of `text`, if there is one.
static bool takeLineEnd(StringRef &text) {
  bool hasEnd = text.consume_front("\r");
  return text.consume_front("\n") || hasEnd;
}

static void skipRestOfLine(StringRef &text) {
  text = text.substr(text.find_first_of("\r\n"));
}

static constexpr StringLiteral blanks = " \t\f";

SmallVector<StringRef> splitLines(StringRef text) {
  SmallVector<StringRef> lines;
  while (!text.empty()) {
    lines.push_back(text.take_front(text.find_first_of("\r\n")));
    text = text.drop_front(lines.back().size());
    takeLineEnd(text);
  }
  return lines;
}

/// Takes what follows a backslash, as Java's properties and quoted arguments
/// have it, and appends what that stands for.
static void takeEscape(StringRef &text, std::string &out) {
  if (takeLineEnd(text) || text.empty()) {
    text = text.ltrim(blanks);
    return;
  }
  size_t control = StringRef("tnrf").find(text[0]);
  out += control == StringRef::npos ? text[0] : "\t\n\r\f"[control];
  text = text.drop_front();
}

/// Takes a key or value, up to the first of `ends` that is not escaped.
static std::string takePropertyText(StringRef &text, StringRef ends) {
  std::string out;
  while (!text.empty() && !ends.contains(text[0])) {
    UTF16 unit = 0;
    if (text.starts_with("\\u") && !text.substr(2, 4).getAsInteger(16, unit)) {
      std::string character;
      convertUTF16ToUTF8String(ArrayRef(unit), character);
      out += character;
      text = text.substr(6);
    } else if (text.consume_front("\\")) {
      takeEscape(text, out);
    } else {
      out += text[0];
      text = text.drop_front();
    }
  }
  return out;
}

StringMap<std::string> parseProperties(StringRef text) {
  StringMap<std::string> properties;
  while (!(text = text.ltrim(" \t\f\r\n")).empty()) {
    if (text[0] == '#' || text[0] == '!') {
      skipRestOfLine(text);
      continue;
    }
    std::string key = takePropertyText(text, "=: \t\f\r\n");
    text = text.ltrim(blanks);
    if (text.consume_front("=") || text.consume_front(":"))
      text = text.ltrim(blanks);
    properties[key] = takePropertyText(text, "\r\n");
  }
  return properties;
}

Expected<std::vector<std::string>> splitArguments(StringRef text) {
  std::vector<std::string> arguments;
  std::optional<std::string> argument;
  char quote = 0;
  for (StringRef rest = text;;) {
    // The end of the text ends a line too.
    bool isLast = rest.empty();
    char c = isLast ? '\n' : rest[0];
    if (quote && (c == '\r' || c == '\n'))
      return makeError("line " +
                       Twine(splitLines(text.drop_back(rest.size())).size()) +
                       ": the quote is not closed");
    rest = rest.substr(1);
    if (!quote && (isSpace(c) || c == '#')) {
      if (argument)
        arguments.push_back(*std::exchange(argument, std::nullopt));
      if (isLast)
        return arguments;
      if (c == '#')
        skipRestOfLine(rest);
      continue;
    }
    if (!quote && c == '\\' && (takeLineEnd(rest) || rest.empty()))
      continue;
    std::string &out = argument ? *argument : argument.emplace();
    if (quote ? c == quote : c == '"' || c == '\'') {
      quote = quote ? '\0' : c;
    } else if (c != '\\') {
      out += c;
    } else if (quote) {
      takeEscape(rest, out);
    } else {
      out += rest[0];
      rest = rest.drop_front();
    }
  }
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
