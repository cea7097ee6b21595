//===- JDKCode.h - Which of the JDK's code is read ------------------------===//
//
// All that calls reach is read, up to the JDK's natives and its machinery for
// reflection. Those, with start-up and class loading, are the JDK's realm. So
// is the code of any object that the realm has made.
//
// The realm stands for code that does not reflect on the application, which is
// *quiet*. Where other code would go unread, the world is opened instead.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_LIB_ANALYSIS_POINTSTO_MODELS_JDKCODE_H
#define JVM_LIB_ANALYSIS_POINTSTO_MODELS_JDKCODE_H

#include "FeatureModel.h"

namespace mlir::jvm::pointsto {

class JDKCode final : public FeatureModel {
public:
  JDKCode(JavaSystem &system, JDKMode mode)
      : FeatureModel(system), mode(mode) {}

  /// The answer for a class never changes.
  bool isRead(const Class &type);
  /// Whether reading initialises the class where an instruction does.
  bool isInitializationRead(const Class &type);
  /// Whether the realm stands for a call with this effect in `host`.
  bool hidesReflection(const Method &host, Effect effect) const;
  /// `Effect::Unbounded` stands only for code that is not read.
  Effect getEffect(const Method &method);

  /// Code of this class of the JDK may run unread.
  void noteUnread(const Class &type);
  /// Once the realm may do anything, reading more would only cost time.
  void stopReading() { hasStopped = true; }

  void onStart() override;
  bool seedStatic(const Field &field, PointerId pointer) override;

private:
  JDKMode mode;
  bool hasStopped = false;
  DenseMap<const Class *, bool> readClasses;
  DenseSet<const Class *> initializedClasses;
};

} // namespace mlir::jvm::pointsto

#endif // JVM_LIB_ANALYSIS_POINTSTO_MODELS_JDKCODE_H
