//===- JDKMethods.h - What is known of the JDK's methods ------------------===//

#ifndef JVM_LIB_ANALYSIS_PROGRAM_JDKMETHODS_H
#define JVM_LIB_ANALYSIS_PROGRAM_JDKMETHODS_H

#include "jvm/Analysis/Program/Effects.h"

namespace mlir::jvm {

struct JDKMethod {
  /// For the analyses of the open world.
  Model model = Model::None;
  /// For those of the whole program.
  Effect effect = Effect::None;
  Listing listing = Listing::None;
};

JDKMethod describeJDKMethod(StringRef owner, StringRef name,
                            StringRef descriptor);

} // namespace mlir::jvm

#endif // JVM_LIB_ANALYSIS_PROGRAM_JDKMETHODS_H
