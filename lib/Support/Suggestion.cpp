//===- Suggestion.cpp - What a mistyped name may have meant ---------------===//

#include "jvm/Support/Suggestion.h"

#include "llvm/ADT/Twine.h"

#include <optional>

using llvm::StringRef;

namespace mlir::jvm {

static StringRef getLastPart(StringRef name) {
  return name.substr(name.rfind('.') + 1);
}

/// Lower is closer. Nothing if `candidate` is too far to be worth naming.
static std::optional<unsigned> measure(StringRef typed, StringRef candidate) {
  // A swap of two letters is two edits.
  size_t length = getLastPart(typed.ltrim('-')).size();
  unsigned limit = length <= 3 ? 1 : std::max<size_t>(2, length / 3);
  unsigned edits = typed.edit_distance_insensitive(candidate, true, limit);
  if (edits <= limit)
    return edits;

  StringRef tail = candidate;
  while (tail.count('.') > typed.count('.'))
    tail = tail.split('.').second;
  edits = typed.edit_distance_insensitive(tail, true, limit);
  if (edits <= limit)
    return edits + 1;
  if (length > 3 && (candidate.starts_with(typed) ||
                     getLastPart(typed) == getLastPart(candidate)))
    return limit + 2;
  return std::nullopt;
}

std::string didYouMean(StringRef typed,
                       llvm::ArrayRef<std::string> candidates) {
  std::optional<std::tuple<unsigned, size_t, StringRef>> best;
  for (StringRef candidate : candidates)
    if (std::optional<unsigned> distance = measure(typed, candidate))
      if (std::tuple score(*distance, candidate.size(), candidate);
          !best || score < *best)
        best = score;
  return best ? ("; did you mean '" + std::get<StringRef>(*best) + "'?").str()
              : "";
}

} // namespace mlir::jvm
