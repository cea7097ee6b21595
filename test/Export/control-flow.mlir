// Shapes of control flow that passes make and javac does not, with frames and in an old class.
// RUN: jvm-opt %s -o %t.jar && %java -cp %t.jar Main | FileCheck %s --match-full-lines
// RUN: sed 's/version 61/version 46/' %s | jvm-opt -o %t.old.jar
// RUN: %java -cp %t.old.jar Main | FileCheck %s --match-full-lines
// RUN: javap -v -cp %t.old.jar Main | FileCheck %s --check-prefix=OLD

// RUN: not jvm-opt --main-class=Main --pass-pipeline=convert-jvm-to-llvm %s 2>&1 | FileCheck %s --check-prefix=NATIVE
// NATIVE: error: 'cf.switch' op has two cases for 3

// OLD:     major version: 46
// OLD-NOT: StackMapTable

jvm.class public @Main version 61 : 0 extends "java/lang/Object" {
  jvm.method static "print" "(I)V" {
  ^bb0(%x: i32):
    %out = jvm.getstatic "java/lang/System"::out "Ljava/io/PrintStream;"
    jvm.invoke virtual "java/io/PrintStream"::println "(I)V" (%out, %x)
    jvm.return
  }

  // Several edges from one op to one block.
  jvm.method static "parallel" "(I)V" {
  ^bb0(%x: i32):
    %one = arith.constant 1 : i32
    %two = arith.constant 2 : i32
    %odd = arith.trunci %x : i32 to i1
    cf.cond_br %odd, ^choose(%one : i32), ^choose(%two : i32)
  ^choose(%y: i32):
    cf.switch %x : i32, [default: ^done(%y : i32), 7: ^done(%x : i32), -3: ^done(%one : i32)]
  ^done(%z: i32):
    jvm.invoke static "Main"::print "(I)V" (%z)
    jvm.return
  }

  // Of two cases with one key the first counts, so nothing leads to the second's block.
  jvm.method static "repeated" "(I)V" {
  ^bb0(%x: i32):
    jvm.local "key" "I" = %x
    cf.switch %x : i32, [default: ^done, 3: ^first, 3: ^second]
  ^first:
    jvm.invoke static "Main"::print "(I)V" (%x)
    jvm.return
  ^second:
    %twice = arith.addi %x, %x : i32
    jvm.invoke static "Main"::print "(I)V" (%twice)
    cf.br ^done
  ^done:
    jvm.return
  }

  // The parameters swap places, and the old value is used after the loop.
  jvm.method static "swap" "(III)V" {
  ^bb0(%x: i32, %y: i32, %rounds: i32):
    %one = arith.constant 1 : i32
    cf.br ^loop(%x, %y, %rounds : i32, i32, i32)
  ^loop(%a: i32, %b: i32, %n: i32):
    %m = arith.subi %n, %one : i32
    %more = arith.cmpi sgt, %n, %one : i32
    cf.cond_br %more, ^loop(%b, %a, %m : i32, i32, i32), ^done
  ^done:
    %scaled = arith.muli %a, %n : i32
    jvm.invoke static "Main"::print "(I)V" (%scaled)
    jvm.return
  }

  // A handler that is also jumped to, with other values for each class.
  jvm.method static "shared" "([II)V" {
  ^bb0(%array: !jvm.ref, %index: i32):
    %ten = arith.constant 10 : i32
    %twenty = arith.constant 20 : i32
    %null = jvm.null
    jvm.try {
      %0 = jvm.array_load int %array[%index]
      jvm.yield %0 : i32
    } to ^loaded catch "java/lang/NullPointerException" ^done(%ten : i32) catch any ^done(%twenty : i32)
  ^loaded(%element: i32):
    cf.br ^done(%null, %element : !jvm.ref, i32)
  ^done(%exception: !jvm.ref, %result: i32):
    jvm.invoke static "Main"::print "(I)V" (%result)
    jvm.return
  }

  // Uses stand before their definitions, one block is dead, and references are selected.
  jvm.method static "backward" "(I)V" {
  ^bb0(%x: i32):
    cf.br ^define
  ^use:
    %length = jvm.invoke interface "java/lang/CharSequence"::length "()I" (%chosen)
    %sum = arith.addi %length, %twice : i32
    jvm.invoke static "Main"::print "(I)V" (%sum)
    jvm.return
  ^dead:
    cf.br ^use
  ^define:
    %twice = arith.addi %x, %x : i32
    %isZero = arith.cmpi eq, %twice, %x : i32
    %text = jvm.string "text"
    %buffer = jvm.new "java/lang/StringBuffer"
    jvm.invoke special "java/lang/StringBuffer"::"<init>" "()V" (%buffer)
    %chosen = arith.select %isZero, %buffer, %text : !jvm.ref
    cf.br ^use
  }

  jvm.method public static "main" "([Ljava/lang/String;)V" {
  ^bb0(%args: !jvm.ref):
    %0 = arith.constant 0 : i32
    %3 = arith.constant 3 : i32
    %4 = arith.constant 4 : i32
    %7 = arith.constant 7 : i32
    %null = jvm.null
    %array = jvm.new_array "[I" [%3]
    // CHECK:      1
    // CHECK-NEXT: 2
    // CHECK-NEXT: 7
    jvm.invoke static "Main"::parallel "(I)V" (%3)
    jvm.invoke static "Main"::parallel "(I)V" (%4)
    jvm.invoke static "Main"::parallel "(I)V" (%7)
    // CHECK-NEXT: 3
    // CHECK-NEXT: 7
    jvm.invoke static "Main"::swap "(III)V" (%3, %7, %3)
    jvm.invoke static "Main"::swap "(III)V" (%3, %7, %4)
    // CHECK-NEXT: 10
    // CHECK-NEXT: 20
    // CHECK-NEXT: 0
    jvm.invoke static "Main"::shared "([II)V" (%null, %0)
    jvm.invoke static "Main"::shared "([II)V" (%array, %7)
    jvm.invoke static "Main"::shared "([II)V" (%array, %0)
    // CHECK-NEXT: 0
    // CHECK-NEXT: 10
    jvm.invoke static "Main"::backward "(I)V" (%0)
    jvm.invoke static "Main"::backward "(I)V" (%3)
    // CHECK-NEXT: 3
    jvm.invoke static "Main"::repeated "(I)V" (%3)
    jvm.return
  }
}
