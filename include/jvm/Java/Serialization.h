//===- Serialization.h - What object streams do to a class ----------------===//
//
// The numbers are sections of the Java Object Serialization Specification.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_JAVA_SERIALIZATION_H
#define JVM_JAVA_SERIALIZATION_H

#include "jvm/Java/Classes.h"

namespace mlir::jvm::java {

/// True also for a class that is not known, which may be.
bool maySerialize(const Class &type);

/// Whether it is an enum, whose constants are written as their names (1.12).
bool isSerializedByName(const Class &type);

/// Whether streams read and write the field directly, even if it is private or
/// final (1.5).
bool isSerializedField(const Field &field);

enum class SerializationHook : uint8_t { None, Writing, Reading };

/// When a stream may call the method because of its name (2.3, 2.5, 3.4, 3.5,
/// 3.7). The methods of `Externalizable` are ordinary overrides, and no hooks.
SerializationHook getSerializationHook(const Method &method);

/// Whether reading an object runs a constructor of its own class: it is a
/// record (1.13) or externalizable (1.11).
bool isReadByOwnConstructor(const Class &type);

/// The constructor that reading an object runs otherwise: the one without
/// parameters in the first superclass that is not serializable (3.1), or null.
const Method *findSerializationConstructor(const Class &type);

} // namespace mlir::jvm::java

#endif // JVM_JAVA_SERIALIZATION_H
