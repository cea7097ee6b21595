//===- JavaBootstraps.h - Call sites in the model of Java -----------------===//

#ifndef JVM_DIALECT_JAVABOOTSTRAPS_H
#define JVM_DIALECT_JAVABOOTSTRAPS_H

#include "jvm/Dialect/JVMAttrs.h"
#include "jvm/Java/Bootstraps.h"

namespace mlir::jvm {

java::MemberReference getReference(MemberAttr member);

/// What the call site does. The result's strings live as long as the context.
java::SiteMeaning interpretCallSite(DynamicAttr site);

} // namespace mlir::jvm

#endif // JVM_DIALECT_JAVABOOTSTRAPS_H
