module attributes {jvm.main_class = "Stored", jvm.metrics = {"cast-elim" = {casts_removed = 1 : i64, tests_folded = 1 : i64}, "defensive-pta" = {bounded_fields = 0 : i64, casts = 3 : i64, casts_safe = 1 : i64, casts_safe_in_context = 1 : i64, methods = 10 : i64, open_calls = 4 : i64, open_calls_bounded_in_context = 1 : i64, open_calls_one_target = 1 : i64, open_calls_several_targets = 0 : i64, over_call_budget = 0 : i64, over_node_budget = 0 : i64, over_step_budget = 0 : i64, unknown_bootstrap = 0 : i64, unknown_budget = 0 : i64, unknown_element = 0 : i64, unknown_exception = 0 : i64, unknown_field = 0 : i64, unknown_final_field = 0 : i64, unknown_linkage = 0 : i64, unknown_missing_class = 0 : i64, unknown_native = 0 : i64, unknown_open_call = 1 : i64, unknown_parameter = 1 : i64, unknown_private_field = 0 : i64, unknown_recursion = 0 : i64, unknown_skipped_call = 0 : i64, unknown_static_field = 1 : i64, unknown_this = 0 : i64, unknown_unreachable = 0 : i64, variables = 26 : i64, variables_bounded = 8 : i64, variables_bounded_in_context = 11 : i64}, devirt = {calls = 5 : i64, direct = 2 : i64, guarded = 2 : i64}, "must-alias" = {replaceable = 3 : i64, roots = 10 : i64}, pta = {analyzed_methods = 18 : i64, app_calls = 5 : i64, app_casts = 3 : i64, app_incomplete_calls = 1 : i64, app_may_fail_casts = 1 : i64, app_methods = 6 : i64, app_poly_calls = 1 : i64, avg_points_to = 1.2857142857142858 : f64, call_edges = 51 : i64, fallbacks = 0 : i64, may_fail_casts = 1 : i64, objects = 25 : i64, poly_calls = 18 : i64, reachable_methods = 31 : i64, sensitive_points_to = 114 : i64, steps = 628 : i64}, "side-effects" = {bounded_calls = 7 : i64, calls = 10 : i64, methods = 6 : i64, modify_10_or_more = 3 : i64, modify_1_to_3 = 3 : i64, modify_4_to_9 = 0 : i64, modify_unbounded = 3 : i64, read_only_methods = 4 : i64}}, jvm.version = 1 : i64, jvm.world = "open"} {
  jvm.class interface abstract @Stored$Shape version 61 : 0 extends "java/lang/Object" attributes {metadata = [{InnerClasses = [{flags = 1544 : i64, inner = "Stored$Shape", name = "Shape", outer = "Stored"}]}], nest_host = "Stored", source_file = "Stored.java"} {
    jvm.method public abstract "area" "()I" loc(unknown)
  } loc("Stored.java":0:0)
  jvm.class final super @Stored$Square version 61 : 0 extends "java/lang/Record" implements ["Stored$Shape"] attributes {metadata = [{Record = [{descriptor = "I", metadata = [], name = "side"}]}, {InnerClasses = [{flags = 24 : i64, inner = "Stored$Square", name = "Square", outer = "Stored"}, {flags = 1544 : i64, inner = "Stored$Shape", name = "Shape", outer = "Stored"}, {flags = 25 : i64, inner = "java/lang/invoke/MethodHandles$Lookup", name = "Lookup", outer = "java/lang/invoke/MethodHandles"}]}], nest_host = "Stored", source_file = "Stored.java"} {
    jvm.field private final "side" "I" loc(unknown)
    jvm.method "<init>" "(I)V" attributes {metadata = [{MethodParameters = [{flags = 0 : i64, name = "side"}]}]} {
    ^bb0(%arg0: !jvm.ref loc(unknown), %arg1: i32 loc(unknown)):
      jvm.local "this" "LStored$Square;" = %arg0 loc("Stored.java":9:0)
      jvm.local "side" "I" = %arg1 loc("Stored.java":9:0)
      jvm.invoke special "java/lang/Record"::"<init>" "()V" (%arg0) at 1 claims [#jvm.writes<[] elements false loops false by <"side-effects" closed>>] loc("Stored.java":9:0)
      jvm.putfield %arg0, "Stored$Square"::side "I" = %arg1 at 6 loc("Stored.java":9:0)
      jvm.return loc("Stored.java":9:0)
    } loc("Stored.java":9:0)
    jvm.method public "area" "()I" claims [#jvm.read_only<by <"side-effects" closed>>] {
    ^bb0(%arg0: !jvm.ref loc(unknown)):
      jvm.local "this" "LStored$Square;" = %arg0 loc("Stored.java":9:0)
      %0 = jvm.getfield %arg0, "Stored$Square"::side "I" at 1 loc("Stored.java":9:0)
      %1 = jvm.getfield %arg0, "Stored$Square"::side "I" at 5 claims [#jvm.replaceable<with #jvm.value<result 0 at 1> among 1 by <"must-alias" open>>] loc("Stored.java":9:0)
      %2 = arith.muli %0, %1 : i32 loc("Stored.java":9:0)
      jvm.return %2 : i32 loc("Stored.java":9:0)
    } loc("Stored.java":9:0)
    jvm.method public final "toString" "()Ljava/lang/String;" {
    ^bb0(%arg0: !jvm.ref loc(unknown)):
      jvm.local "this" "LStored$Square;" = %arg0 loc("Stored.java":9:0)
      %0 = jvm.invoke_dynamic <"toString" "(LStored$Square;)Ljava/lang/String;" by <static "java/lang/runtime/ObjectMethods"::bootstrap "(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object;"> [#jvm.class<"Stored$Square">, "side", #jvm.handle<getfield "Stored$Square"::side "I">]> (%arg0) at 1 loc("Stored.java":9:0)
      jvm.return %0 : !jvm.ref loc("Stored.java":9:0)
    } loc("Stored.java":9:0)
    jvm.method public final "hashCode" "()I" {
    ^bb0(%arg0: !jvm.ref loc(unknown)):
      jvm.local "this" "LStored$Square;" = %arg0 loc("Stored.java":9:0)
      %0 = jvm.invoke_dynamic <"hashCode" "(LStored$Square;)I" by <static "java/lang/runtime/ObjectMethods"::bootstrap "(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object;"> [#jvm.class<"Stored$Square">, "side", #jvm.handle<getfield "Stored$Square"::side "I">]> (%arg0) at 1 loc("Stored.java":9:0)
      jvm.return %0 : i32 loc("Stored.java":9:0)
    } loc("Stored.java":9:0)
    jvm.method public final "equals" "(Ljava/lang/Object;)Z" {
    ^bb0(%arg0: !jvm.ref loc(unknown), %arg1: !jvm.ref loc(unknown)):
      jvm.local "this" "LStored$Square;" = %arg0 loc("Stored.java":9:0)
      jvm.local "o" "Ljava/lang/Object;" = %arg1 loc("Stored.java":9:0)
      %0 = jvm.invoke_dynamic <"equals" "(LStored$Square;Ljava/lang/Object;)Z" by <static "java/lang/runtime/ObjectMethods"::bootstrap "(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object;"> [#jvm.class<"Stored$Square">, "side", #jvm.handle<getfield "Stored$Square"::side "I">]> (%arg0, %arg1) at 2 loc("Stored.java":9:0)
      jvm.return %0 : i32 loc("Stored.java":9:0)
    } loc("Stored.java":9:0)
    jvm.method public "side" "()I" {
    ^bb0(%arg0: !jvm.ref loc(unknown)):
      jvm.local "this" "LStored$Square;" = %arg0 loc("Stored.java":9:0)
      %0 = jvm.getfield %arg0, "Stored$Square"::side "I" at 1 loc("Stored.java":9:0)
      jvm.return %0 : i32 loc("Stored.java":9:0)
    } loc("Stored.java":9:0)
  } loc("Stored.java":0:0)
  jvm.class interface abstract annotation @Stored$Tag version 61 : 0 extends "java/lang/Object" implements ["java/lang/annotation/Annotation"] attributes {metadata = [{RuntimeVisibleAnnotations = [{elements = [{name = "value", value = {enum = {name = "RUNTIME", type = "Ljava/lang/annotation/RetentionPolicy;"}}}], type = "Ljava/lang/annotation/Retention;"}]}, {InnerClasses = [{flags = 9736 : i64, inner = "Stored$Tag", name = "Tag", outer = "Stored"}]}], nest_host = "Stored", source_file = "Stored.java"} {
    jvm.method public abstract "value" "()Ljava/lang/String;" attributes {metadata = [{AnnotationDefault = {string = "x"}}]} loc(unknown)
    jvm.method public abstract "kinds" "()[Ljava/lang/annotation/ElementType;" loc(unknown)
    jvm.method public abstract "type" "()Ljava/lang/Class;" attributes {metadata = [{Signature = "()Ljava/lang/Class<*>;"}]} loc(unknown)
  } loc("Stored.java":0:0)
  jvm.class public super @Stored version 61 : 0 extends "java/lang/Object" attributes {metadata = [{RuntimeVisibleAnnotations = [{elements = [{name = "value", value = {string = "kept"}}, {name = "kinds", value = {array = [{enum = {name = "TYPE", type = "Ljava/lang/annotation/ElementType;"}}]}}, {name = "type", value = {class = "[I"}}], type = "LStored$Tag;"}]}, {InnerClasses = [{flags = 1544 : i64, inner = "Stored$Shape", name = "Shape", outer = "Stored"}, {flags = 24 : i64, inner = "Stored$Square", name = "Square", outer = "Stored"}, {flags = 9736 : i64, inner = "Stored$Tag", name = "Tag", outer = "Stored"}, {flags = 25 : i64, inner = "java/lang/invoke/MethodHandles$Lookup", name = "Lookup", outer = "java/lang/invoke/MethodHandles"}]}], nest_members = ["Stored$Square", "Stored$Shape", "Stored$Tag"], source_file = "Stored.java"} {
    jvm.field static final "SEED" "J" = 7 : i64 loc(unknown)
    jvm.field "held" "Ljava/lang/Object;" loc(unknown)
    jvm.method public "<init>" "()V" claims [#jvm.read_only<by <"side-effects" closed>>] {
    ^bb0(%arg0: !jvm.ref loc(unknown)):
      jvm.local "this" "LStored;" = %arg0 loc("Stored.java":5:0)
      jvm.invoke special "java/lang/Object"::"<init>" "()V" (%arg0) at 1 claims [#jvm.writes<[] elements false loops false by <"side-effects" closed>>] loc("Stored.java":5:0)
      jvm.return loc("Stored.java":5:0)
    } loc("Stored.java":5:0)
    jvm.method static "measure" "(Ljava/lang/Object;)I" claims [#jvm.read_only<by <"side-effects" closed>>] {
    ^bb0(%arg0: !jvm.ref loc(unknown)):
      jvm.local "shape" "Ljava/lang/Object;" = %arg0 loc("Stored.java":13:0)
      %0 = jvm.checkcast %arg0 to "Stored$Shape" at 1 claims [#jvm.context_safe_cast<under ["Stored.main([Ljava/lang/String;)V@24"] by <"defensive-pta" open>>, #jvm.safe_cast<by <"pta" closed>>] loc("Stored.java":13:0)
      %1 = jvm.invoke interface "Stored$Shape"::area "()I" (%0) guarded [#jvm.target<"Stored$Square"::area "()I">] at 4 claims [#jvm.unproved<"parameter" in <"Stored"::measure "(Ljava/lang/Object;)I"> by <"defensive-pta" open>>, #jvm.context_targets<[<"Stored$Square"::area "()I">] under ["Stored.main([Ljava/lang/String;)V@24"] by <"defensive-pta" open>>, #jvm.targets<complete [<"Stored$Square"::area "()I">] by <"pta" closed>>, #jvm.writes<[] elements false loops false by <"side-effects" closed>>] loc("Stored.java":13:0)
      jvm.return %1 : i32 loc("Stored.java":13:0)
    } loc("Stored.java":13:0)
    jvm.method public static "main" "([Ljava/lang/String;)V" attributes {metadata = [{Exceptions = ["java/lang/Exception"]}]} {
    ^bb0(%arg0: !jvm.ref loc(unknown)):
      %c3_i32 = arith.constant 3 : i32 loc("Stored.java":16:0)
      %c1_i32 = arith.constant 1 : i32 loc("Stored.java":16:0)
      %c0_i32 = arith.constant 0 : i32 loc("Stored.java":16:0)
      jvm.local "args" "[Ljava/lang/String;" = %arg0 loc("Stored.java":16:0)
      %0 = jvm.new "Stored" at 0 loc("Stored.java":16:0)
      jvm.invoke special "Stored"::"<init>" "()V" (%0) at 4 claims [#jvm.writes<[] elements false loops false by <"side-effects" closed>>] loc("Stored.java":16:0)
      jvm.local "box" "LStored;" = %0 loc("Stored.java":16:0)
      %1 = jvm.new "Stored$Square" at 9 loc("Stored.java":17:0)
      jvm.invoke special "Stored$Square"::"<init>" "(I)V" (%1, %c3_i32) at 14 claims [#jvm.writes<[<"Stored$Square"::side "I">] elements false loops false by <"side-effects" closed>>] loc("Stored.java":17:0)
      jvm.putfield %0, "Stored"::held "Ljava/lang/Object;" = %1 at 17 loc("Stored.java":17:0)
      %2 = jvm.getfield %0, "Stored"::held "Ljava/lang/Object;" at 21 claims [#jvm.replaceable<with #jvm.value<result 0 at 9> among 2 by <"must-alias" open>>] loc("Stored.java":18:0)
      %3 = jvm.invoke static "Stored"::measure "(Ljava/lang/Object;)I" (%2) at 24 claims [#jvm.writes<[] elements false loops false by <"side-effects" closed>>] loc("Stored.java":18:0)
      jvm.local "sum" "I" = %3 loc("Stored.java":18:0)
      %4 = jvm.invoke_dynamic <"getAsInt" "()Ljava/util/function/IntSupplier;" by <static "java/lang/invoke/LambdaMetafactory"::metafactory "(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodHandle;Ljava/lang/invoke/MethodType;)Ljava/lang/invoke/CallSite;"> [#jvm.method_type<"()I">, #jvm.handle<static "Stored"::lambda$main$0 "()I">, #jvm.method_type<"()I">]> () at 28 loc("Stored.java":19:0)
      jvm.local "more" "Ljava/util/function/IntSupplier;" = %4 loc("Stored.java":19:0)
      jvm.local "other" "Ljava/lang/Object;" = %4 loc("Stored.java":20:0)
      jvm.folded_test %4, "java/util/function/IntSupplier" at 39 claims [#jvm.instance<unless_null by <"local-types" open>>, #jvm.instance<always by <"defensive-pta" open>>, #jvm.instance<unless_null by <"pta" closed>>] loc("Stored.java":21:0)
      %true = arith.constant true loc("Stored.java":21:0)
      cf.cond_br %true, ^bb1, ^bb2(%3 : i32) loc("Stored.java":21:0)
    ^bb1:  // pred: ^bb0
      %5 = jvm.unchecked_cast %4 to "java/util/function/IntSupplier" at 47 claims [#jvm.safe_cast<by <"local-types" open>>, #jvm.safe_cast<by <"defensive-pta" open>>, #jvm.safe_cast<by <"pta" closed>>] loc("Stored.java":21:0)
      jvm.local "known" "Ljava/util/function/IntSupplier;" = %5 loc("Stored.java":21:0)
      %6 = jvm.invoke interface "java/util/function/IntSupplier"::getAsInt "()I" (%5) direct <"Stored"::lambda$main$0 "()I" from "Stored"::main "([Ljava/lang/String;)V" at 28> at 55 claims [#jvm.targets<complete [<"Stored"::lambda$main$0 "()I" from "Stored"::main "([Ljava/lang/String;)V" at 28>] by <"local-types" open>>, #jvm.targets<complete [<"Stored"::lambda$main$0 "()I" from "Stored"::main "([Ljava/lang/String;)V" at 28>] by <"defensive-pta" open>>, #jvm.targets<complete [<"Stored"::lambda$main$0 "()I" from "Stored"::main "([Ljava/lang/String;)V" at 28>] by <"pta" closed>>, #jvm.writes<[] elements false loops false by <"side-effects" closed>>, #jvm.replaceable<with 4 : i32 among 2 by <"must-alias" open>>] loc("Stored.java":21:0)
      %7 = arith.addi %3, %6 : i32 loc("Stored.java":21:0)
      jvm.local "sum" "I" = %7 loc("Stored.java":21:0)
      cf.br ^bb2(%7 : i32) loc("Stored.java":21:0)
    ^bb2(%8: i32 loc(unknown)):  // 2 preds: ^bb0, ^bb1
      jvm.try {
        jvm.monitor_enter %0 at 66 loc("Stored.java":22:0)
        jvm.yield loc("Stored.java":22:0)
      } to ^bb3 catch "java/lang/ArithmeticException" ^bb10(%8 : i32) loc("Stored.java":22:0)
    ^bb3:  // pred: ^bb2
      jvm.try {
        %26 = jvm.array_length %arg0 at 69 loc("Stored.java":22:0)
        jvm.yield %26 : i32 loc("Stored.java":22:0)
      } to ^bb4 catch any ^bb7(%8 : i32) loc("Stored.java":22:0)
    ^bb4(%9: i32 loc(unknown)):  // pred: ^bb3
      jvm.try {
        %26 = jvm.div %8, %9 : i32 at 70 loc("Stored.java":22:0)
        jvm.yield %26 : i32 loc("Stored.java":22:0)
      } to ^bb5 catch any ^bb7(%8 : i32) loc("Stored.java":22:0)
    ^bb5(%10: i32 loc(unknown)):  // pred: ^bb4
      jvm.local "sum" "I" = %10 loc("Stored.java":22:0)
      jvm.try {
        jvm.monitor_exit %0 at 74 loc("Stored.java":22:0)
        jvm.yield loc("Stored.java":22:0)
      } to ^bb6 catch any ^bb7(%10 : i32) loc("Stored.java":22:0)
    ^bb6:  // pred: ^bb5
      cf.br ^bb9 loc("Stored.java":22:0)
    ^bb7(%11: !jvm.ref loc(unknown), %12: i32 loc(unknown)):  // 4 preds: ^bb3, ^bb4, ^bb5, ^bb7
      jvm.try {
        jvm.monitor_exit %0 at 82 loc("Stored.java":22:0)
        jvm.yield loc("Stored.java":22:0)
      } to ^bb8 catch any ^bb7(%12 : i32) loc("Stored.java":22:0)
    ^bb8:  // pred: ^bb7
      jvm.try {
        jvm.throw %11 at 85 loc("Stored.java":22:0)
      } catch "java/lang/ArithmeticException" ^bb10(%12 : i32) loc("Stored.java":22:0)
    ^bb9:  // pred: ^bb6
      cf.br ^bb11(%10 : i32) loc("Stored.java":22:0)
    ^bb10(%13: !jvm.ref loc(unknown), %14: i32 loc(unknown)):  // 2 preds: ^bb2, ^bb8
      jvm.local "e" "Ljava/lang/ArithmeticException;" = %13 loc("Stored.java":22:0)
      %15 = arith.addi %14, %c1_i32 : i32 loc("Stored.java":22:0)
      jvm.local "sum" "I" = %15 loc("Stored.java":22:0)
      cf.br ^bb11(%15 : i32) loc("Stored.java":22:0)
    ^bb11(%16: i32 loc(unknown)):  // 2 preds: ^bb9, ^bb10
      cf.switch %16 : i32, [
        default: ^bb14(%16 : i32),
        14: ^bb12,
        15: ^bb13
      ] loc("Stored.java":23:0)
    ^bb12:  // pred: ^bb11
      %17 = jvm.shl %16, %c1_i32 : i32 loc("Stored.java":23:0)
      jvm.local "sum" "I" = %17 loc("Stored.java":23:0)
      cf.br ^bb14(%17 : i32) loc("Stored.java":23:0)
    ^bb13:  // pred: ^bb11
      jvm.local "sum" "I" = %c0_i32 loc("Stored.java":23:0)
      cf.br ^bb14(%c0_i32 : i32) loc("Stored.java":23:0)
    ^bb14(%18: i32 loc(unknown)):  // 3 preds: ^bb11, ^bb12, ^bb13
      %19 = jvm.getstatic "java/lang/System"::out "Ljava/io/PrintStream;" at 129 loc("Stored.java":24:0)
      %20 = jvm.ldc #jvm.class<"Stored"> -> !jvm.ref at 133 loc("Stored.java":24:0)
      %21 = jvm.ldc #jvm.class<"Stored$Tag"> -> !jvm.ref at 135 loc("Stored.java":24:0)
      %22 = jvm.invoke virtual "java/lang/Class"::getAnnotation "(Ljava/lang/Class;)Ljava/lang/annotation/Annotation;" (%20, %21) direct <"java/lang/Class"::getAnnotation "(Ljava/lang/Class;)Ljava/lang/annotation/Annotation;"> at 137 claims [#jvm.targets<complete [<"java/lang/Class"::getAnnotation "(Ljava/lang/Class;)Ljava/lang/annotation/Annotation;">] by <"declaration" open>>, #jvm.targets<complete [<"java/lang/Class"::getAnnotation "(Ljava/lang/Class;)Ljava/lang/annotation/Annotation;">] by <"pta" closed>>] loc("Stored.java":24:0)
      %23 = jvm.checkcast %22 to "Stored$Tag" at 140 loc("Stored.java":24:0)
      %24 = jvm.invoke interface "Stored$Tag"::value "()Ljava/lang/String;" (%23) at 143 claims [#jvm.unproved<"open_call" in <"java/util/Map"::get "(Ljava/lang/Object;)Ljava/lang/Object;"> by <"defensive-pta" open>>, #jvm.targets<partial [] by <"pta" closed>>] loc("Stored.java":24:0)
      %25 = jvm.invoke_dynamic <"makeConcatWithConstants" "(ILjava/lang/String;)Ljava/lang/String;" by <static "java/lang/invoke/StringConcatFactory"::makeConcatWithConstants "(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite;"> ["\01 \01"]> (%18, %24) at 148 loc("Stored.java":24:0)
      jvm.invoke virtual "java/io/PrintStream"::println "(Ljava/lang/String;)V" (%19, %25) guarded [#jvm.target<"java/io/PrintStream"::println "(Ljava/lang/String;)V">] at 153 claims [#jvm.unproved<"static_field" in <"java/lang/System"::out "Ljava/io/PrintStream;"> by <"defensive-pta" open>>, #jvm.targets<complete [<"java/io/PrintStream"::println "(Ljava/lang/String;)V">] by <"pta" closed>>] loc("Stored.java":24:0)
      jvm.return loc("Stored.java":25:0)
    } loc("Stored.java":16:0)
    jvm.method private static synthetic "lambda$main$0" "()I" claims [#jvm.read_only<by <"side-effects" closed>>] {
      %c4_i32 = arith.constant 4 : i32 loc("Stored.java":19:0)
      jvm.return %c4_i32 : i32 loc("Stored.java":19:0)
    } loc("Stored.java":19:0)
  } loc("Stored.java":0:0)
} loc(unknown)
