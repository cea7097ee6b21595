// Transformations read claims and know no analysis. They heed the world, and join what several say.
// RUN: jvm-opt %s --pass-pipeline=devirt,cast-elim | FileCheck %s --check-prefixes=CHECK,OPEN
// RUN: jvm-opt %s --pass-pipeline=devirt,cast-elim --world=closed | FileCheck %s --check-prefixes=CHECK,CLOSED

#a = #jvm.target<"A"::run "()V">
#b = #jvm.target<"B"::run "()V">
#c = #jvm.target<"C"::run "()V">

jvm.class @Use version 61 : 0 extends "java/lang/Object" {
  jvm.method static "use" "(Ljava/lang/Runnable;)V" {
  ^bb0(%r: !jvm.ref):
    // CHECK: direct <"B"::run "()V"> at 1
    jvm.invoke interface "java/lang/Runnable"::run "()V" (%r) at 1
        claims [#jvm.targets<complete [#a, #b] by <"one" open>>, #jvm.targets<complete [#b, #c] by <"two" open>>]
    // OPEN: (%arg0) guarded [#jvm.target<"A"::run "()V">] at 2
    // CLOSED: direct <"A"::run "()V"> at 2
    jvm.invoke interface "java/lang/Runnable"::run "()V" (%r) at 2 claims [#jvm.targets<complete [#a] by <"one" closed>>]
    // CHECK: (%arg0) at 3
    jvm.invoke interface "java/lang/Runnable"::run "()V" (%r) at 3 claims [#jvm.targets<partial [#a] by <"one" open>>]
    // CHECK: (%arg0) at 4
    jvm.invoke interface "java/lang/Runnable"::run "()V" (%r) at 4
        claims [#jvm.context_targets<[#a] under ["X.m()V@1"] by <"one" open>>]
    // OPEN: jvm.checkcast {{.*}} at 5
    // CLOSED: jvm.unchecked_cast {{.*}} at 5
    %0 = jvm.checkcast %r to "java/lang/Thread" at 5 claims [#jvm.safe_cast<by <"one" encapsulated>>]
    // CHECK: jvm.checkcast {{.*}} at 6
    %1 = jvm.checkcast %r to "java/util/TimerTask" at 6 claims [#jvm.context_safe_cast<under ["X.m()V@1"] by <"one" open>>]
    jvm.return
  }
}
