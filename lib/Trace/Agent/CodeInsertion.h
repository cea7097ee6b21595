//===- CodeInsertion.h - Adds instructions to a method --------------------===//

#ifndef JVM_LIB_TRACE_AGENT_CODEINSERTION_H
#define JVM_LIB_TRACE_AGENT_CODEINSERTION_H

#include "ClassBytes.h"

#include <optional>

namespace mlir::jvm::trace {

/// Instructions that do not branch, and leave the stack and locals as they are.
struct Insertion {
  std::string instructions;
  unsigned stackSlots;
  /// Whether they go before each return instruction, or at the start.
  bool isBeforeReturns;
};

/// The body of a Code attribute with the insertion made, and with its branches
/// and tables moved to match. Nothing if a branch no longer reaches.
std::optional<std::string> insertCode(std::string_view attribute,
                                      const PoolView &pool,
                                      Insertion insertion);

} // namespace mlir::jvm::trace

#endif // JVM_LIB_TRACE_AGENT_CODEINSERTION_H
