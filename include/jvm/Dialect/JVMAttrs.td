//===- JVMAttrs.td - Symbolic references and constants --------------------===//

#ifndef JVM_DIALECT_JVMATTRS_TD
#define JVM_DIALECT_JVMATTRS_TD

include "jvm/Dialect/JVMDialect.td"
include "mlir/IR/AttrTypeBase.td"
include "mlir/IR/EnumAttr.td"

class JVM_Attr<string name, string mnemo, list<Trait> traits = []>
    : AttrDef<JVM_Dialect, name, traits> {
  let mnemonic = mnemo;
}

// An enum whose cases count up from `base`, spelled in snake case.
class JVM_Enum<string name, string summary, list<list<string>> cases,
               int base = 0>
    : I32Enum<name, summary,
              !foreach(i, !range(cases),
                       I32EnumCase<cases[i][0], !add(i, base), cases[i][1]>)> {
  let cppNamespace = "::mlir::jvm";
}

def JVM_InvokeKind : JVM_Enum<"InvokeKind", "invoke instruction", [
  ["Virtual", "virtual"], ["Special", "special"], ["Static", "static"],
  ["Interface", "interface"]]>;

// In the order of the array instructions. `byte` covers boolean arrays too.
def JVM_ElementKind : JVM_Enum<"ElementKind", "array element type", [
  ["Int", "int"], ["Long", "long"], ["Float", "float"], ["Double", "double"],
  ["Ref", "ref"], ["Byte", "byte"], ["Char", "char"], ["Short", "short"]]>;

def JVM_NarrowKind : JVM_Enum<"NarrowKind", "small integer type", [
  ["Byte", "byte"], ["Char", "char"], ["Short", "short"]]>;

// Numbered as in JVMS 5.4.3.5.
def JVM_HandleKind : JVM_Enum<"HandleKind", "method handle kind", [
  ["GetField", "getfield"], ["GetStatic", "getstatic"],
  ["PutField", "putfield"], ["PutStatic", "putstatic"],
  ["Virtual", "virtual"], ["Static", "static"], ["Special", "special"],
  ["New", "new"], ["Interface", "interface"]], 1>;

def JVM_NullAttr : JVM_Attr<"Null", "null"> {
  let summary = "The null reference";
}

def JVM_MemberAttr : JVM_Attr<"Member", "member"> {
  let summary = "A symbolic reference to a field or method";
  let description = [{
    Ops print it without the wrapper: `"java/lang/String"::length "()I"`.
  }];
  let parameters = (ins "::mlir::StringAttr":$owner, "::mlir::StringAttr":$name,
                        "::mlir::StringAttr":$descriptor);
  let hasCustomAssemblyFormat = 1;
  let genVerifyDecl = 1;
  let extraClassDeclaration = [{
    bool isMethod() const { return getDescriptor().strref().starts_with("("); }
    /// As reports spell it: `java.lang.String.length()I`.
    std::string getDottedName() const;
  }];
}

def JVM_ClassAttr : JVM_Attr<"Class", "class"> {
  let summary = "The `Class` object of a class or array type";
  let parameters = (ins "::mlir::StringAttr":$name);
  let assemblyFormat = "`<` $name `>`";
  let genVerifyDecl = 1;
}

def JVM_MethodTypeAttr : JVM_Attr<"MethodType", "method_type"> {
  let summary = "A `MethodType` constant";
  let parameters = (ins "::mlir::StringAttr":$descriptor);
  let assemblyFormat = "`<` $descriptor `>`";
  let genVerifyDecl = 1;
}

def JVM_HandleAttr : JVM_Attr<"Handle", "handle"> {
  let summary = "A `MethodHandle` constant";
  let description = [{
    `on_interface` marks a static or special method of an interface.
  }];
  let parameters = (ins EnumParameter<JVM_HandleKind>:$kind,
                        "MemberAttr":$member, "bool":$onInterface);
  let hasCustomAssemblyFormat = 1;
  let genVerifyDecl = 1;
  let extraClassDeclaration = [{
    /// Whether the member is an `InterfaceMethodref`.
    bool namesInterfaceMethod() const {
      return getOnInterface() || getKind() == HandleKind::Interface;
    }
  }];
}

def JVM_DynamicAttr : JVM_Attr<"Dynamic", "dynamic"> {
  let summary = "A constant or call site that a bootstrap method computes";
  let description = [{
    The arguments are numbers, strings, and the constants of this dialect.
  }];
  let parameters = (ins "::mlir::StringAttr":$name,
                        "::mlir::StringAttr":$descriptor,
                        "HandleAttr":$bootstrap,
                        "::mlir::ArrayAttr":$arguments);
  let assemblyFormat = "`<` $name $descriptor `by` $bootstrap $arguments `>`";
  let genVerifyDecl = 1;
}

def JVM_DeadSiteAttr : JVM_Attr<"DeadSite", "dead_site"> {
  let summary = "A virtual call or cast in bytecode that can never run";
  let description = [{
    Such code has no ops, but reports list it. The subject is a `#jvm.member`
    or a `#jvm.class`.
  }];
  let parameters = (ins "::mlir::Attribute":$subject, "unsigned":$bci,
                        "unsigned":$line);
  let assemblyFormat = "`<` $subject `at` $bci `line` $line `>`";
  let genVerifyDecl = 1;
}

#endif // JVM_DIALECT_JVMATTRS_TD
