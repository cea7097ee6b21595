//===- ClassPath.h - Where library classes come from ----------------------===//

#ifndef JVM_CLASSFILE_CLASSPATH_H
#define JVM_CLASSFILE_CLASSPATH_H

#include "jvm/ClassFile/Archive.h"
#include "jvm/ClassFile/ModuleDescriptor.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/StringSet.h"

#include <deque>

namespace mlir::jvm {

/// The home of the JDK: `requested` if not empty, else `JAVA_HOME`, else that
/// of the `java` on `PATH`.
llvm::Expected<std::string> findJDK(llvm::StringRef requested);

/// The entries of a class path as a command line gives it: `A:B`. `lib/*`
/// stands for the jars in that folder, by name.
std::vector<std::string> splitClassPath(llvm::StringRef text);

/// The Java release of the JDK at `home`, such as 17.
llvm::Expected<unsigned> getJavaRelease(llvm::StringRef home);

/// The JDK and the libraries, indexed by class name. It reads no class until
/// asked, and may be used from several threads.
class ClassPath {
public:
  /// A library may be a nested jar, as `app.war!/WEB-INF/lib/a.jar`. Each is
  /// followed by those that its manifest names.
  static llvm::Expected<std::unique_ptr<ClassPath>>
  open(llvm::StringRef jdkHome, llvm::ArrayRef<std::string> libraries);

  struct Location {
    const Archive *archive;
    const ArchiveEntry *entry;
    bool inJDK;
  };

  /// Searches as the JVM's class loaders do: the JDK, then each library.
  std::optional<Location> find(llvm::StringRef className) const;
  /// Makes a class missing, as something that we cannot read comes before it.
  /// No other thread may be using the class path.
  void hide(llvm::StringRef className) { classes.erase(className); }
  /// The JDK module that owns `package`, or empty.
  llvm::StringRef getJDKModule(llvm::StringRef package) const {
    return modules.lookup(package);
  }
  /// True if a JDK module lets all code use `package`.
  bool isExported(llvm::StringRef package) const {
    return exported.contains(package);
  }

  /// The module that holds a class of the JDK or of a library. Null if the
  /// class is missing or its archive has no descriptor. A library is that
  /// module only if it is launched on the module path, which nothing here
  /// tells: what the descriptor forbids may or may not fail at run time.
  const ModuleDescriptor *getModule(llvm::StringRef className) const;
  /// The descriptor of one of `getLibraries`, or null.
  const ModuleDescriptor *getModule(const Archive &library) const {
    return libraryModules.lookup(&library);
  }
  /// The first module of this name, in the JDK or the libraries; or null.
  const ModuleDescriptor *findModule(llvm::StringRef name) const {
    return modulesByName.lookup(name);
  }
  /// False if the class is in a module that does not export its package to the
  /// module `user`. An empty name stands for an unnamed module.
  bool isExportedTo(llvm::StringRef className, llvm::StringRef user) const;
  /// True if `user` is sure to read `module`: it is that module, requires it,
  /// or requires one that passes it on with `requires transitive`.
  bool reads(const ModuleDescriptor &user, llvm::StringRef module) const;

  unsigned getRelease() const { return release; }
  /// The JDK's archives, then the libraries.
  llvm::ArrayRef<std::unique_ptr<Archive>> getArchives() const {
    return archives;
  }

  llvm::ArrayRef<std::unique_ptr<Archive>> getLibraries() const {
    return getArchives().drop_front(numJDKArchives);
  }

private:
  llvm::Error add(std::unique_ptr<Archive> opened, bool inJDK);
  llvm::Error addModule(const Location &descriptor);
  llvm::Error addJDK(llvm::StringRef home);
  llvm::Error addLibraries(llvm::ArrayRef<std::string> libraries);
  llvm::Expected<std::unique_ptr<Archive>> openLibrary(llvm::StringRef path);

  unsigned release = 0, numJDKArchives = 0;
  /// The archives that hold nested libraries, by path.
  llvm::StringMap<std::unique_ptr<Archive>> containers;
  std::vector<std::unique_ptr<Archive>> archives;
  llvm::DenseMap<llvm::StringRef, Location> classes;
  llvm::DenseMap<llvm::StringRef, llvm::StringRef> modules;
  llvm::StringSet<> exported;
  std::deque<ModuleDescriptor> descriptors;
  llvm::StringMap<const ModuleDescriptor *> modulesByName;
  llvm::DenseMap<const Archive *, const ModuleDescriptor *> libraryModules;
};

} // namespace mlir::jvm

#endif // JVM_CLASSFILE_CLASSPATH_H
