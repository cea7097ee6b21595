//===- JavaConstraints.h - The constraints of a Java program --------------===//
//
// Turns flows, and the models of start-up, natives, reflection and unknown
// code, into a constraint system, and says what each of its ids stands for.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_ANALYSIS_POINTSTO_JAVACONSTRAINTS_H
#define JVM_ANALYSIS_POINTSTO_JAVACONSTRAINTS_H

#include "jvm/Analysis/Hierarchy/ClosedWorld.h"
#include "jvm/Analysis/PointsTo/Constraints.h"
#include "jvm/Analysis/PointsTo/JDKMode.h"
#include "llvm/ADT/BitVector.h"

namespace mlir::jvm {

struct JavaObject {
  enum Kind : uint8_t {
    /// Made by `method` at `bci`.
    Allocated,
    /// Made by reflection or deserialization.
    Reflective,
    /// The arrays of this class with the constant length 0.
    EmptyArray,
    /// All the strings, boxes, primitive arrays or JDK exceptions of a class,
    /// or the objects of a final class that the JDK makes.
    Merged,
    /// A string constant, `Class`, `Method`, `Constructor` or `Field`.
    Symbol,

    // For the rest, `type` is only a bound.

    /// Made by code of the JDK that is not read. Its class is the JDK's.
    UnknownJDK,
    /// A dynamic proxy, which may implement any interface.
    Proxy,
    /// No object has this kind: reflection gives the objects that fit.
    Unresolved,
    /// Of a class that is missing or generated.
    Unknown,
  };

  Kind kind;
  const Class *type;
  const Method *method = nullptr;
  int32_t bci = -1;
  /// The class that a symbol names or is a member of; null for any.
  const Class *subject = nullptr;

  bool hasKnownClass() const { return kind < UnknownJDK; }
};

struct JavaBody {
  enum Kind : uint8_t {
    /// Start-up, and all that unknown code does with what it has been given.
    Root,
    /// Initialises `type`.
    Initializer,
    /// The code of `method`, or its summary.
    Code,
    /// `method` with no statements, because its caller has them.
    Stub,
    /// `method` as the JDK calls it, or a JDK override of it.
    UnreadJDK,
    /// An override of `method` in missing, native or generated code.
    Unknown,
  };

  Kind kind;
  const Method *method = nullptr;
  const Class *type = nullptr;
  /// Null unless the method's code was read.
  const Flow *flow = nullptr;
  /// The pointer of each reference of the flow; none if it is always null.
  /// Copies share a pointer.
  std::vector<PointerId> variables;
  /// The blocks of the flow that can run. The others have no statements.
  llvm::BitVector liveBlocks;
};

class JavaConstraints : public ConstraintSystem {
public:
  /// Each entry is `main`, `library` for the public API, or a method such as
  /// `a.B.run` or `a.B.run(I)V`.
  static llvm::Expected<std::unique_ptr<JavaConstraints>>
  create(Program &program, ArrayRef<std::string> entries,
         JDKMode mode = JDKMode::Read);

  Program &getProgram() const { return program; }
  const ClosedWorld &getWorld() const { return *world; }
  /// Whether code that is not in sight calls the entry points. It may extend
  /// any class, whatever the world says.
  bool hasUnknownCallers() const { return unknownCallers; }
  /// The first code that may use every member of every class; else empty.
  StringRef getOpening() const { return openingCause; }
  /// With `JDKMode::Summary`, a class that is not read though it may reflect on
  /// the application. If there is one, a solution proves nothing.
  const Class *getOmission() const { return omission; }
  const JavaObject &describe(ObjectId id) const {
    return javaObjects[id.index()];
  }
  const JavaBody &describe(BodyId id) const { return javaBodies[id.index()]; }
  /// The field, or null for the elements of an array.
  const Field *describe(SlotId id) const { return slotFields[id.index()]; }
  /// The tested type, or null for a filter that only drops objects which
  /// others in the target stand for.
  const Class *describe(FilterId id) const { return filterTypes[id.index()]; }
  /// The bytecode offset of a call; -1 if a model made it.
  int32_t getBci(CallId id) const { return callOrigins[id.index()].bci; }
  /// Whether no invoke instruction stands for the call.
  bool isImplicit(CallId id) const {
    return callOrigins[id.index()].isImplicit;
  }
  /// Such as `new a.B in a.C.m()V@12` or `unknown java.util.List`.
  std::string getName(ObjectId id) const;

  /// The `Code` body of a method; none if nothing calls it.
  virtual BodyId findBody(const Method &method) const = 0;
  /// None if the variable is always null or its method is not reached.
  PointerId getPointer(const Method &method, VarId var) const;

  /// The application's reflective ops whose subject is not known, and why.
  ArrayRef<std::pair<Operation *, StringRef>> getUnresolved() const {
    return unresolved.getArrayRef();
  }

protected:
  explicit JavaConstraints(Program &program) : program(program) {}

  Program &program;
  std::unique_ptr<ClosedWorld> world;
  bool unknownCallers = false;
  std::string openingCause;
  const Class *omission = nullptr;
  std::deque<JavaObject> javaObjects;
  std::deque<JavaBody> javaBodies;
  std::vector<const Field *> slotFields;
  std::vector<const Class *> filterTypes;
  struct CallOrigin {
    int32_t bci = -1;
    bool isImplicit = true;
  };
  std::vector<CallOrigin> callOrigins;
  llvm::SetVector<std::pair<Operation *, StringRef>> unresolved;
};

} // namespace mlir::jvm

#endif // JVM_ANALYSIS_POINTSTO_JAVACONSTRAINTS_H
