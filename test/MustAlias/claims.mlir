// The claims on code that javac does not write.

// RUN: jvm-opt --pass-pipeline=must-alias,must-alias %s | FileCheck %s --check-prefixes=CHECK,OPEN
// RUN: jvm-opt --pass-pipeline=must-alias --world=closed %s | FileCheck %s --check-prefixes=CHECK,CLOSED

jvm.class super @A version 61 : 0 extends "java/lang/Object" {
  jvm.field "n" "I"
  jvm.field "b" "B"
  jvm.field "z" "Z"
  jvm.field "next" "LA;"
  jvm.field static "s" "I"
  jvm.method static "<clinit>" "()V" {
    jvm.return
  }

  // CHECK-LABEL: "names"
  jvm.method static "names" "(LA;I)V" {
  ^bb0(%a: !jvm.ref, %x: i32):
    jvm.putfield %a, "A"::n "I" = %x at 0
    // CHECK: at 1 claims [#jvm.replaceable<with #jvm.value<parameter 1> among 4 by <"must-alias" open>>]
    %0 = jvm.getfield %a, "A"::n "I" at 1
    %sum = arith.addi %x, %0 : i32
    jvm.putfield %a, "A"::n "I" = %sum at 2
    // CHECK: at 3 claims [#jvm.replaceable<with #jvm.value<operand 1 at 2> among 4
    %1 = jvm.getfield %a, "A"::n "I" at 3
    %2 = jvm.getfield %a, "A"::next "LA;" at 4
    // CHECK: at 5 claims [#jvm.replaceable<with #jvm.value<result 0 at 4> among 4
    %3 = jvm.getfield %a, "A"::next "LA;" at 5
    %null = jvm.null
    jvm.putfield %2, "A"::next "LA;" = %null at 6
    // CHECK: at 7 claims [#jvm.replaceable<with #jvm.null among 4
    %4 = jvm.getfield %3, "A"::next "LA;" at 7
    jvm.return
  }

  // CHECK-LABEL: "narrowing"
  // CHECK-NOT: replaceable
  jvm.method static "narrowing" "(LA;B[Z[C)V" {
  ^bb0(%a: !jvm.ref, %x: i32, %flags: !jvm.ref, %chars: !jvm.ref):
    // A caller may pass any int for a byte.
    jvm.putfield %a, "A"::b "B" = %x at 0
    %0 = jvm.getfield %a, "A"::b "B" at 1
    %two = arith.constant 2 : i32
    jvm.putfield %a, "A"::z "Z" = %two at 2
    %1 = jvm.getfield %a, "A"::z "Z" at 3
    jvm.array_store byte %flags[%two] = %two at 4
    %2 = jvm.array_load byte %flags[%two] at 5
    jvm.array_store char %chars[%two] = %0 at 6
    %3 = jvm.array_load char %chars[%two] at 7
    %4 = jvm.invoke static "A"::toByte "(I)B" (%x) at 8
    %5 = arith.addi %4, %4 : i32
    jvm.return
  }
  jvm.method static "toByte" "(I)B" {
  ^bb0(%x: i32):
    jvm.return %x : i32
  }

  // The copies of a subroutine share an offset, so neither can be named. The
  // second load stays, and nothing may rest on its being the first.
  // CHECK-LABEL: "copies"
  // CHECK-NOT: replaceable
  jvm.method static "copies" "(LA;)V" {
  ^bb0(%a: !jvm.ref):
    %0 = jvm.getfield %a, "A"::next "LA;" at 9
    %1 = jvm.getfield %0, "A"::n "I" at 1
    %2 = jvm.getfield %a, "A"::next "LA;" at 9
    %3 = jvm.getfield %2, "A"::n "I" at 2
    jvm.return
  }

  // CHECK-LABEL: "unlinked"
  // CHECK-NOT: replaceable
  jvm.method static "unlinked" "(LA;)V" {
  ^bb0(%a: !jvm.ref):
    %0 = jvm.getfield %a, "A"::absent "I" at 0
    %1 = jvm.getfield %a, "A"::absent "I" at 1
    jvm.return
  }

  // In its class file, this final method returns false.
  // CHECK-LABEL: "rewrittenByJVM"
  // CHECK-NOT: replaceable
  jvm.method static "rewrittenByJVM" "(Ljdk/jfr/Event;)Z" {
  ^bb0(%event: !jvm.ref):
    %0 = jvm.invoke virtual "jdk/jfr/Event"::shouldCommit "()Z" (%event) at 0
    jvm.return %0 : i32
  }

  // Another thread may still be initialising the class of `this`.
  // CHECK-LABEL: "awaitsInitialiser"
  // CHECK-NOT: replaceable
  jvm.method "awaitsInitialiser" "()V" {
  ^bb0(%this: !jvm.ref):
    %0 = jvm.getfield %this, "A"::n "I" at 0
    %1 = jvm.getstatic "A"::s "I" at 1
    %2 = jvm.getfield %this, "A"::n "I" at 2
    jvm.return
  }

  // The arguments change places each round.
  // CHECK-LABEL: "swaps"
  // CHECK-NOT: replaceable
  jvm.method static "swaps" "(LA;LA;Z)V" {
  ^bb0(%a: !jvm.ref, %b: !jvm.ref, %x: i32):
    %zero = arith.constant 0 : i32
    %again = arith.cmpi ne, %x, %zero : i32
    cf.br ^loop(%a, %a, %b : !jvm.ref, !jvm.ref, !jvm.ref)
  ^loop(%p: !jvm.ref, %q: !jvm.ref, %r: !jvm.ref):
    %0 = jvm.getfield %p, "A"::n "I" at 0
    %1 = jvm.getfield %q, "A"::n "I" at 1
    cf.cond_br %again, ^loop(%r, %p, %q : !jvm.ref, !jvm.ref, !jvm.ref), ^done
  ^done:
    jvm.return
  }

  // CHECK-LABEL: "idle"
  jvm.method "idle" "()V" {
  ^bb0(%this: !jvm.ref):
    jvm.return
  }

  // CHECK-LABEL: "resolvedByClaim"
  // OPEN-NOT: replaceable
  // CLOSED: at 2 claims [#jvm.replaceable<with #jvm.value<result 0 at 0> among 1 by <"must-alias" closed>>]
  jvm.method static "resolvedByClaim" "(LA;)V" {
  ^bb0(%a: !jvm.ref):
    %0 = jvm.getfield %a, "A"::n "I" at 0
    jvm.invoke virtual "A"::idle "()V" (%a) at 1
        claims [#jvm.targets<complete [<"A"::idle "()V">] by <"pta" closed>>]
    %1 = jvm.getfield %a, "A"::n "I" at 2
    jvm.return
  }

  // CHECK-LABEL: "partialClaim"
  // CHECK-NOT: replaceable
  jvm.method static "partialClaim" "(LA;)V" {
  ^bb0(%a: !jvm.ref):
    %0 = jvm.getfield %a, "A"::n "I" at 0
    jvm.invoke virtual "A"::idle "()V" (%a) at 1
        claims [#jvm.targets<partial [<"A"::idle "()V">] by <"pta" open>>]
    %1 = jvm.getfield %a, "A"::n "I" at 2
    jvm.return
  }
}
