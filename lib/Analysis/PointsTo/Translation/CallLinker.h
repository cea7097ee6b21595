//===- CallLinker.h - Calls, and the bodies that they run -----------------===//

#ifndef JVM_LIB_ANALYSIS_POINTSTO_TRANSLATION_CALLLINKER_H
#define JVM_LIB_ANALYSIS_POINTSTO_TRANSLATION_CALLLINKER_H

#include "ClassIndex.h"

namespace mlir::jvm::pointsto {

class JavaSystem;

/// Makes a body for each method that is called, and selects among them for each
/// receiver (JVMS 5.4.6). This is `Lookup` in the rules of Kastrinis (2020).
class CallLinker {
public:
  CallLinker(JavaSystem &system, ClassIndex &classes)
      : system(system), classes(classes) {}

  /// A target with the callee's effect gets a body of the given kind.
  void addInvoke(const Invocation &site, const Call &call,
                 JavaBody::Kind kind = JavaBody::Code);

  /// A call from code that is not in sight, with globals for its values.
  struct RootCall {
    PointerId receiver, arguments, result;
    /// The caller may have subclasses of its own.
    bool isForeign = false;
    /// It runs this very method, whatever overrides it.
    bool asSuper = false;
  };
  /// Calls a method on those of the receivers and arguments that have fitting
  /// types. A constructor gives a new object as its result.
  void invokeFromRoot(const Method &method, const RootCall &from);

  // See `JavaConstraints`.
  BodyId select(SelectorId selector, ObjectId receiver);
  BodyId findBody(const Method &method) const {
    return bodies.lookup({&method, JavaBody::Code});
  }

private:
  struct Selector {
    Call call;
    JavaBody::Kind kind;
    /// A call meets many objects in a row, so a small table stays in the cache.
    llvm::SmallDenseMap<const Class *, BodyId, 2> selections;
  };

  BodyId getBody(const Method &method, JavaBody::Kind kind);
  BodyId selectUnknown(const Call &call, JavaBody::Kind kind, ObjectId object);

  JavaSystem &system;
  ClassIndex &classes;
  DenseMap<std::pair<const Method *, unsigned>, BodyId> bodies;
  std::deque<Selector> selectors;
  DenseMap<std::tuple<const Class *, const Method *, unsigned>, SelectorId>
      selectorIds;
};

} // namespace mlir::jvm::pointsto

#endif // JVM_LIB_ANALYSIS_POINTSTO_TRANSLATION_CALLLINKER_H
