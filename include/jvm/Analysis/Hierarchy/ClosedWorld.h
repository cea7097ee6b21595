//===- ClosedWorld.h - Which classes can have instances -------------------===//
//
// How closed the world is depends on what the user has given (see "How closed
// the world is" in docs/soundness.md). This settles that once, from the text of
// the class path and without following any call. The `hierarchy` pass claims
// what follows, and the points-to analyses bound their unknown objects by it.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_ANALYSIS_HIERARCHY_CLOSEDWORLD_H
#define JVM_ANALYSIS_HIERARCHY_CLOSEDWORLD_H

#include "jvm/Analysis/Program/Declarations.h"
#include "jvm/Support/ConcurrentMap.h"

namespace mlir::jvm {

/// Class hierarchy analysis (Dean, Grove and Chambers 1995), less the classes
/// that no code on the class path instantiates.
class ClosedWorld {
public:
  /// Fails if a recorded run has loaded a class that is missing.
  static llvm::Expected<std::unique_ptr<ClosedWorld>> create(Program &program);

  const Declarations &getDeclarations() const { return declarations; }
  /// Null unless the user has given a record of `jvm-trace`.
  const java::Recording *getRecording() const;
  /// The known classes of the application and its libraries.
  ArrayRef<const Class *> getClassPath() const { return classPath; }

  /// Whether a class is missing that a library could supply. None can in a
  /// package of the JDK.
  static bool isForgotten(Program &program, StringRef name);
  /// False if each use of a missing class throws.
  bool mayLoadMissing() const;
  /// Why there may be code that extends any class, as a clause with the remedy.
  /// Empty if there is none.
  StringRef getOpening() const { return opening; }
  /// Whether an instance of `type` may be of a class that is missing or that is
  /// defined at run time. That leaves aside proxies and lambdas.
  bool mayExtend(const Class &type) const {
    return !opening.empty() || extended.contains(&type);
  }
  /// Whether the JDK may make objects of the program's classes unasked, as
  /// plug-ins or as providers of its own services.
  bool hasPlugIns() const { return offersPlugIns; }
  /// Whether a dynamic proxy may implement the interface.
  bool mayProxy(const Class &type) const;

  /// The classes that an instance of `bound` can have. Nothing if they are not
  /// all known, as for most types of the JDK.
  std::optional<ArrayRef<const Class *>>
  findInstances(const Class &bound) const;

  /// Visits what that proves of the sites of a flow. Any thread may ask.
  void findClaims(const Flow &flow,
                  function_ref<void(const FlowInstr &, ClaimAttr)> visit) const;

private:
  struct Survey;

  explicit ClosedWorld(Program &program) : program(program) {}
  llvm::Error checkMissing(const Survey &survey);
  void findUnknownCode(const Survey &survey);
  void findProxies(const Survey &survey);
  void findInstantiated(const Survey &survey);

  Program &program;
  Declarations declarations;
  std::vector<const Class *> classPath;
  std::string opening;
  bool proxiesAny = false, offersPlugIns = false;
  /// Code names a missing class that a recorded run has made from bytes.
  bool definesMissing = false;
  /// With their supertypes.
  DenseSet<const Class *> extended, proxied;
  /// By supertype, outside the JDK.
  DenseMap<const Class *, std::vector<const Class *>> instances;
  /// By the bound of the receiver, the class that the call names, and its
  /// method.
  mutable ConcurrentMap<
      std::tuple<const Class *, const Class *, const Method *>, Attribute>
      callClaims;
};

} // namespace mlir::jvm

#endif // JVM_ANALYSIS_HIERARCHY_CLOSEDWORLD_H
