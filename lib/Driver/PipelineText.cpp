//===- PipelineText.cpp - Passes and their options, as text ---------------===//

#include "PipelineText.h"

#include "jvm/Support/Error.h"
#include "jvm/Support/Suggestion.h"
#include "mlir/Pass/PassManager.h"
#include "mlir/Pass/PassRegistry.h"

namespace mlir::jvm {

std::string spell(Pass &pass) {
  std::string text;
  llvm::raw_string_ostream os(text);
  pass.printAsTextualPipeline(os);
  return text;
}

/// Removes the text up to and including the first of `separators` that is in no
/// braces or quotes, and returns it.
static StringRef takeItem(StringRef &text, StringRef separators) {
  size_t end = 0;
  for (int depth = 0; end < text.size();) {
    char c = text[end++];
    depth += (c == '{') - (c == '}');
    if (c == '"' || c == '\'')
      end = std::min(text.find(c, end), text.size() - 1) + 1;
    else if (depth <= 0 && separators.contains(c))
      break;
  }
  StringRef item = text.take_front(end);
  text = text.drop_front(end);
  return item;
}

SmallVector<std::pair<StringRef, StringRef>> splitOptions(StringRef text) {
  text = text.split('{').second.rsplit('}').first;
  SmallVector<std::pair<StringRef, StringRef>> options;
  while (!(text = text.ltrim()).empty())
    options.push_back(takeItem(text, " \t\n").rtrim().split('='));
  return options;
}

static bool isRegistered(StringRef name) {
  return PassInfo::lookup(name) || PassPipelineInfo::lookup(name);
}

std::vector<std::string> getPassNames() {
  std::vector<std::string> names;
  for (const auto &[name, option] : llvm::cl::getRegisteredOptions())
    if (isRegistered(name))
      names.push_back(name.str());
  llvm::sort(names);
  return names;
}

/// The words that one slip of the fingers turns into `word`.
static std::vector<std::string> getNeighbours(StringRef word) {
  std::vector<std::string> words;
  for (size_t at = 0; at <= word.size(); ++at) {
    StringRef head = word.take_front(at), tail = word.substr(at);
    words.push_back((head + tail.substr(1)).str());
    words.push_back(
        (head + tail.substr(1, 1) + tail.take_front() + tail.substr(2)).str());
    for (char letter : StringRef("abcdefghijklmnopqrstuvwxyz-"))
      for (StringRef rest : {tail, tail.substr(1)})
        words.push_back((head + Twine(letter) + rest).str());
  }
  return words;
}

static llvm::Error checkOptions(StringRef name, StringRef text) {
  constexpr size_t longestOption = 40;
  OpPassManager passes;
  if (!PassInfo::lookup(name) ||
      failed(parsePassPipeline(name, passes, llvm::nulls())))
    return llvm::Error::success();
  std::string defaults = spell(*passes.begin());
  std::vector<std::string> known;
  for (auto [option, value] : splitOptions(defaults))
    known.push_back(option.str());
  // A pass does not print its empty lists, so those are found by trying.
  auto isOption = [&](StringRef option) {
    return llvm::is_contained(known, option) ||
           succeeded(passes.begin()->initializeOptions(
               (option + "={}").str(),
               [](const Twine &) { return failure(); }));
  };
  for (auto [option, value] : splitOptions(text)) {
    if (isOption(option))
      continue;
    for (std::string &word : getNeighbours(option.take_front(longestOption)))
      if (isOption(word))
        known.push_back(std::move(word));
    std::string hint = didYouMean(option, known);
    return makeError(name + ": unknown option '" + option + "'" +
                     (hint.empty() ? "; see --help=" + name.str() : hint));
  }
  return llvm::Error::success();
}

llvm::Error checkNames(StringRef pipeline) {
  while (!pipeline.empty()) {
    StringRef item = takeItem(pipeline, ",()");
    StringRef name = item.rtrim(",)").split('{').first.trim();
    // Before a parenthesis stands the name of an op.
    if (item.ends_with('(') || name.empty())
      continue;
    if (!isRegistered(name)) {
      std::string hint = didYouMean(name, getPassNames());
      return makeError("unknown pass '" + name + "'" +
                       (hint.empty() ? "; see --help" : hint));
    }
    if (llvm::Error error = checkOptions(name, item))
      return error;
  }
  return llvm::Error::success();
}

} // namespace mlir::jvm
