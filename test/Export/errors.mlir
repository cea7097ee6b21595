// RUN: rm -rf %t && split-file %s %t && cd %t
// RUN: not jvm-opt op.mlir -o out.jar 2>&1 | FileCheck %s --check-prefix=OP
// RUN: not jvm-opt type.mlir -o out.jar 2>&1 | FileCheck %s --check-prefix=TYPE
// RUN: not jvm-opt uninitialized.mlir -o out.jar 2>&1 | FileCheck %s --check-prefix=MERGE
// RUN: not jvm-translate --export-jvm metadata.mlir -o out.jar 2>&1 | FileCheck %s --check-prefix=METADATA
// RUN: not jvm-translate --export-jvm stray.mlir -o out.jar 2>&1 | FileCheck %s --check-prefix=STRAY
// RUN: not jvm-translate --export-jvm absent.mlir -o out.jar 2>&1 | FileCheck %s --check-prefix=ABSENT
// RUN: not ls out.jar*

// OP: error: A.f(I)I: cannot export 'arith.ceildivsi' on line 4: it has no equivalent in bytecode
// TYPE: error: A.f()V: cannot export 'arith.constant' on line 3: the JVM has no such type
// MERGE: error: A.f(I)V: it merges objects that are not yet initialised
// METADATA: error: class A: x: entry 1 of its metadata is not a class-file attribute
// STRAY: error: 'arith.constant' op cannot be part of a jar
// ABSENT: error: absent.mlir: No such file or directory

//--- op.mlir
jvm.class @A version 61 : 0 extends "java/lang/Object" {
  jvm.method static "f" "(I)I" {
  ^bb0(%x: i32):
    %0 = arith.ceildivsi %x, %x : i32
    jvm.return %0 : i32
  }
}

//--- type.mlir
jvm.class @A version 61 : 0 extends "java/lang/Object" {
  jvm.method static "f" "()V" {
    %0 = arith.constant 1 : i128
    jvm.return
  }
}

//--- uninitialized.mlir
jvm.class @A version 61 : 0 extends "java/lang/Object" {
  jvm.method static "f" "(I)V" {
  ^bb0(%x: i32):
    %0 = jvm.new "java/lang/Object"
    %1 = jvm.new "java/lang/Object"
    %2 = arith.trunci %x : i32 to i1
    %3 = arith.select %2, %0, %1 : !jvm.ref
    jvm.invoke special "java/lang/Object"::"<init>" "()V" (%3)
    jvm.return
  }
}

//--- metadata.mlir
jvm.class @A version 61 : 0 extends "java/lang/Object" {
  jvm.field "x" "I" {metadata = [{Deprecated = {}}, {Signature = 4}]}
}

//--- stray.mlir
%0 = arith.constant 1 : i32
