//===- GeneratedClasses.h - Classes that are made at run time -------------===//

#ifndef JVM_LIB_ANALYSIS_POINTSTO_MODELS_GENERATEDCLASSES_H
#define JVM_LIB_ANALYSIS_POINTSTO_MODELS_GENERATEDCLASSES_H

#include "FeatureModel.h"

namespace mlir::jvm::pointsto {

/// A dynamic proxy is code of the JDK that calls its handler. Any other class
/// that the program defines is unknown code, unless a record says what it does.
class GeneratedClasses final : public FeatureModel {
public:
  explicit GeneratedClasses(JavaSystem &system);

  /// A global with their `Class` objects, which a search by name may find.
  PointerId getClasses() const { return definedClasses; }
  /// A global with their instances, which reflection on any class may make.
  PointerId getObjects() const { return instances; }

  /// Stands for the constructors of these classes, on globals. `arity` is -1 if
  /// it is not known.
  void construct(PointerId arguments, PointerId result, int arity);

  /// Classes of any kind may have been defined.
  void defineAny();
  /// Code that is not read may make proxies.
  void exposeProxies();
  /// Those may also run the default methods of their interfaces.
  void exposeDefaults();
  /// Code that is not read gets the arguments of `construct`.
  void exposeArguments();

  void onStart() override;
  bool applyEffect(Effect effect, const Invocation &call) override;

private:
  void newProxy(const Invocation &call);
  void defineClass(const Invocation &call);

  PointerId definedClasses, instances, constructorArguments;
  bool definesClasses = false, hasProxies = false, runsDefaults = false,
       showsArguments = false;
};

} // namespace mlir::jvm::pointsto

#endif // JVM_LIB_ANALYSIS_POINTSTO_MODELS_GENERATEDCLASSES_H
