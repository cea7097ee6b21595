//===- JVMSyntax.h - Custom pieces of the assembly formats ----------------===//

#ifndef JVM_LIB_DIALECT_JVMSYNTAX_H
#define JVM_LIB_DIALECT_JVMSYNTAX_H

#include "jvm/Dialect/JVMOps.h"

namespace mlir::jvm {

/// `"owner"::name "descriptor"`
ParseResult parseMember(AsmParser &parser, MemberAttr &member);
void printMember(AsmPrinter &printer, MemberAttr member);

enum class FlagOwner : uint8_t { Class, Field, Method };
ParseResult parseFlags(OpAsmParser &parser, int32_t &flags, FlagOwner owner);
void printFlags(OpAsmPrinter &printer, Operation *op, int32_t flags,
                FlagOwner owner);

// The directives below print no types: descriptors imply them.

ParseResult parseTypeOf(OpAsmParser &parser, StringAttr descriptor, Type &type);
inline void printTypeOf(OpAsmPrinter &, Operation *, StringAttr, Type) {}

ParseResult parseField(OpAsmParser &parser, MemberAttr &field, Type &type);
void printField(OpAsmPrinter &printer, Operation *op, MemberAttr field, Type);

ParseResult parseElement(OpAsmParser &parser, ElementKind &kind, Type &type);
void printElement(OpAsmPrinter &printer, Operation *op, ElementKind kind, Type);

ParseResult parseCallee(OpAsmParser &parser, InvokeKind kind,
                        MemberAttr &callee, SmallVectorImpl<Type> &arguments,
                        Type &result);
void printCallee(OpAsmPrinter &printer, Operation *op, InvokeKind,
                 MemberAttr callee, TypeRange, Type);

ParseResult parseCallSite(OpAsmParser &parser, DynamicAttr &site,
                          SmallVectorImpl<Type> &arguments, Type &result);
void printCallSite(OpAsmPrinter &printer, Operation *op, DynamicAttr site,
                   TypeRange, Type);

} // namespace mlir::jvm

#endif // JVM_LIB_DIALECT_JVMSYNTAX_H
