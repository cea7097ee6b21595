configure_file(Support/Version.h.in Support/Version.h @ONLY)

jvm_tablegen(Dialect/JVMDialect.td Dialect/JVMDialect.h.inc -gen-dialect-decls -dialect=jvm)
jvm_tablegen(Dialect/JVMDialect.td Dialect/JVMDialect.cpp.inc -gen-dialect-defs -dialect=jvm)
jvm_tablegen(Dialect/JVMTypes.td Dialect/JVMTypes.h.inc -gen-typedef-decls -typedefs-dialect=jvm)
jvm_tablegen(Dialect/JVMTypes.td Dialect/JVMTypes.cpp.inc -gen-typedef-defs -typedefs-dialect=jvm)
jvm_tablegen(Dialect/JVMClaims.td Dialect/JVMEnums.h.inc -gen-enum-decls)
jvm_tablegen(Dialect/JVMClaims.td Dialect/JVMEnums.cpp.inc -gen-enum-defs)
jvm_tablegen(Dialect/JVMClaims.td Dialect/JVMAttrs.h.inc -gen-attrdef-decls -attrdefs-dialect=jvm)
jvm_tablegen(Dialect/JVMClaims.td Dialect/JVMAttrs.cpp.inc -gen-attrdef-defs -attrdefs-dialect=jvm)
jvm_tablegen(Dialect/JVMInterfaces.td Dialect/JVMAttrInterfaces.h.inc -gen-attr-interface-decls)
jvm_tablegen(Dialect/JVMInterfaces.td Dialect/JVMAttrInterfaces.cpp.inc -gen-attr-interface-defs)
jvm_tablegen(Dialect/JVMInterfaces.td Dialect/JVMOpInterfaces.h.inc -gen-op-interface-decls)
jvm_tablegen(Dialect/JVMInterfaces.td Dialect/JVMOpInterfaces.cpp.inc -gen-op-interface-defs)
jvm_tablegen(Dialect/JVMOps.td Dialect/JVMOps.h.inc -gen-op-decls)
jvm_tablegen(Dialect/JVMOps.td Dialect/JVMOps.cpp.inc -gen-op-defs)

jvm_tablegen(Analysis/MustAlias/Passes.td Analysis/MustAlias/Passes.h.inc
             -gen-pass-decls -name=JVMMustAlias)
jvm_tablegen(Analysis/Defensive/Passes.td Analysis/Defensive/Passes.h.inc
             -gen-pass-decls -name=Defensive)
jvm_tablegen(Analysis/Hierarchy/Passes.td Analysis/Hierarchy/Passes.h.inc
             -gen-pass-decls -name=Hierarchy)
jvm_tablegen(Analysis/PointsTo/Passes.td Analysis/PointsTo/Passes.h.inc
             -gen-pass-decls -name=PointsTo)
jvm_tablegen(Analysis/SideEffects/Passes.td Analysis/SideEffects/Passes.h.inc
             -gen-pass-decls -name=SideEffects)
jvm_tablegen(Analysis/Constraints/Passes.td Analysis/Constraints/Passes.h.inc
             -gen-pass-decls -name=ConstraintPTA)
jvm_tablegen(Analysis/Demand/Passes.td Analysis/Demand/Passes.h.inc
             -gen-pass-decls -name=Demand)
jvm_tablegen(Transforms/Passes.td Transforms/Passes.h.inc -gen-pass-decls -name=JVMTransforms)
jvm_tablegen(Link/Passes.td Link/Passes.h.inc -gen-pass-decls -name=JVMLink)
jvm_tablegen(Target/Native/Passes.td Target/Native/Passes.h.inc -gen-pass-decls -name=JVMNative)

# The dialect's reference. A test holds docs/dialect-reference.md against it.
jvm_tablegen(Dialect/JVMOps.td dialect-reference.md -gen-dialect-doc -dialect=jvm)
add_custom_target(jvm-docs
  COMMAND "${CMAKE_COMMAND}" -E copy "${CMAKE_CURRENT_BINARY_DIR}/dialect-reference.md"
          "${PROJECT_SOURCE_DIR}/docs/dialect-reference.md"
  DEPENDS jvm-generated)
