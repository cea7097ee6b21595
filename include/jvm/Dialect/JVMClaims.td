//===- JVMClaims.td - What analyses tell their clients --------------------===//

#ifndef JVM_DIALECT_JVMCLAIMS_TD
#define JVM_DIALECT_JVMCLAIMS_TD

include "jvm/Dialect/JVMAttrs.td"
include "jvm/Dialect/JVMInterfaces.td"

// From the weakest assumptions to the strongest.
def JVM_World : JVM_Enum<"World", "what unknown code may do", [
  ["Open", "open"], ["Encapsulated", "encapsulated"], ["Closed", "closed"]]>;

def JVM_InstanceAnswer : JVM_Enum<"InstanceAnswer", "result of instanceof", [
  ["Never", "never"], ["UnlessNull", "unless_null"], ["Always", "always"]]>;

class JVM_Claim<string name, string mnemo>
    : JVM_Attr<name, mnemo, [JVM_ClaimAttrInterface]>;

def JVM_ProofAttr : JVM_Attr<"Proof", "proof"> {
  let summary = "The analysis behind a claim, and what it assumes";
  let description = [{
    `"defensive-pta" open`. A trailing `drf` means that the claim also needs the
    program to be free of data races.
  }];
  let parameters = (ins "::mlir::StringAttr":$analysis,
                        EnumParameter<JVM_World>:$world, "bool":$raceFree);
  let builders = [
    AttrBuilder<(ins "::llvm::StringRef":$analysis, "World":$world,
                     CArg<"bool", "false">:$raceFree), [{
      return $_get($_ctxt, StringAttr::get($_ctxt, analysis), world, raceFree);
    }]>
  ];
  let hasCustomAssemblyFormat = 1;
  let extraClassDeclaration = [{
    bool holdsIn(World world) const { return getWorld() <= world; }
  }];
}

def JVM_TargetAttr : JVM_Attr<"Target", "target"> {
  let summary = "A method that a call selects";
  let description = [{
    The method is named by its declaring class. For a lambda it is the
    implementation method, and `from` gives the method and the bytecode offset
    of the `jvm.invoke_dynamic` that makes the receiver.
  }];
  let parameters = (ins "MemberAttr":$method,
                        OptionalParameter<"MemberAttr">:$lambdaHost,
                        "unsigned":$lambdaBci);
  let hasCustomAssemblyFormat = 1;
  let genVerifyDecl = 1;
  let extraClassDeclaration = [{
    bool isLambda() const { return static_cast<bool>(getLambdaHost()); }
  }];
}

def JVM_Coverage : JVM_Enum<"Coverage", "how much a target list covers", [
  ["Partial", "partial"], ["IfImplemented", "if_implemented"],
  ["Complete", "complete"]]>;

def JVM_TargetsAttr : JVM_Claim<"Targets", "targets"> {
  let summary = "The methods that a virtual or interface call selects";
  let description = [{
    - `complete`: with any receiver but null, the call links and selects one of
      the targets.
    - `if_implemented`: the same, except that the receiver may not implement the
      interface, and then the call throws `IncompatibleClassChangeError`.
    - `partial`: the call may also do anything else.
  }];
  let parameters = (ins EnumParameter<JVM_Coverage>:$coverage,
                        OptionalArrayRefParameter<"TargetAttr">:$targets,
                        "ProofAttr":$proof);
  let assemblyFormat = "`<` $coverage ` ` `[` (`]`) : ($targets^ `]`)? `by` $proof `>`";
}

def JVM_ContextTargetsAttr : JVM_Claim<"ContextTargets", "context_targets"> {
  let summary = "All the targets of a call in one calling context";
  let description = [{
    The callers are call sites as `a.B.m()V@12`, outermost first. The claim
    says nothing about other callers, so no transformation acts on it.
  }];
  let parameters = (ins ArrayRefParameter<"TargetAttr">:$targets,
                        ArrayRefParameter<"::mlir::StringAttr">:$callers,
                        "ProofAttr":$proof);
  let assemblyFormat = "`<` `[` $targets `]` `under` ` ` `[` $callers `]` `by` $proof `>`";
}

def JVM_UnprovedAttr : JVM_Claim<"Unproved", "unproved"> {
  let summary = "Why an analysis proved nothing here";
  let description = [{
    It claims nothing of the program. The culprit is the field or method where
    the proof was lost.
  }];
  let parameters = (ins "::mlir::StringAttr":$reason,
                        OptionalParameter<"MemberAttr">:$culprit,
                        "ProofAttr":$proof);
  let assemblyFormat = "`<` $reason (`in` $culprit^)? `by` $proof `>`";
}

def JVM_SafeCastAttr : JVM_Claim<"SafeCast", "safe_cast"> {
  let summary = "The cast throws nothing";
  let parameters = (ins "ProofAttr":$proof);
  let assemblyFormat = "`<` `by` $proof `>`";
}

def JVM_ContextSafeCastAttr : JVM_Claim<"ContextSafeCast", "context_safe_cast"> {
  let summary = "The cast throws nothing in one calling context";
  let parameters = (ins ArrayRefParameter<"::mlir::StringAttr">:$callers,
                        "ProofAttr":$proof);
  let assemblyFormat = "`<` `under` ` ` `[` $callers `]` `by` $proof `>`";
}

def JVM_ValueRole : JVM_Enum<"ValueRole", "how a value is named", [
  ["Parameter", "parameter"], ["Operand", "operand"], ["Result", "result"]]>;

def JVM_ValueNameAttr : JVM_Attr<"ValueName", "value"> {
  let summary = "An SSA value of the enclosing method";
  let description = [{
    `parameter 0` is the first argument of the entry block. `operand 1 at 7` and
    `result 0 at 4` belong to the op with that bytecode offset, and name nothing
    unless exactly one op has it.
  }];
  let parameters = (ins EnumParameter<JVM_ValueRole>:$role, "unsigned":$index,
                        DefaultValuedParameter<"int32_t", "-1">:$bci);
  let assemblyFormat = "`<` $role $index (`at` $bci^)? `>`";
}

def JVM_ReplaceableAttr : JVM_Claim<"Replaceable", "replaceable"> {
  let summary = "A licence to replace the result of a load or call";
  let description = [{
    The result may be replaced by `earlier`, a `#jvm.value` or a constant. A
    load may then be erased; a call must stay.

    This is not a fact about the op. While a load stays, another thread can make
    it give something else. One licence may also rest on the use of another, so
    the `count` licences of a method are used all together or not at all.
  }];
  let parameters = (ins "::mlir::Attribute":$earlier, "unsigned":$count,
                        "ProofAttr":$proof);
  let assemblyFormat = "`<` `with` $earlier `among` $count `by` $proof `>`";
}

def JVM_InstanceAttr : JVM_Claim<"Instance", "instance"> {
  let summary = "The `instanceof` throws nothing, and its answer is known";
  let parameters = (ins EnumParameter<JVM_InstanceAnswer>:$answer,
                        "ProofAttr":$proof);
  let assemblyFormat = "`<` $answer `by` $proof `>`";
}

def JVM_ReadOnlyAttr : JVM_Claim<"ReadOnly", "read_only"> {
  let summary = "The method modifies nothing that its callers can see";
  let description = [{
    Until it returns or throws, its thread writes no static field and no object
    that is older than the call. The JDK's own loading, linking and initialising
    of classes is left aside, as is the hash that a string caches. The method
    may still allocate, throw, synchronise or never end.
  }];
  let parameters = (ins "ProofAttr":$proof);
  let assemblyFormat = "`<` `by` $proof `>`";
}

def JVM_WritesAttr : JVM_Claim<"Writes", "writes"> {
  let summary = "All that a call writes if it returns";
  let description = [{
    On its way to a normal return the call does not synchronise. Outside the
    objects that it allocates it writes only the `fields`, and array elements if
    `elements` is true. Unless `loops` is true, it has no loop in which it could
    wait for another thread.
  }];
  let parameters = (ins OptionalArrayRefParameter<"MemberAttr">:$fields,
                        "bool":$elements, "bool":$loops, "ProofAttr":$proof);
  let assemblyFormat = [{
    `<` `[` (`]`) : ($fields^ `]`)? `elements` $elements `loops` $loops `by`
    $proof `>`
  }];
}

#endif // JVM_DIALECT_JVMCLAIMS_TD
