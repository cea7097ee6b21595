// A method's licences are used all together or not at all, and none is left.

// RUN: jvm-opt --pass-pipeline=load-elim %s | FileCheck %s --implicit-check-not=replaceable

// CHECK: claims_dropped = 8
#open = #jvm.proof<"must-alias" open>
jvm.class super @A version 61 : 0 extends "java/lang/Object" {
  jvm.field "n" "I"

  // CHECK-LABEL: "fresh"
  // CHECK: %[[FIRST:.*]] = jvm.getfield
  // CHECK-NEXT: jvm.return %[[FIRST]]
  jvm.method static "fresh" "(LA;)I" {
  ^bb0(%a: !jvm.ref):
    %0 = jvm.getfield %a, "A"::n "I" at 0
    %1 = jvm.getfield %a, "A"::n "I" at 1 claims [#jvm.replaceable<with #jvm.value<result 0 at 0> among 2 by #open>]
    %2 = jvm.getfield %a, "A"::n "I" at 2 claims [#jvm.replaceable<with #jvm.value<result 0 at 1> among 2 by #open>]
    jvm.return %2 : i32
  }

  // CHECK-LABEL: "oneNameIsGone"
  // CHECK-COUNT-3: jvm.getfield
  jvm.method static "oneNameIsGone" "(LA;)I" {
  ^bb0(%a: !jvm.ref):
    %0 = jvm.getfield %a, "A"::n "I" at 0
    %1 = jvm.getfield %a, "A"::n "I" at 1 claims [#jvm.replaceable<with #jvm.value<result 0 at 0> among 2 by #open>]
    %2 = jvm.getfield %a, "A"::n "I" at 2 claims [#jvm.replaceable<with #jvm.value<result 0 at 7> among 2 by #open>]
    jvm.return %2 : i32
  }

  // CHECK-LABEL: "oneClaimIsGone"
  // CHECK-COUNT-2: jvm.getfield
  jvm.method static "oneClaimIsGone" "(LA;)I" {
  ^bb0(%a: !jvm.ref):
    %0 = jvm.getfield %a, "A"::n "I" at 0
    %1 = jvm.getfield %a, "A"::n "I" at 1 claims [#jvm.replaceable<with #jvm.value<result 0 at 0> among 2 by #open>]
    jvm.return %1 : i32
  }

  // CHECK-LABEL: "siteWasCopied"
  // CHECK-COUNT-3: jvm.getfield
  jvm.method static "siteWasCopied" "(LA;)I" {
  ^bb0(%a: !jvm.ref):
    %0 = jvm.getfield %a, "A"::n "I" at 0
    %1 = jvm.getfield %a, "A"::n "I" at 0
    %2 = jvm.getfield %a, "A"::n "I" at 1 claims [#jvm.replaceable<with #jvm.value<result 0 at 0> among 1 by #open>]
    jvm.return %2 : i32
  }

  // CHECK-LABEL: "doesNotDominate"
  // CHECK-COUNT-2: jvm.getfield
  jvm.method static "doesNotDominate" "(LA;)I" {
  ^bb0(%a: !jvm.ref):
    %0 = jvm.getfield %a, "A"::n "I" at 0 claims [#jvm.replaceable<with #jvm.value<result 0 at 1> among 1 by #open>]
    %1 = jvm.getfield %a, "A"::n "I" at 1
    jvm.return %0 : i32
  }

  // CHECK-LABEL: "wrongType"
  // CHECK: jvm.getfield
  jvm.method static "wrongType" "(LA;)I" {
  ^bb0(%a: !jvm.ref):
    %0 = jvm.getfield %a, "A"::n "I" at 0 claims [#jvm.replaceable<with #jvm.value<parameter 0> among 1 by #open>]
    jvm.return %0 : i32
  }

  // CHECK-LABEL: "wrongConstant"
  // CHECK: jvm.getfield
  jvm.method static "wrongConstant" "(LA;)I" {
  ^bb0(%a: !jvm.ref):
    %0 = jvm.getfield %a, "A"::n "I" at 0 claims [#jvm.replaceable<with 1 : i64 among 1 by #open>]
    jvm.return %0 : i32
  }

  // CHECK-LABEL: "otherWorld"
  // CHECK: jvm.getfield
  jvm.method static "otherWorld" "(LA;)I" {
  ^bb0(%a: !jvm.ref):
    %0 = jvm.getfield %a, "A"::n "I" at 0 claims [#jvm.replaceable<with 1 : i32 among 1 by <"must-alias" closed>>]
    jvm.return %0 : i32
  }
}
