"builtin.module"() ({
  "jvm.class"() <{flags = 1057 : i32, interfaces = ["a/I"], major_version = 61 : i32, minor_version = 0 : i32, permitted_subclasses = ["a/C"], source_file = "B.java", superclass = "java/lang/Object", sym_name = "a/B"}> ({
    "jvm.field"() <{descriptor = "J", flags = 24 : i32, member_name = "SIZE", value = 4 : i64}> : () -> () loc("<stdin>":3:5)
    "jvm.field"() <{descriptor = "[I", flags = 66 : i32, member_name = "odd name"}> : () -> () loc("<stdin>":4:5)
    "jvm.method"() <{descriptor = "([I)V", flags = 416 : i32, member_name = "external"}> ({
    }) : () -> () loc("<stdin>":5:5)
    "jvm.method"() <{descriptor = "()V", flags = 8 : i32, member_name = "constants"}> ({
      %26 = "jvm.null"() : () -> !jvm.ref loc("<stdin>":7:15)
      %27 = "jvm.string"() <{value = "a\00\ED\A0\80"}> : () -> !jvm.ref loc("<stdin>":8:12)
      %28 = "jvm.ldc"() <{bci = 0 : i32, value = #jvm.class<"[La/B;">}> : () -> !jvm.ref loc("<stdin>":9:12)
      %29 = "jvm.ldc"() <{bci = -1 : i32, value = #jvm.handle<static on_interface "a/I"::of "()V">}> : () -> !jvm.ref loc("<stdin>":10:12)
      %30 = "jvm.ldc"() <{bci = -1 : i32, value = #jvm.dynamic<"x" "J" by <static "a/B"::make "()J"> [1 : i32, "s", #jvm.method_type<"()V">]>}> : () -> i64 loc("<stdin>":11:12)
      "jvm.local"(%26) <{descriptor = "Ljava/util/List;", signature = "Ljava/util/List<TT;>;", variable = "list"}> : (!jvm.ref) -> () loc("<stdin>":12:7)
      "jvm.return"() : () -> () loc("<stdin>":13:7)
    }) : () -> () loc("<stdin>":6:5)
    "jvm.method"() <{descriptor = "(IJD)I", flags = 8 : i32, member_name = "numbers"}> ({
    ^bb0(%arg5: i32 loc("<stdin>":16:10), %arg6: i64 loc("<stdin>":16:22), %arg7: f64 loc("<stdin>":16:34)):
      %18 = "jvm.div"(%arg5, %arg5) <{bci = 3 : i32}> : (i32, i32) -> i32 loc("<stdin>":17:12)
      %19 = "jvm.rem"(%arg6, %arg6) <{bci = -1 : i32}> : (i64, i64) -> i64 loc("<stdin>":18:12)
      %20 = "jvm.shl"(%arg6, %arg5) : (i64, i32) -> i64 loc("<stdin>":19:12)
      %21 = "jvm.shr"(%arg5, %arg5) : (i32, i32) -> i32 loc("<stdin>":20:12)
      %22 = "jvm.ushr"(%arg5, %arg5) : (i32, i32) -> i32 loc("<stdin>":21:12)
      %23 = "jvm.narrow"(%arg5) <{kind = 1 : i32}> : (i32) -> i32 loc("<stdin>":22:12)
      %24 = "jvm.convert"(%arg7) : (f64) -> i64 loc("<stdin>":23:12)
      %25 = "jvm.compare"(%arg7, %arg7) <{nan_greater}> : (f64, f64) -> i32 loc("<stdin>":24:12)
      "jvm.return"(%25) : (i32) -> () loc("<stdin>":25:7)
    }) : () -> () loc("<stdin>":15:5)
    "jvm.method"() <{descriptor = "(I)V", flags = 0 : i32, member_name = "heap"}> ({
    ^bb0(%arg3: !jvm.ref loc("<stdin>":28:10), %arg4: i32 loc("<stdin>":28:27)):
      %7 = "jvm.new"() <{bci = 0 : i32, type_name = "a/C"}> : () -> !jvm.ref loc("<stdin>":29:12)
      %8 = "jvm.new_array"(%arg4, %arg4) <{bci = -1 : i32, type_name = "[[[I"}> : (i32, i32) -> !jvm.ref loc("<stdin>":30:12)
      %9 = "jvm.array_length"(%8) <{bci = -1 : i32}> : (!jvm.ref) -> i32 loc("<stdin>":31:12)
      %10 = "jvm.array_load"(%8, %arg4) <{bci = -1 : i32, kind = 4 : i32}> : (!jvm.ref, i32) -> !jvm.ref loc("<stdin>":32:12)
      "jvm.array_store"(%8, %arg4, %10) <{bci = -1 : i32, kind = 4 : i32}> : (!jvm.ref, i32, !jvm.ref) -> () loc("<stdin>":33:7)
      %11 = "jvm.getfield"(%arg3) <{bci = -1 : i32, field = #jvm.member<"a/B"::"odd name" "[I">}> : (!jvm.ref) -> !jvm.ref loc("<stdin>":34:12)
      "jvm.putfield"(%arg3, %11) <{bci = -1 : i32, field = #jvm.member<"a/B"::"odd name" "[I">}> : (!jvm.ref, !jvm.ref) -> () loc("<stdin>":35:7)
      %12 = "jvm.getstatic"() <{bci = -1 : i32, field = #jvm.member<"a/B"::SIZE "J">}> : () -> i64 loc("<stdin>":36:12)
      "jvm.putstatic"(%12) <{bci = -1 : i32, field = #jvm.member<"a/C"::size "J">}> : (i64) -> () loc("<stdin>":37:7)
      "jvm.monitor_enter"(%arg3) <{bci = -1 : i32}> : (!jvm.ref) -> () loc("<stdin>":38:7)
      "jvm.monitor_exit"(%arg3) <{bci = -1 : i32}> : (!jvm.ref) -> () loc("<stdin>":39:7)
      %13 = "jvm.is_null"(%arg3) : (!jvm.ref) -> i1 loc("<stdin>":40:12)
      %14 = "jvm.same"(%arg3, %11) : (!jvm.ref, !jvm.ref) -> i1 loc("<stdin>":41:12)
      %15 = "jvm.checkcast"(%arg3) <{bci = 7 : i32, claims = [#jvm.context_safe_cast<under ["a.B.m()V@1"] by <"x" open drf>>], type_name = "a/C"}> : (!jvm.ref) -> !jvm.ref loc("<stdin>":42:12)
      %16 = "jvm.unchecked_cast"(%arg3) <{bci = -1 : i32, claims = [#jvm.safe_cast<by <"x" closed>>], type_name = "a/I"}> : (!jvm.ref) -> !jvm.ref loc("<stdin>":43:12)
      %17 = "jvm.instanceof"(%arg3) <{bci = -1 : i32, claims = [#jvm.instance<unless_null by <"x" encapsulated>>], type_name = "a/I"}> : (!jvm.ref) -> i1 loc("<stdin>":44:13)
      "jvm.return"() : () -> () loc("<stdin>":45:7)
    }) : () -> () loc("<stdin>":27:5)
    "jvm.method"() <{descriptor = "(I)I", flags = 0 : i32, member_name = "calls"}> ({
    ^bb0(%arg1: !jvm.ref loc("<stdin>":48:10), %arg2: i32 loc("<stdin>":48:27)):
      "jvm.invoke"(%arg1) <{bci = -1 : i32, callee = #jvm.member<"a/I"::run "()V">, kind = 1 : i32, on_interface}> : (!jvm.ref) -> () loc("<stdin>":49:7)
      "jvm.invoke"(%arg1) <{bci = 9 : i32, callee = #jvm.member<"a/I"::run "()V">, claims = [#jvm.targets<if_implemented [<"a/C"::run "()V">] by <"x" open>>], direct = #jvm.target<"a/B"::lambda "()V" from "a/B"::calls "(I)I" at 4>, kind = 3 : i32, test_interface}> : (!jvm.ref) -> () loc("<stdin>":50:7)
      "jvm.invoke"(%arg1) <{bci = -1 : i32, callee = #jvm.member<"a/B"::run "()V">, claims = [#jvm.targets<complete [] by <"x" open>>, #jvm.unproved<"field" in <"a/B"::f "I"> by <"x" open>>], kind = 0 : i32}> : (!jvm.ref) -> () loc("<stdin>":51:7)
      %1 = "jvm.invoke_dynamic"(%arg2) <{bci = 4 : i32, call_site = #jvm.dynamic<"get" "(I)La/I;" by <static "a/B"::link "()V"> []>}> : (i32) -> !jvm.ref loc("<stdin>":52:12)
      "jvm.try"(%arg2)[^bb1, ^bb2, ^bb3] <{catch_types = ["a/E", ""], edge_sizes = array<i32: 0, 1, 0>}> ({
        %6 = "jvm.invoke"(%arg2) <{bci = -1 : i32, callee = #jvm.member<"a/B"::id "(I)I">, kind = 2 : i32}> : (i32) -> i32 loc("<stdin>":54:14)
        "jvm.yield"(%6) : (i32) -> () loc("<stdin>":55:9)
      }) : (i32) -> () loc("<stdin>":53:7)
    ^bb1(%2: i32 loc("<stdin>":57:10)):  // pred: ^bb0
      "jvm.return"(%2) : (i32) -> () loc("<stdin>":58:7)
    ^bb2(%3: !jvm.ref loc("<stdin>":59:10), %4: i32 loc("<stdin>":59:24)):  // pred: ^bb0
      "jvm.try"()[^bb3] <{catch_types = [""], edge_sizes = array<i32: 0>}> ({
        "jvm.throw"(%3) <{bci = -1 : i32}> : (!jvm.ref) -> () loc("<stdin>":61:9)
      }) : () -> () loc("<stdin>":60:7)
    ^bb3(%5: !jvm.ref loc("<stdin>":63:10)):  // 2 preds: ^bb0, ^bb2
      "jvm.throw"(%5) <{bci = 20 : i32}> : (!jvm.ref) -> () loc("<stdin>":64:7)
    }) : () -> () loc("<stdin>":47:5)
  }) : () -> () loc("<stdin>":2:3)
  "jvm.class"() <{entry = "x/Dead.class", flags = 0 : i32, major_version = 49 : i32, minor_version = 0 : i32, superclass = "java/lang/Object", sym_name = "a/Dead"}> ({
    "jvm.method"() <{dead_sites = [#jvm.dead_site<#jvm.member<"a/B"::m "()V"> at 3 line 7>, #jvm.dead_site<#jvm.class<"a/B"> at 9 line 8>], descriptor = "(La/B;)V", flags = 8 : i32, member_name = "m"}> ({
    ^bb0(%arg0: !jvm.ref loc("<stdin>":69:7)):
      %0 = "jvm.getfield"(%arg0) <{bci = 1 : i32, claims = [#jvm.replaceable<with #jvm.null among 1 by <"must-alias" encapsulated drf>>], field = #jvm.member<"a/B"::next "La/B;">}> : (!jvm.ref) -> !jvm.ref loc("<stdin>":70:8)
      "jvm.return"() : () -> () loc("<stdin>":71:3)
    }) : () -> () loc("<stdin>":68:2)
  }) : () -> () loc("<stdin>":67:1)
}) {jvm.classpath = ["/opt/app/lib.jar"], jvm.inputs = ["/opt/app/app.jar"], jvm.jdk = "/opt/jdk", jvm.missing_classes = ["a/Gone"], jvm.modules = ["app"], jvm.reflection_configs = ["/opt/app/reflect.json"], jvm.version = 1 : i64, jvm.world = "open"} : () -> () loc("<stdin>":1:1)
