//===- ModuleDescriptor.h - module-info.class (JVMS 4.7.25-26) ------------===//

#ifndef JVM_CLASSFILE_MODULEDESCRIPTOR_H
#define JVM_CLASSFILE_MODULEDESCRIPTOR_H

#include "jvm/ClassFile/ClassFile.h"

namespace mlir::jvm {

/// What a module declares. The names of packages and classes are internal ones.
struct ModuleDescriptor {
  static llvm::Expected<ModuleDescriptor> parse(const ClassFile &file);

  struct Dependence {
    std::string module;
    /// Whoever reads this module reads that one too.
    bool isTransitive = false;
    /// `requires static`: it is read only if something else has resolved it.
    bool isOptional = false;
  };
  struct QualifiedExport {
    std::string package;
    std::vector<std::string> targets;
  };
  struct Provision {
    std::string service;
    std::vector<std::string> providers;
  };

  /// Whether code in the module `user` may use `package`. An empty name stands
  /// for an unnamed module.
  bool exportsTo(llvm::StringRef package, llvm::StringRef user) const;

  std::string name;
  /// The packages that every other module may use.
  std::vector<std::string> exports;
  std::vector<QualifiedExport> qualifiedExports;
  /// The packages that are open to reflection, from any module or from some.
  std::vector<std::string> opens;
  std::vector<Dependence> dependences;
  std::vector<Provision> provisions;
  /// The `ModulePackages` attribute. Without it, the JVM scans the archive.
  std::optional<std::vector<std::string>> packages;
  /// The `ModuleMainClass` attribute, or empty.
  std::string mainClass;
};

/// The bytes of the descriptor `file` with this `ModulePackages` attribute.
llvm::Expected<std::string>
replaceModulePackages(const ClassFile &file,
                      llvm::ArrayRef<std::string> packages);

} // namespace mlir::jvm

#endif // JVM_CLASSFILE_MODULEDESCRIPTOR_H
