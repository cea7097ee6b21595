//===- ClassTable.h - Loading and linking classes (JVMS 5.3) --------------===//

#ifndef JVM_LIB_ANALYSIS_PROGRAM_CLASSTABLE_H
#define JVM_LIB_ANALYSIS_PROGRAM_CLASSTABLE_H

#include "jvm/Analysis/Program/Program.h"
#include "jvm/Support/ConcurrentMap.h"

#include <deque>

namespace mlir::jvm {

/// Owns the classes. A class is linked, with all its supertypes, before any
/// other thread can see it.
class ClassTable {
public:
  explicit ClassTable(MLIRContext *context) : context(context) {}

  /// Fails if the class path cannot be opened, or the application's hierarchy
  /// has a cycle or is too large. It opens the class path if `opened` is null.
  llvm::Error load(ModuleOp module, const Settings &settings,
                   std::unique_ptr<ClassPath> opened);

  const Class *find(StringRef name);
  /// True if there is no readable class of that name, known or not.
  bool isMissing(StringRef name);

  struct MemberSpec {
    StringRef name, descriptor;
    uint16_t flags;
  };
  /// Defines the class of a lambda, unless that is done already. The members'
  /// strings must live as long as the context.
  const Class *defineLambda(const Lambda &lambda,
                            ArrayRef<StringRef> interfaces,
                            ArrayRef<MemberSpec> fields,
                            ArrayRef<MemberSpec> methods);

  const ClassPath &getClassPath() const { return *classPath; }
  ArrayRef<const Class *> getApplication() const { return application; }
  /// The missing supertypes of the application's classes.
  ArrayRef<StringRef> getMissingSupertypes() const { return missingSupertypes; }

private:
  struct Entry {
    enum State : uint8_t { Declared, Linking, Linked };
    Class type;
    /// The superclass first. An array has its element type last.
    SmallVector<StringRef, 2> supertypes;
    State state = Declared;
  };

  Entry &create(StringRef name, uint16_t flags, Class::Origin origin);
  /// These two change nothing but the one class, and need no lock.
  void setMembers(Class &type, ArrayRef<MemberSpec> fields,
                  ArrayRef<MemberSpec> methods) const;
  void describeApplicationClass(Entry &entry) const;
  void numberMembers(Class &type);
  /// Null if it is missing. This needs no lock.
  std::unique_ptr<ClassFile> readLibraryClass(StringRef name) const;
  Entry *declareLibraryClass(std::unique_ptr<ClassFile> file);
  Entry *declareArray(StringRef name);
  Entry *declare(StringRef name);
  void link(Entry &root);
  void complete(Entry &entry);

  MLIRContext *context;
  std::unique_ptr<ClassPath> classPath;
  std::vector<const Class *> application;
  std::vector<StringRef> missingSupertypes;

  /// Guards all that follows.
  std::mutex mutex;
  std::deque<Entry> entries;
  /// Null for a missing class.
  llvm::StringMap<Entry *> byName;
  DenseMap<std::tuple<const Method *, Attribute, int32_t>, const Class *>
      lambdas;
  llvm::StringMap<uint32_t> packageIds;
  uint32_t numFields = 0, numMethods = 0;
  const Class *cyclicClass = nullptr;
  /// The supertypes of each application class, added up.
  size_t numSupertypes = 0;
};

/// The memo tables of a program.
struct Program::Tables {
  explicit Tables(MLIRContext *context) : classes(context) {}

  /// What a reference resolves to. Each part may be null.
  template <typename T> struct Resolved {
    const Class *named;
    const T *member;
    /// The class that the verifier guarantees of its value or result.
    const Class *type;
  };
  Resolved<Field> resolveField(Program &program, MemberAttr reference);
  Resolved<Method> resolveMethod(Program &program, MemberAttr reference,
                                 bool onInterface);
  /// Takes over the method's flow, and frees the one before.
  void keepFlow(const Method &method, std::unique_ptr<Flow> flow);

  ClassTable classes;
  ConcurrentMap<StringAttr, const Class *> classesByAttr;
  ConcurrentMap<StringRef, const Class *> verifiedTypes;
  ConcurrentMap<Attribute, Resolved<Field>> fields;
  ConcurrentMap<Attribute, Resolved<Method>> classMethods, interfaceMethods;

  /// By method id.
  std::vector<std::unique_ptr<Flow>> applicationFlows;
  std::mutex flowMutex;
  DenseMap<const Method *, std::unique_ptr<Flow>> otherFlows;
};

} // namespace mlir::jvm

#endif // JVM_LIB_ANALYSIS_PROGRAM_CLASSTABLE_H
