//===- JDKMode.h - How much of the JDK is read ----------------------------===//

#ifndef JVM_ANALYSIS_POINTSTO_JDKMODE_H
#define JVM_ANALYSIS_POINTSTO_JDKMODE_H

#include <cstdint>

namespace mlir::jvm {

/// All that calls reach, or only the collections and their like.
enum class JDKMode : uint8_t { Read, Summary };

} // namespace mlir::jvm

#endif // JVM_ANALYSIS_POINTSTO_JDKMODE_H
