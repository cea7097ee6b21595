//===- DeclaredReflection.h - GraalVM's reachability metadata -------------===//
//
// What users and libraries say that reflection reaches, by names only. The
// formats are those of "Reachability Metadata" in GraalVM's reference manual:
// `reachability-metadata.json`, the older `*-config.json`, and the options in
// `native-image.properties` that name more such files.
//
// Everything errs on the side of more: conditions count as met, overloads count
// together, and exclusions are ignored. Unknown keys are skipped.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_JAVA_DECLAREDREFLECTION_H
#define JVM_JAVA_DECLAREDREFLECTION_H

#include "jvm/Java/Resources.h"

#include <array>

namespace mlir::jvm::java {

/// What is declared of a member. Each level includes those before it.
enum class DeclaredUse : uint8_t {
  None,
  /// It is in lists such as `getMethods`, as its class is declared by `type`.
  Listed,
  /// A `query` key names it: the program looks it up.
  Queried,
  /// The program calls, reads or writes it.
  Used,
};

/// One entry of the metadata. A class may have several.
struct DeclaredClass {
  enum Kind : uint8_t { Constructors, Methods, Fields };
  /// The members of one kind.
  struct Selection {
    DeclaredUse allDeclared = DeclaredUse::None, allPublic = DeclaredUse::None;
    llvm::StringMap<DeclaredUse> byName;
  };

  /// What the entry says of a member of the class, or of one that it inherits.
  DeclaredUse getUse(Kind kind, llvm::StringRef member, bool isPublic,
                     bool isInherited) const;

  /// An internal name, or the descriptor of an array.
  std::string name;
  std::array<Selection, 3> members;
  /// The accessors of its record components are used.
  bool usesRecordComponents = false;
  /// Instances are made without a constructor, by `Unsafe` or deserialization.
  bool isAllocated = false;
  /// Native code or the JVM uses the members, with no call of reflection.
  bool isUsedFromOutside = false;
  /// The user's file that has the entry. Empty for a file on the class path.
  std::string givenIn;
  /// The classes that it has as members, nestmates or permitted subclasses are
  /// found by name too.
  bool declaresRelatives = false;
};

/// What `jvm-trace` records beside GraalVM's keys, with internal names.
struct Recording {
  /// A member that generated code names.
  struct Use {
    std::string owner, name, descriptor;
  };

  /// The classes outside the JDK that the runs loaded from files.
  std::vector<std::string> loadedClasses;
  /// Those of them that were found by name or by generated code, each with a
  /// class whose code brought that about.
  std::vector<std::pair<std::string, std::string>> requests;
  /// The classes that were defined at run time, and what they extend and name.
  std::vector<std::string> definedClasses, supertypes, namedClasses;
  std::vector<Use> methods, fields;
  bool hasDefinedClasses = false;
  /// A member of a lambda's class was used by reflection.
  bool reflectsOnLambdas = false;
};

struct DeclaredReflection {
  /// Reads `META-INF/native-image` among the `resources`, the agents that the
  /// application's manifests name, and the user's files or folders `paths`.
  /// `mainClass` is an internal name, or empty.
  static llvm::Expected<DeclaredReflection>
  read(llvm::ArrayRef<Resource> resources, llvm::ArrayRef<std::string> paths,
       llvm::StringRef mainClass);

  /// Those of `resources` that a pattern selects.
  std::vector<const Resource *>
  selectResources(llvm::ArrayRef<Resource> resources) const;

  /// True if the user vouches that reflection reaches nothing else. A library's
  /// metadata never does that, not even once it is merged into an input.
  bool isComplete = false;
  /// Proxies, lambdas and serialization are here as the classes and members
  /// that they need.
  std::vector<DeclaredClass> classes;
  /// The base names of resource bundles, with slashes.
  std::vector<std::string> bundles;
  /// Regular expressions, in Java's syntax, for the names of resources.
  std::vector<std::string> resourcePatterns;
  /// What could not be followed, for the user to read.
  std::vector<std::string> warnings;
  /// The interfaces of the declared proxies.
  std::vector<std::string> proxied;
  /// Present if one of the user's `paths` is a record of `jvm-trace`.
  std::optional<Recording> recording;
};

/// Whether `ResourceBundle` may load the class for this base name, in a locale.
bool isBundleClass(llvm::StringRef className, llvm::StringRef baseName);

} // namespace mlir::jvm::java

#endif // JVM_JAVA_DECLAREDREFLECTION_H
