// Every op and attribute prints as it was written, directly and through the generic and binary forms.
// RUN: jvm-opt %s --mlir-print-debuginfo=false | FileCheck %s
// RUN: jvm-opt %s --mlir-print-op-generic | jvm-opt --mlir-print-debuginfo=false | FileCheck %s
// RUN: jvm-opt %s --emit-bytecode | jvm-opt --mlir-print-debuginfo=false | FileCheck %s

// CHECK: jvm.class public super abstract @"a/B" version 61 : 0 extends "java/lang/Object" implements ["a/I"] permits ["a/C"] attributes {source_file = "B.java"}
jvm.class public super abstract @"a/B" version 61 : 0 extends "java/lang/Object" implements ["a/I"] permits ["a/C"] attributes {source_file = "B.java"} {
  // CHECK: jvm.field static final "SIZE" "J" = 4 : i64
  jvm.field static final "SIZE" "J" = 4 : i64
  // CHECK: jvm.field private volatile "odd name" "[I"
  jvm.field private volatile "odd name" "[I"
  // CHECK: jvm.method synchronized varargs native "external" "([I)V"{{$}}
  jvm.method synchronized varargs native "external" "([I)V"

  // CHECK-LABEL: "constants"
  jvm.method static "constants" "()V" {
    // CHECK: %null = jvm.null
    %0 = jvm.null
    // CHECK: jvm.string "a\00\ED\A0\80"
    %1 = jvm.string "a\00\ED\A0\80"
    // CHECK: jvm.ldc #jvm.class<"[La/B;"> -> !jvm.ref at 0
    %2 = jvm.ldc #jvm.class<"[La/B;"> -> !jvm.ref at 0
    // CHECK: jvm.ldc #jvm.handle<static on_interface "a/I"::of "()V"> -> !jvm.ref
    %3 = jvm.ldc #jvm.handle<static on_interface "a/I"::of "()V"> -> !jvm.ref
    // CHECK: jvm.ldc #jvm.dynamic<"x" "J" by <static "a/B"::make "()J"> [1 : i32, "s", #jvm.method_type<"()V">]> -> i64
    %4 = jvm.ldc #jvm.dynamic<"x" "J" by <static "a/B"::make "()J"> [1 : i32, "s", #jvm.method_type<"()V">]> -> i64
    // CHECK: jvm.local "list" "Ljava/util/List;" signature "Ljava/util/List<TT;>;" = %null
    jvm.local "list" "Ljava/util/List;" signature "Ljava/util/List<TT;>;" = %0
    jvm.return
  }

  // CHECK-LABEL: "numbers"
  jvm.method static "numbers" "(IJD)I" {
  ^bb0(%i: i32, %l: i64, %d: f64):
    // CHECK: jvm.div %arg0, %arg0 : i32 at 3
    %0 = jvm.div %i, %i : i32 at 3
    // CHECK: jvm.rem %arg1, %arg1 : i64
    %1 = jvm.rem %l, %l : i64
    // CHECK: jvm.shl %arg1, %arg0 : i64
    %2 = jvm.shl %l, %i : i64
    // CHECK: jvm.shr %arg0, %arg0 : i32
    %3 = jvm.shr %i, %i : i32
    // CHECK: jvm.ushr %arg0, %arg0 : i32
    %4 = jvm.ushr %i, %i : i32
    // CHECK: jvm.narrow char %arg0
    %5 = jvm.narrow char %i
    // CHECK: jvm.convert %arg2 : f64 to i64
    %6 = jvm.convert %d : f64 to i64
    // CHECK: jvm.compare nan_greater %arg2, %arg2 : f64
    %7 = jvm.compare nan_greater %d, %d : f64
    jvm.return %7 : i32
  }

  // CHECK-LABEL: "heap"
  jvm.method "heap" "(I)V" {
  ^bb0(%this: !jvm.ref, %i: i32):
    // CHECK: jvm.new "a/C" at 0
    %0 = jvm.new "a/C" at 0
    // CHECK: %[[ARRAY:.*]] = jvm.new_array "{{\[+}}I" [%arg1, %arg1]
    %1 = jvm.new_array "[[[I" [%i, %i]
    // CHECK: jvm.array_length %[[ARRAY]]
    %2 = jvm.array_length %1
    // CHECK: %[[ROW:.*]] = jvm.array_load ref %[[ARRAY]][%arg1]
    %3 = jvm.array_load ref %1[%i]
    // CHECK: jvm.array_store ref %[[ARRAY]][%arg1] = %[[ROW]]
    jvm.array_store ref %1[%i] = %3
    // CHECK: %[[FIELD:.*]] = jvm.getfield %arg0, "a/B"::"odd name" "[I"
    %4 = jvm.getfield %this, "a/B"::"odd name" "[I"
    // CHECK: jvm.putfield %arg0, "a/B"::"odd name" "[I" = %[[FIELD]]
    jvm.putfield %this, "a/B"::"odd name" "[I" = %4
    // CHECK: %[[SIZE:.*]] = jvm.getstatic "a/B"::SIZE "J"
    %5 = jvm.getstatic "a/B"::SIZE "J"
    // CHECK: jvm.putstatic "a/C"::size "J" = %[[SIZE]]
    jvm.putstatic "a/C"::size "J" = %5
    // CHECK: jvm.monitor_enter %arg0
    jvm.monitor_enter %this
    // CHECK: jvm.monitor_exit %arg0
    jvm.monitor_exit %this
    // CHECK: jvm.is_null %arg0
    %6 = jvm.is_null %this
    // CHECK: jvm.same %arg0, %[[FIELD]]
    %7 = jvm.same %this, %4
    // CHECK: jvm.checkcast %arg0 to "a/C" at 7 claims [#jvm.context_safe_cast<under ["a.B.m()V@1"] by <"x" open drf>>]
    %8 = jvm.checkcast %this to "a/C" at 7 claims [#jvm.context_safe_cast<under ["a.B.m()V@1"] by <"x" open drf>>]
    // CHECK: jvm.unchecked_cast %arg0 to "a/I" claims [#jvm.safe_cast<by <"x" closed>>]
    %9 = jvm.unchecked_cast %this to "a/I" claims [#jvm.safe_cast<by <"x" closed>>]
    // CHECK: jvm.instanceof %arg0, "a/I" claims [#jvm.instance<unless_null by <"x" encapsulated>>]
    %10 = jvm.instanceof %this, "a/I" claims [#jvm.instance<unless_null by <"x" encapsulated>>]
    jvm.return
  }

  // CHECK-LABEL: "calls"
  jvm.method "calls" "(I)I" {
  ^bb0(%this: !jvm.ref, %i: i32):
    // CHECK: jvm.invoke special on_interface "a/I"::run "()V" (%arg0)
    jvm.invoke special on_interface "a/I"::run "()V" (%this)
    // CHECK: jvm.invoke interface "a/I"::run "()V" (%arg0) direct <"a/B"::lambda "()V" from "a/B"::calls "(I)I" at 4> test_interface at 9 claims [#jvm.targets<if_implemented [<"a/C"::run "()V">] by <"x" open>>]
    jvm.invoke interface "a/I"::run "()V" (%this) direct <"a/B"::lambda "()V" from "a/B"::calls "(I)I" at 4> test_interface at 9 claims [#jvm.targets<if_implemented [<"a/C"::run "()V">] by <"x" open>>]
    // CHECK: claims [#jvm.targets<complete [] by <"x" open>>, #jvm.unproved<"field" in <"a/B"::f "I"> by <"x" open>>]
    jvm.invoke virtual "a/B"::run "()V" (%this) claims [#jvm.targets<complete [] by <"x" open>>, #jvm.unproved<"field" in <"a/B"::f "I"> by <"x" open>>]
    // CHECK: jvm.invoke_dynamic <"get" "(I)La/I;" by <static "a/B"::link "()V"> []> (%arg1) at 4
    %0 = jvm.invoke_dynamic <"get" "(I)La/I;" by <static "a/B"::link "()V"> []> (%i) at 4
    // CHECK: } to ^bb1 catch "a/E" ^bb2(%arg1 : i32) catch any ^bb3
    jvm.try {
      %1 = jvm.invoke static "a/B"::id "(I)I" (%i)
      jvm.yield %1 : i32
    } to ^bb1 catch "a/E" ^bb2(%i : i32) catch any ^bb3
  ^bb1(%result: i32):
    jvm.return %result : i32
  ^bb2(%caught: !jvm.ref, %saved: i32):
    // CHECK: jvm.throw
    // CHECK-NEXT: } catch any ^bb3
    jvm.try {
      jvm.throw %caught
    } catch any ^bb3
  ^bb3(%any: !jvm.ref):
    jvm.throw %any at 20
  }
}
