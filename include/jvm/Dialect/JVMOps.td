//===- JVMOps.td - Operations of the jvm dialect --------------------------===//

#ifndef JVM_DIALECT_JVMOPS_TD
#define JVM_DIALECT_JVMOPS_TD

include "jvm/Dialect/JVMClaims.td"
include "jvm/Dialect/JVMTypes.td"
include "mlir/IR/OpAsmInterface.td"
include "mlir/IR/SymbolInterfaces.td"
include "mlir/Interfaces/CallInterfaces.td"
include "mlir/Interfaces/ControlFlowInterfaces.td"
include "mlir/Interfaces/SideEffectInterfaces.td"

def ExceptionResource : Resource<"::mlir::jvm::ExceptionResource">;
def DebugResource : Resource<"::mlir::jvm::DebugResource">;
def InternResource : Resource<"::mlir::jvm::InternResource">;

class JVM_Op<string mnemonic, list<Trait> traits = []>
    : Op<JVM_Dialect, mnemonic, traits>;

def JVM_Bci : DefaultValuedProp<I32Prop, "-1">;
def JVM_Flags : IntProp<"int32_t", "access flags">;
def JVM_Claims : OptionalAttr<TypedArrayAttrBase<
    Attr<CPred<"::llvm::isa<::mlir::jvm::ClaimAttr>($_self)">>, "claims">>;

// An instruction that may throw. Throwing counts as a write, so that no stock
// pass removes, merges or moves the op.
class JVM_ThrowingOp<string mnemonic, list<MemoryEffect> effects = [],
                     list<Trait> traits = []>
    : JVM_Op<mnemonic, traits # [
        JVM_MayThrow, JVM_SiteOpInterface,
        MemoryEffects<effects # [MemWrite<ExceptionResource>]>]> {
  string site = " (`at` $bci^)? attr-dict";
  string claimedSite = " (`at` $bci^)? (`claims` $claims^)? attr-dict";
}

// Calls, class initialisers and synchronisation may touch the whole heap.
defvar anyEffect = [MemRead<DefaultResource>, MemWrite<DefaultResource>];

// MLIR's call interfaces ask for these. Java has nothing to put in them.
defvar noArgumentAttributes = [{
  ::mlir::ArrayAttr getArgAttrsAttr() { return {}; }
  ::mlir::ArrayAttr getResAttrsAttr() { return {}; }
  void setArgAttrsAttr(::mlir::ArrayAttr) {}
  void setResAttrsAttr(::mlir::ArrayAttr) {}
  ::mlir::Attribute removeArgAttrsAttr() { return {}; }
  ::mlir::Attribute removeResAttrsAttr() { return {}; }
}];

// Java decides who can reach a declaration, and a pass cannot overrule it.
defvar JVM_Symbol = DeclareOpInterfaceMethods<Symbol, [
    "getVisibility", "setVisibility"]>;

//===----------------------------------------------------------------------===//
// Declarations
//===----------------------------------------------------------------------===//

def JVM_ClassOp : JVM_Op<"class", [IsolatedFromAbove, NoTerminator, SingleBlock,
    NoRegionArguments, JVM_Symbol, SymbolTable,
    DeclareOpInterfaceMethods<SymbolUserOpInterface>]> {
  let summary = "A class or interface of the application";
  let description = [{
    Holds `jvm.field` and `jvm.method` ops in class-file order. `input` indexes
    the module's `jvm.inputs`, and `entry` is the path there if it is not the
    class name. `metadata` holds the class-file attributes that have no field
    here.

    It is the symbol table of its methods. As a symbol it is always public,
    since code can load any class by a name that it computes.

    ```mlir
    jvm.class public super @"a/B" version 61 : 0 extends "java/lang/Object" {
    }
    ```
  }];
  let arguments = (ins SymbolNameAttr:$sym_name, JVM_Flags:$flags,
                       IntProp<"int32_t">:$major_version,
                       IntProp<"int32_t">:$minor_version,
                       OptionalAttr<StrAttr>:$superclass,
                       OptionalAttr<StrArrayAttr>:$interfaces,
                       OptionalAttr<StrArrayAttr>:$permitted_subclasses,
                       OptionalAttr<StrAttr>:$nest_host,
                       OptionalAttr<StrArrayAttr>:$nest_members,
                       OptionalAttr<StrAttr>:$source_file,
                       OptionalAttr<I32Attr>:$input,
                       OptionalAttr<StrAttr>:$entry,
                       OptionalAttr<ArrayAttr>:$metadata);
  let regions = (region SizedRegion<1>:$members);
  let assemblyFormat = [{
    `` custom<Flags>($flags, "FlagOwner::Class") $sym_name
    `version` $major_version `:` $minor_version (`extends` $superclass^)?
    (`implements` $interfaces^)? (`permits` $permitted_subclasses^)?
    attr-dict-with-keyword $members
  }];
  let hasVerifier = 1;
  let hasRegionVerifier = 1;
}

def JVM_FieldOp : JVM_Op<"field", [HasParent<"ClassOp">]> {
  let summary = "A field";
  let description = [{
    ```mlir
    jvm.field static final "SIZE" "I" = 4 : i32
    ```
  }];
  let arguments = (ins StrAttr:$member_name, StrAttr:$descriptor,
                       JVM_Flags:$flags, OptionalAttr<AnyAttr>:$value,
                       OptionalAttr<ArrayAttr>:$metadata);
  let assemblyFormat = [{
    `` custom<Flags>($flags, "FlagOwner::Field") $member_name $descriptor
    (`=` $value^)? attr-dict
  }];
  let hasVerifier = 1;
}

def JVM_MethodOp : JVM_Op<"method", [IsolatedFromAbove,
    JVM_ClaimHolderOpInterface, JVM_Symbol,
    DeclareOpInterfaceMethods<CallableOpInterface>]> {
  let summary = "A method";
  let description = [{
    The entry block takes `this`, unless the method is static, and then the
    parameters. Abstract and native methods have no body.

    Its name as a symbol, such as `@"a/B.id.(I)I"`, is derived and not stored.
    The symbol is private only if `internalize` has marked it so and the world
    is closed.

    ```mlir
    jvm.method static "id" "(I)I" {
    ^bb0(%x: i32):
      jvm.return %x : i32
    }
    ```
  }];
  let arguments = (ins StrAttr:$member_name, StrAttr:$descriptor,
                       JVM_Flags:$flags, JVM_Claims:$claims,
                       OptionalAttr<TypedArrayAttrBase<JVM_DeadSiteAttr,
                                                       "sites">>:$dead_sites,
                       OptionalAttr<ArrayAttr>:$metadata);
  let regions = (region AnyRegion:$body);
  let assemblyFormat = [{
    `` custom<Flags>($flags, "FlagOwner::Method") $member_name $descriptor
    (`claims` $claims^)? attr-dict-with-keyword ($body^)?
  }];
  let hasVerifier = 1;
  let extraClassDeclaration = !strconcat([{
    bool isStatic() { return getFlags() & AccStatic; }
    /// The reference that names this method. It must stand in a class.
    MemberAttr getMember();
  }], noArgumentAttributes);
}

//===----------------------------------------------------------------------===//
// Constants and variable names
//===----------------------------------------------------------------------===//

def JVM_NullOp : JVM_Op<"null", [Pure, ConstantLike,
    DeclareOpInterfaceMethods<OpAsmOpInterface, ["getAsmResultNames"]>]> {
  let summary = "The null reference";
  let results = (outs JVM_Ref:$result);
  let assemblyFormat = "attr-dict";
  let hasFolder = 1;
}

def JVM_StringOp : JVM_Op<"string",
                          [MemoryEffects<[MemWrite<InternResource>]>]> {
  let summary = "An interned string";
  let description = [{
    The text is UTF-8, in which lone surrogates may appear. The op interns it,
    which decides what a later `String.intern` gives. So it is no constant that
    a pass may move, merge or erase.
  }];
  let arguments = (ins StrAttr:$value);
  let results = (outs JVM_Ref:$result);
  let assemblyFormat = "$value attr-dict";
  let hasVerifier = 1;
}

def JVM_LdcOp : JVM_ThrowingOp<"ldc", anyEffect> {
  let summary = "A constant that must be resolved";
  let description = "A class, method type, method handle or dynamic constant.";
  let arguments = (ins AnyAttrOf<[JVM_ClassAttr, JVM_MethodTypeAttr,
                                  JVM_HandleAttr, JVM_DynamicAttr]>:$value,
                       JVM_Bci:$bci);
  let results = (outs JVM_Value:$result);
  let assemblyFormat = "$value `->` type($result)" # site;
  let hasVerifier = 1;
}

def JVM_LocalOp : JVM_Op<"local", [MemoryEffects<[MemWrite<DebugResource>]>]> {
  let summary = "Says that a source variable now holds a value";
  let description = [{
    Debug information only, from the local variable tables.

    ```mlir
    jvm.local "count" "I" = %0
    ```
  }];
  let arguments = (ins JVM_Value:$value, StrAttr:$variable, StrAttr:$descriptor,
                       OptionalAttr<StrAttr>:$signature);
  let assemblyFormat = [{
    $variable $descriptor (`signature` $signature^)? `=` $value
    `` custom<TypeOf>(ref($descriptor), type($value)) attr-dict
  }];
  let hasVerifier = 1;
}

//===----------------------------------------------------------------------===//
// Arithmetic that differs from the arith dialect's
//===----------------------------------------------------------------------===//

class JVM_DivisionOp<string mnemonic>
    : JVM_ThrowingOp<mnemonic, [], [AllTypesMatch<["lhs", "rhs", "result"]>]> {
  let description = [{
    Throws `ArithmeticException` if `rhs` is zero. The least value divided by -1
    is itself, with remainder 0.
  }];
  let arguments = (ins JVM_Integer:$lhs, JVM_Integer:$rhs, JVM_Bci:$bci);
  let results = (outs JVM_Integer:$result);
  let assemblyFormat = "$lhs `,` $rhs `:` type($result)" # site;
  let hasFolder = 1;
}
def JVM_DivOp : JVM_DivisionOp<"div"> { let summary = "Integer division"; }
def JVM_RemOp : JVM_DivisionOp<"rem"> { let summary = "Integer remainder"; }

class JVM_ShiftOp<string mnemonic>
    : JVM_Op<mnemonic, [Pure, AllTypesMatch<["value", "result"]>]> {
  let description = "The count is taken modulo the value's width.";
  let arguments = (ins JVM_Integer:$value, I32:$count);
  let results = (outs JVM_Integer:$result);
  let assemblyFormat = "$value `,` $count `:` type($result) attr-dict";
  let hasFolder = 1;
}
def JVM_ShlOp : JVM_ShiftOp<"shl"> { let summary = "Java's `<<`"; }
def JVM_ShrOp : JVM_ShiftOp<"shr"> { let summary = "Java's `>>`"; }
def JVM_UShrOp : JVM_ShiftOp<"ushr"> { let summary = "Java's `>>>`"; }

def JVM_NarrowOp : JVM_Op<"narrow", [Pure]> {
  let summary = "A cast of an int to byte, char or short, as an int again";
  let arguments = (ins EnumProp<JVM_NarrowKind>:$kind, I32:$value);
  let results = (outs I32:$result);
  let assemblyFormat = "$kind $value attr-dict";
  let hasFolder = 1;
}

def JVM_ConvertOp : JVM_Op<"convert", [Pure]> {
  let summary = "A narrowing conversion of a float or double";
  let description = [{
    To an integer it rounds toward zero, saturates, and makes NaN zero. From
    `f64` to `f32` it rounds to nearest; unlike `arith.truncf`, it is never
    merged with a rounding before it.
  }];
  let arguments = (ins AnyTypeOf<[F32, F64]>:$value);
  let results = (outs AnyTypeOf<[I32, I64, F32]>:$result);
  let assemblyFormat = "$value `:` type($value) `to` type($result) attr-dict";
  let hasFolder = 1;
  let hasVerifier = 1;
}

def JVM_CompareOp : JVM_Op<"compare", [Pure, AllTypesMatch<["lhs", "rhs"]>]> {
  let summary = "A three-way comparison, giving -1, 0 or 1";
  let description = [{
    A NaN gives -1, or 1 with `nan_greater`. A comparison that only feeds a
    branch is imported as `arith.cmpi` or `arith.cmpf` instead.
  }];
  let arguments = (ins AnyTypeOf<[I64, F32, F64]>:$lhs,
                       AnyTypeOf<[I64, F32, F64]>:$rhs, UnitAttr:$nan_greater);
  let results = (outs I32:$result);
  let assemblyFormat = [{
    (`nan_greater` $nan_greater^)? $lhs `,` $rhs `:` type($lhs) attr-dict
  }];
  let hasFolder = 1;
}

//===----------------------------------------------------------------------===//
// References and type tests
//===----------------------------------------------------------------------===//

def JVM_IsNullOp : JVM_Op<"is_null", [Pure]> {
  let summary = "Whether a reference is null";
  let arguments = (ins JVM_Ref:$value);
  let results = (outs I1:$result);
  let assemblyFormat = "$value attr-dict";
  let hasFolder = 1;
}

def JVM_SameOp : JVM_Op<"same", [Pure, Commutative]> {
  let summary = "Java's `==` on references";
  let arguments = (ins JVM_Ref:$lhs, JVM_Ref:$rhs);
  let results = (outs I1:$result);
  let assemblyFormat = "$lhs `,` $rhs attr-dict";
  let hasFolder = 1;
}

def JVM_CheckCastOp
    : JVM_ThrowingOp<"checkcast", [], [JVM_ClaimHolderOpInterface]> {
  let summary = "A cast, which null always passes";
  let arguments = (ins JVM_Ref:$value, StrAttr:$type_name, JVM_Bci:$bci,
                       JVM_Claims:$claims);
  let results = (outs JVM_Ref:$result);
  let assemblyFormat = "$value `to` $type_name" # claimedSite;
  let hasVerifier = 1;
}

def JVM_UncheckedCastOp : JVM_Op<"unchecked_cast", [
    NoMemoryEffect, JVM_SiteOpInterface, JVM_ClaimHolderOpInterface]> {
  let summary = "A cast that is known to pass";
  let description = [{
    It gives its operand and keeps the type for clients that need it. It must
    not be hoisted, because a test before it may be why it passes.
  }];
  let arguments = (ins JVM_Ref:$value, StrAttr:$type_name, JVM_Bci:$bci,
                       JVM_Claims:$claims);
  let results = (outs JVM_Ref:$result);
  let assemblyFormat = [{
    $value `to` $type_name (`at` $bci^)? (`claims` $claims^)? attr-dict
  }];
  let hasVerifier = 1;
}

def JVM_InstanceOfOp
    : JVM_ThrowingOp<"instanceof", [], [JVM_ClaimHolderOpInterface]> {
  let summary = "Java's `instanceof`";
  let description = "It throws only if the type cannot be resolved.";
  let arguments = (ins JVM_Ref:$value, StrAttr:$type_name, JVM_Bci:$bci,
                       JVM_Claims:$claims);
  let results = (outs I1:$result);
  let assemblyFormat = "$value `,` $type_name" # claimedSite;
  let hasVerifier = 1;
}

def JVM_FoldedTestOp : JVM_Op<"folded_test", [
    NoMemoryEffect, JVM_SiteOpInterface, JVM_ClaimHolderOpInterface]> {
  let summary = "Where an `instanceof` was replaced by its claimed answer";
  let description = [{
    It does nothing but keep the claims for `check-claims`, and any pass may
    erase it.
  }];
  let arguments = (ins JVM_Ref:$value, StrAttr:$type_name, JVM_Bci:$bci,
                       JVM_Claims:$claims);
  let assemblyFormat = [{
    $value `,` $type_name (`at` $bci^)? (`claims` $claims^)? attr-dict
  }];
}

//===----------------------------------------------------------------------===//
// Objects and arrays
//===----------------------------------------------------------------------===//

def JVM_NewOp : JVM_ThrowingOp<"new", anyEffect> {
  let summary = "Allocates an object, after initialising its class";
  let description = "A `jvm.invoke special` of `<init>` on the result follows.";
  let arguments = (ins StrAttr:$type_name, JVM_Bci:$bci);
  let results = (outs JVM_Ref:$result);
  let assemblyFormat = "$type_name" # site;
  let hasVerifier = 1;
}

def JVM_NewArrayOp : JVM_ThrowingOp<"new_array", [MemAlloc<DefaultResource>]> {
  let summary = "Allocates an array, with one length for each level to fill";
  let arguments = (ins StrAttr:$type_name, Variadic<I32>:$lengths,
                       JVM_Bci:$bci);
  let results = (outs JVM_Ref:$result);
  let assemblyFormat = "$type_name ` ` `[` $lengths `]`" # site;
  let hasVerifier = 1;
}

def JVM_GetFieldOp
    : JVM_ThrowingOp<"getfield", anyEffect, [JVM_ClaimHolderOpInterface]> {
  let summary = "Loads an instance field";
  let description = [{
    The field may be volatile, so the op orders other accesses as a store does.

    ```mlir
    %1 = jvm.getfield %0, "a/B"::size "I" at 4
    ```
  }];
  let arguments = (ins JVM_Ref:$object, JVM_MemberAttr:$field, JVM_Bci:$bci,
                       JVM_Claims:$claims);
  let results = (outs JVM_Value:$result);
  let assemblyFormat =
      "$object `,` custom<Field>($field, type($result))" # claimedSite;
  let hasVerifier = 1;
}

def JVM_PutFieldOp : JVM_ThrowingOp<"putfield", anyEffect> {
  let summary = "Stores to an instance field";
  let description = [{
    The value is narrowed to a boolean, byte, char or short field's type.
  }];
  let arguments = (ins JVM_Ref:$object, JVM_MemberAttr:$field, JVM_Value:$value,
                       JVM_Bci:$bci);
  let assemblyFormat =
      "$object `,` custom<Field>($field, type($value)) `=` $value" # site;
  let hasVerifier = 1;
}

def JVM_GetStaticOp
    : JVM_ThrowingOp<"getstatic", anyEffect, [JVM_ClaimHolderOpInterface]> {
  let summary = "Loads a static field, after initialising its class";
  let arguments = (ins JVM_MemberAttr:$field, JVM_Bci:$bci, JVM_Claims:$claims);
  let results = (outs JVM_Value:$result);
  let assemblyFormat = "custom<Field>($field, type($result))" # claimedSite;
  let hasVerifier = 1;
}

def JVM_PutStaticOp : JVM_ThrowingOp<"putstatic", anyEffect> {
  let summary = "Stores to a static field, after initialising its class";
  let arguments = (ins JVM_MemberAttr:$field, JVM_Value:$value, JVM_Bci:$bci);
  let assemblyFormat = "custom<Field>($field, type($value)) `=` $value" # site;
  let hasVerifier = 1;
}

def JVM_ArrayLengthOp : JVM_ThrowingOp<"array_length"> {
  let summary = "The length of an array";
  let arguments = (ins JVM_Ref:$array, JVM_Bci:$bci);
  let results = (outs I32:$result);
  let assemblyFormat = "$array" # site;
}

def JVM_ArrayLoadOp : JVM_ThrowingOp<"array_load", [MemRead<DefaultResource>],
                                     [JVM_ClaimHolderOpInterface]> {
  let summary = "Loads an array element, with null and bounds checks";
  let arguments = (ins EnumProp<JVM_ElementKind>:$kind, JVM_Ref:$array,
                       I32:$index, JVM_Bci:$bci, JVM_Claims:$claims);
  let results = (outs JVM_Value:$result);
  let assemblyFormat =
      "custom<Element>($kind, type($result)) $array `[` $index `]`" # claimedSite;
  let hasVerifier = 1;
}

def JVM_ArrayStoreOp
    : JVM_ThrowingOp<"array_store", [MemWrite<DefaultResource>]> {
  let summary = "Stores an array element, with null, bounds and type checks";
  let arguments = (ins EnumProp<JVM_ElementKind>:$kind, JVM_Ref:$array,
                       I32:$index, JVM_Value:$value, JVM_Bci:$bci);
  let assemblyFormat =
      "custom<Element>($kind, type($value)) $array `[` $index `]` `=` $value" # site;
  let hasVerifier = 1;
}

class JVM_MonitorOp<string mnemonic> : JVM_ThrowingOp<mnemonic, anyEffect> {
  let arguments = (ins JVM_Ref:$object, JVM_Bci:$bci);
  let assemblyFormat = "$object" # site;
}
def JVM_MonitorEnterOp : JVM_MonitorOp<"monitor_enter"> {
  let summary = "Locks an object";
}
def JVM_MonitorExitOp : JVM_MonitorOp<"monitor_exit"> {
  let summary = "Unlocks an object";
}

//===----------------------------------------------------------------------===//
// Calls
//===----------------------------------------------------------------------===//

def JVM_InvokeOp
    : JVM_ThrowingOp<"invoke", anyEffect, [JVM_ClaimHolderOpInterface,
        DeclareOpInterfaceMethods<CallOpInterface,
            ["resolveCallable", "resolveCallableInTable"]>]> {
  let summary = "Calls a method";
  let description = [{
    The receiver, if any, is the first argument. `on_interface` marks a static
    or special method of an interface.

    With `direct`, a virtual or interface call is devirtualized: it checks the
    receiver for null and calls that target. With `test_interface` it also
    throws `IncompatibleClassChangeError` unless the receiver implements the
    callee's interface.

    With `guarded`, it tests whether the receiver selects one of the listed
    targets and calls that directly. Any other receiver takes the virtual call,
    so the list cannot change what the op does.

    To MLIR, a static, special or direct call refers to a symbol, and any other
    is an indirect call through its receiver.

    ```mlir
    %1 = jvm.invoke virtual "a/Shape"::area "()D" (%0)
             direct <"a/Circle"::area "()D"> at 9
    ```
  }];
  let arguments = (ins EnumProp<JVM_InvokeKind>:$kind, JVM_MemberAttr:$callee,
                       Variadic<JVM_Value>:$args, UnitAttr:$on_interface,
                       OptionalAttr<JVM_TargetAttr>:$direct,
                       UnitAttr:$test_interface,
                       OptionalAttr<TypedArrayAttrBase<JVM_TargetAttr,
                                                       "targets">>:$guarded,
                       JVM_Bci:$bci, JVM_Claims:$claims);
  let results = (outs Optional<JVM_Value>:$result);
  let assemblyFormat = [{
    $kind (`on_interface` $on_interface^)?
    custom<Callee>(ref($kind), $callee, type($args), type($result))
    ` ` `(` $args `)` (`direct` $direct^)? (`test_interface` $test_interface^)?
    (`guarded` $guarded^)?
  }] # claimedSite;
  let hasVerifier = 1;
  let extraClassDeclaration = !strconcat([{
    /// True for virtual and interface calls, direct or not.
    bool isDispatched() {
      return getKind() == InvokeKind::Virtual ||
             getKind() == InvokeKind::Interface;
    }
  }], noArgumentAttributes);
}

def JVM_InvokeDynamicOp : JVM_ThrowingOp<"invoke_dynamic", anyEffect> {
  let summary = "Calls what a bootstrap method links, such as a lambda factory";
  let arguments = (ins JVM_DynamicAttr:$call_site, Variadic<JVM_Value>:$args,
                       JVM_Bci:$bci);
  let results = (outs Optional<JVM_Value>:$result);
  let assemblyFormat = [{
    custom<CallSite>($call_site, type($args), type($result)) ` ` `(` $args `)`
  }] # site;
  let hasVerifier = 1;
}

//===----------------------------------------------------------------------===//
// Terminators
//===----------------------------------------------------------------------===//

def JVM_ReturnOp : JVM_Op<"return", [Pure, Terminator, HasParent<"MethodOp">]> {
  let summary = "Returns from the method";
  let description = [{
    The value is narrowed to a boolean, byte, char or short result's type.
  }];
  let arguments = (ins Optional<JVM_Value>:$value);
  let assemblyFormat = "attr-dict ($value^ `:` type($value))?";
  let hasVerifier = 1;
}

def JVM_ThrowOp : JVM_ThrowingOp<"throw", [], [Terminator]> {
  let summary = "Throws an exception, or `NullPointerException` for null";
  let arguments = (ins JVM_Ref:$exception, JVM_Bci:$bci);
  let assemblyFormat = "$exception" # site;
}

def JVM_TryOp : JVM_Op<"try", [Terminator, RecursiveMemoryEffects,
    NoRegionArguments, HasParent<"MethodOp">,
    DeclareOpInterfaceMethods<BranchOpInterface>]> {
  let summary = "Gives one throwing op its exception edges";
  let description = [{
    The body holds at most one op that may throw, followed directly by the
    `jvm.yield`, or it ends in a `jvm.throw`. What it yields is the first
    argument of the `to` block. An exception goes to the first handler whose
    class it has, as that block's first argument; if there is none, it leaves
    the method. The operands of an edge fill the remaining arguments.

    ```mlir
    jvm.try {
      %1 = jvm.div %a, %b : i32 at 2
      jvm.yield %1 : i32
    } to ^bb1 catch "java/lang/ArithmeticException" ^bb2(%a : i32) catch any ^bb3
    ```
  }];
  // An empty catch type catches everything.
  let arguments = (ins VariadicOfVariadic<AnyType, "edge_sizes">:$edge_operands,
                       DenseI32ArrayAttr:$edge_sizes,
                       StrArrayAttr:$catch_types);
  let successors = (successor VariadicSuccessor<AnySuccessor>:$destinations);
  let regions = (region SizedRegion<1>:$body);
  let hasCustomAssemblyFormat = 1;
  let hasRegionVerifier = 1;
  let hasCanonicalizeMethod = 1;
  let extraClassDeclaration = [{
    /// The successor index of the first handler: 1, or 0 with no `to` block.
    unsigned getFirstHandlerIndex() {
      return (*this)->getNumSuccessors() - getCatchTypes().size();
    }
    /// The `to` block, or null if the body ends in a throw.
    ::mlir::Block *getNormalDest() {
      return getFirstHandlerIndex() ? (*this)->getSuccessor(0) : nullptr;
    }
    /// The op in the body that may throw, or null.
    ::mlir::Operation *getGuardedOp();
  }];
}

def JVM_YieldOp : JVM_Op<"yield", [Pure, Terminator, HasParent<"TryOp">]> {
  let summary = "Ends the body of a `jvm.try` that threw nothing";
  let arguments = (ins Optional<AnyType>:$value);
  let assemblyFormat = "attr-dict ($value^ `:` type($value))?";
}

#endif // JVM_DIALECT_JVMOPS_TD
