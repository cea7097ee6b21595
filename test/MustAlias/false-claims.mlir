// check-claims reports a planted licence of each type, and lets the true ones pass.

// RUN: jvm-opt --pass-pipeline=check-claims --verify-each %s -o %t.jar
// RUN: not %java -cp %t.jar A 2>&1 | FileCheck %s --check-prefix=HALT
// RUN: %java -Djvmopt.keepGoing=true -cp %t.jar A 2>&1 \
// RUN:   | FileCheck %s --implicit-check-not=violated

// HALT: violated claim in A.main([Ljava/lang/String;)V at 2
// HALT-NOT: violated

#proof = #jvm.proof<"planted" open>
jvm.class public super @A version 61 : 0 extends "java/lang/Object" {
  jvm.field static "i" "I"
  jvm.field static "j" "J"
  jvm.field static "f" "F"
  jvm.field static "d" "D"
  jvm.field static "o" "Ljava/lang/Object;"

  jvm.method public static "main" "([Ljava/lang/String;)V" {
  ^bb0(%args: !jvm.ref):
    %0 = jvm.getstatic "A"::i "I" at 0 claims [#jvm.replaceable<with 0 : i32 among 7 by #proof>]
    %one = arith.constant 1 : i32
    jvm.putstatic "A"::i "I" = %one at 1
    // CHECK: violated claim in A.main([Ljava/lang/String;)V at 2
    // CHECK-NEXT: claim: barring a data race, the load gives an earlier value
    // CHECK-NEXT: by: planted
    // CHECK-NEXT: seen: 1 in place of 0
    %1 = jvm.getstatic "A"::i "I" at 2 claims [#jvm.replaceable<with #jvm.value<result 0 at 0> among 7 by #proof>]
    // CHECK: violated claim in {{.*}} at 3
    // CHECK: seen: 0 in place of 4294967296
    %2 = jvm.getstatic "A"::j "J" at 3 claims [#jvm.replaceable<with 4294967296 : i64 among 7 by #proof>]
    // CHECK: violated claim in {{.*}} at 4
    // CHECK: seen: 0.0 in place of -0.0
    %3 = jvm.getstatic "A"::f "F" at 4 claims [#jvm.replaceable<with -0.0 : f32 among 7 by #proof>]
    %nan = arith.constant 0x7FF8000000000000 : f64
    jvm.putstatic "A"::d "D" = %nan at 5
    %4 = jvm.getstatic "A"::d "D" at 6 claims [#jvm.replaceable<with #jvm.value<operand 0 at 5> among 7 by #proof>]
    // CHECK: violated claim in {{.*}} at 7
    // CHECK: seen: NaN in place of 2.0
    %5 = jvm.getstatic "A"::d "D" at 7 claims [#jvm.replaceable<with 2.0 : f64 among 7 by #proof>]
    // CHECK: violated claim in {{.*}} at 8
    // CHECK: seen: null in place of [Ljava.lang.String;@
    jvm.try {
      %6 = jvm.getstatic "A"::o "Ljava/lang/Object;" at 8 claims [#jvm.replaceable<with #jvm.value<parameter 0> among 7 by #proof>]
      jvm.yield %6 : !jvm.ref
    } to ^done catch any ^failed
  ^done(%loaded: !jvm.ref):
    jvm.return
  ^failed(%error: !jvm.ref):
    jvm.throw %error at 9
  }
}
