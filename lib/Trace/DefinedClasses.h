//===- DefinedClasses.h - The classes that one JVM made from bytes --------===//

#ifndef JVM_LIB_TRACE_DEFINEDCLASSES_H
#define JVM_LIB_TRACE_DEFINEDCLASSES_H

#include "llvm/ADT/StringSet.h"
#include "llvm/Support/JSON.h"

#include <set>

namespace mlir::jvm::trace {

/// Sums up what those classes extend and touch, in terms of other classes.
/// Names are internal ones. Classes that share a name count together.
class DefinedClasses {
public:
  /// Reads a class file, and gives its name. `definer` is a class's name.
  llvm::Expected<std::string> add(llvm::StringRef bytes,
                                  llvm::StringRef definer);
  /// The class itself or, if it was defined at run time, the nearest of its
  /// definers that was not.
  llvm::StringRef getOrigin(llvm::StringRef name) const;
  /// For each definer, the classes that its classes name.
  const llvm::StringMap<llvm::StringSet<>> &getNamed() const {
    return namedClasses;
  }
  /// Says that a name also belongs to an ordinary class, so it is not left out.
  void addOrdinary(llvm::StringRef name) { ordinary.insert(name); }

  bool empty() const { return classes.empty(); }
  /// Whether only classes that were defined at run time have this name.
  bool isTransient(llvm::StringRef name) const {
    return classes.contains(name) && !ordinary.contains(name);
  }
  /// The interface itself or, if it is transient, the nearest that are not.
  std::set<std::string> getLastingInterfaces(llvm::StringRef name) const;
  /// Adds to the lists of a `definedClasses` object.
  void summarize(llvm::json::Object &summary) const;

private:
  struct Class {
    /// The superclass comes first.
    std::vector<std::string> supertypes;
    /// Its fields and the methods that have code, as `f:I` and `m(I)V`.
    llvm::StringSet<> members;
  };

  /// Adds the nearest lasting classes from which `name` may inherit `member`.
  void findOwners(llvm::StringRef name, llvm::StringRef member,
                  llvm::StringSet<> &seen, std::set<std::string> &owners) const;
  std::set<std::string>
  getOwners(llvm::StringRef name, llvm::StringRef member,
            const llvm::StringMap<llvm::StringSet<>> &subtypes) const;

  llvm::StringMap<std::vector<Class>> classes;
  llvm::StringMap<std::string> definers;
  llvm::StringMap<llvm::StringSet<>> namedClasses;
  llvm::StringSet<> ordinary, lambdaInterfaces;
  /// Each is a class and a member.
  std::set<std::pair<std::string, std::string>> methods, fields;
  bool hasNatives = false;
};

/// The dotted form of an internal name, or of a member, as valid UTF-8.
std::string toJSONName(llvm::StringRef name, llvm::StringRef member = "");

} // namespace mlir::jvm::trace

#endif // JVM_LIB_TRACE_DEFINEDCLASSES_H
