module attributes {jvm.classpath = ["/opt/app/lib.jar"], jvm.inputs = ["/opt/app/app.jar"], jvm.jdk = "/opt/jdk", jvm.missing_classes = ["a/Gone"], jvm.modules = ["app"], jvm.reflection_configs = ["/opt/app/reflect.json"], jvm.version = 1 : i64, jvm.world = "open"} {
  jvm.class public super abstract @"a/B" version 61 : 0 extends "java/lang/Object" implements ["a/I"] permits ["a/C"] attributes {source_file = "B.java"} {
    jvm.field static final "SIZE" "J" = 4 : i64 loc("<stdin>":3:5)
    jvm.field private volatile "odd name" "[I" loc("<stdin>":4:5)
    jvm.method synchronized varargs native "external" "([I)V" loc("<stdin>":5:5)
    jvm.method static "constants" "()V" {
      %null = jvm.null loc("<stdin>":7:15)
      %0 = jvm.string "a\00\ED\A0\80" loc("<stdin>":8:12)
      %1 = jvm.ldc #jvm.class<"[La/B;"> -> !jvm.ref at 0 loc("<stdin>":9:12)
      %2 = jvm.ldc #jvm.handle<static on_interface "a/I"::of "()V"> -> !jvm.ref loc("<stdin>":10:12)
      %3 = jvm.ldc #jvm.dynamic<"x" "J" by <static "a/B"::make "()J"> [1 : i32, "s", #jvm.method_type<"()V">]> -> i64 loc("<stdin>":11:12)
      jvm.local "list" "Ljava/util/List;" signature "Ljava/util/List<TT;>;" = %null loc("<stdin>":12:7)
      jvm.return loc("<stdin>":13:7)
    } loc("<stdin>":6:5)
    jvm.method static "numbers" "(IJD)I" {
    ^bb0(%arg0: i32 loc("<stdin>":16:10), %arg1: i64 loc("<stdin>":16:22), %arg2: f64 loc("<stdin>":16:34)):
      %0 = jvm.div %arg0, %arg0 : i32 at 3 loc("<stdin>":17:12)
      %1 = jvm.rem %arg1, %arg1 : i64 loc("<stdin>":18:12)
      %2 = jvm.shl %arg1, %arg0 : i64 loc("<stdin>":19:12)
      %3 = jvm.shr %arg0, %arg0 : i32 loc("<stdin>":20:12)
      %4 = jvm.ushr %arg0, %arg0 : i32 loc("<stdin>":21:12)
      %5 = jvm.narrow char %arg0 loc("<stdin>":22:12)
      %6 = jvm.convert %arg2 : f64 to i64 loc("<stdin>":23:12)
      %7 = jvm.compare nan_greater %arg2, %arg2 : f64 loc("<stdin>":24:12)
      jvm.return %7 : i32 loc("<stdin>":25:7)
    } loc("<stdin>":15:5)
    jvm.method "heap" "(I)V" {
    ^bb0(%arg0: !jvm.ref loc("<stdin>":28:10), %arg1: i32 loc("<stdin>":28:27)):
      %0 = jvm.new "a/C" at 0 loc("<stdin>":29:12)
      %1 = jvm.new_array "[[[I" [%arg1, %arg1] loc("<stdin>":30:12)
      %2 = jvm.array_length %1 loc("<stdin>":31:12)
      %3 = jvm.array_load ref %1[%arg1] loc("<stdin>":32:12)
      jvm.array_store ref %1[%arg1] = %3 loc("<stdin>":33:7)
      %4 = jvm.getfield %arg0, "a/B"::"odd name" "[I" loc("<stdin>":34:12)
      jvm.putfield %arg0, "a/B"::"odd name" "[I" = %4 loc("<stdin>":35:7)
      %5 = jvm.getstatic "a/B"::SIZE "J" loc("<stdin>":36:12)
      jvm.putstatic "a/C"::size "J" = %5 loc("<stdin>":37:7)
      jvm.monitor_enter %arg0 loc("<stdin>":38:7)
      jvm.monitor_exit %arg0 loc("<stdin>":39:7)
      %6 = jvm.is_null %arg0 loc("<stdin>":40:12)
      %7 = jvm.same %arg0, %4 loc("<stdin>":41:12)
      %8 = jvm.checkcast %arg0 to "a/C" at 7 claims [#jvm.context_safe_cast<under ["a.B.m()V@1"] by <"x" open drf>>] loc("<stdin>":42:12)
      %9 = jvm.unchecked_cast %arg0 to "a/I" claims [#jvm.safe_cast<by <"x" closed>>] loc("<stdin>":43:12)
      %10 = jvm.instanceof %arg0, "a/I" claims [#jvm.instance<unless_null by <"x" encapsulated>>] loc("<stdin>":44:13)
      jvm.return loc("<stdin>":45:7)
    } loc("<stdin>":27:5)
    jvm.method "calls" "(I)I" {
    ^bb0(%arg0: !jvm.ref loc("<stdin>":48:10), %arg1: i32 loc("<stdin>":48:27)):
      jvm.invoke special on_interface "a/I"::run "()V" (%arg0) loc("<stdin>":49:7)
      jvm.invoke interface "a/I"::run "()V" (%arg0) direct <"a/B"::lambda "()V" from "a/B"::calls "(I)I" at 4> test_interface at 9 claims [#jvm.targets<if_implemented [<"a/C"::run "()V">] by <"x" open>>] loc("<stdin>":50:7)
      jvm.invoke virtual "a/B"::run "()V" (%arg0) claims [#jvm.targets<complete [] by <"x" open>>, #jvm.unproved<"field" in <"a/B"::f "I"> by <"x" open>>] loc("<stdin>":51:7)
      %0 = jvm.invoke_dynamic <"get" "(I)La/I;" by <static "a/B"::link "()V"> []> (%arg1) at 4 loc("<stdin>":52:12)
      jvm.try {
        %5 = jvm.invoke static "a/B"::id "(I)I" (%arg1) loc("<stdin>":54:14)
        jvm.yield %5 : i32 loc("<stdin>":55:9)
      } to ^bb1 catch "a/E" ^bb2(%arg1 : i32) catch any ^bb3 loc("<stdin>":53:7)
    ^bb1(%1: i32 loc("<stdin>":57:10)):  // pred: ^bb0
      jvm.return %1 : i32 loc("<stdin>":58:7)
    ^bb2(%2: !jvm.ref loc("<stdin>":59:10), %3: i32 loc("<stdin>":59:24)):  // pred: ^bb0
      jvm.try {
        jvm.throw %2 loc("<stdin>":61:9)
      } catch any ^bb3 loc("<stdin>":60:7)
    ^bb3(%4: !jvm.ref loc("<stdin>":63:10)):  // 2 preds: ^bb0, ^bb2
      jvm.throw %4 at 20 loc("<stdin>":64:7)
    } loc("<stdin>":47:5)
  } loc("<stdin>":2:3)
  jvm.class @"a/Dead" version 49 : 0 extends "java/lang/Object" attributes {entry = "x/Dead.class"} {
    jvm.method static "m" "(La/B;)V" attributes {dead_sites = [#jvm.dead_site<#jvm.member<"a/B"::m "()V"> at 3 line 7>, #jvm.dead_site<#jvm.class<"a/B"> at 9 line 8>]} {
    ^bb0(%arg0: !jvm.ref loc("<stdin>":69:7)):
      %0 = jvm.getfield %arg0, "a/B"::next "La/B;" at 1 claims [#jvm.replaceable<with #jvm.null among 1 by <"must-alias" encapsulated drf>>] loc("<stdin>":70:8)
      jvm.return loc("<stdin>":71:3)
    } loc("<stdin>":68:2)
  } loc("<stdin>":67:1)
} loc("<stdin>":1:1)
