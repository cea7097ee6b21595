//===- Hierarchy.h - Loading classes (JVMS 5.3) ---------------------------===//

#ifndef JVM_JAVA_HIERARCHY_H
#define JVM_JAVA_HIERARCHY_H

#include "jvm/ClassFile/ClassPath.h"
#include "jvm/Java/Application.h"

namespace mlir::jvm::java {

/// What a name means if both the application and the JDK have such a class. On
/// the class path the JDK's wins; as a patch of its module, the application's.
/// There is no doubt only if the application is that module.
enum class Namesake : uint8_t {
  /// The application's class, as unknown code. This is right for analyses.
  Unknown,
  /// The JDK's class, which is what the verifier sees on the class path.
  JDK,
};

/// A class and its superclasses, up to `Object` or to one that is missing.
struct Ancestry {
  SmallVector<StringRef, 8> names;
  bool isComplete() const { return names.back() == "java/lang/Object"; }
};

/// The classes of an application, its libraries and the JDK. Each is read and
/// linked with its supertypes when it is first asked for, on any thread; asking
/// again takes no lock. Names are internal names or array descriptors.
class Hierarchy {
public:
  /// The class path must outlive the hierarchy.
  Hierarchy(std::unique_ptr<Application> application,
            const ClassPath &classPath, Namesake namesake = Namesake::Unknown);
  ~Hierarchy();

  /// Why the JVM could not load the application, and the class at fault if
  /// there is a single one.
  struct Fault {
    std::string message;
    const Class *culprit;
  };
  /// Loads the whole application, whose classes and members get the first ids,
  /// in its order. If it is called at all, it must come before any query.
  std::optional<Fault> loadApplication();
  /// What `loadApplication` has loaded, known or not.
  ArrayRef<const Class *> getApplicationClasses() const;
  /// The missing supertypes of those classes.
  ArrayRef<StringRef> getMissingSupertypes() const;

  const Application &getApplication() const;
  const ClassPath &getClassPath() const;

  /// Null if it is unknown code: it or one of its supertypes is missing.
  const Class *find(StringRef name) const {
    const Class *type = findDeclared(name);
    return type && type->isKnown ? type : nullptr;
  }
  /// Also gives a class that is not known. Null if there is no readable one.
  const Class *findDeclared(StringRef name) const;
  /// The class that the verifier guarantees of a value with this descriptor, or
  /// null. It guarantees nothing of interfaces (JVMS 4.10.1.2).
  const Class *findVerifiedType(StringRef descriptor) const;

  /// These two go by what classes declare, so they see past a missing
  /// supertype as far as anyone can. They take no arrays.
  Ancestry getAncestry(StringRef name) const;
  bool isDeclaredSubtype(StringRef name, StringRef supertype) const;

  /// Adds the class of a lambda that `host` makes. No name finds it. Null if
  /// one of its interfaces is not known.
  const Class *defineLambda(ClassDeclaration declaration, const Method &host);

private:
  class Loader;
  std::unique_ptr<Loader> loader;
};

} // namespace mlir::jvm::java

#endif // JVM_JAVA_HIERARCHY_H
