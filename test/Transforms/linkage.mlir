// A site that would throw a linkage error keeps it. javac writes none of these.
// RUN: jvm-opt %s --pass-pipeline=defensive-pta,devirt,cast-elim 2>&1 \
// RUN:   | FileCheck %s --implicit-check-not=direct --implicit-check-not=unchecked_cast

// CHECK: warning: 2 classes are missing and treated as unknown code: Gone, Lost; add libraries
// CHECK: devirt = {calls = 9 : i64, direct = 1 : i64, guarded = 0 : i64}
jvm.class public final @"a/Final" version 61 : 0 extends "java/lang/Object" implements ["java/lang/Runnable"] {
  jvm.method private native "hidden" "()V"
  jvm.method native "local" "()V"
  jvm.method public static native "fixed" "()V"
  jvm.method public native "fine" "()V"
}
jvm.class @"a/Internal" version 61 : 0 extends "java/lang/Object" {
}
jvm.class public final @Orphan version 61 : 0 extends "Gone" {
  jvm.method public native "run" "()V"
}
jvm.class public @Use version 61 : 0 extends "java/lang/Object" {
  jvm.method static "use" "(La/Internal;Ljdk/internal/misc/Unsafe;)V" {
  ^bb0(%internal: !jvm.ref, %unsafe: !jvm.ref):
    %null = jvm.null
    %0 = jvm.new "a/Final"
    // CHECK: ::fine "()V" ({{.*}}) direct
    jvm.invoke virtual "a/Final"::fine "()V" (%0)
    // IllegalAccessError
    jvm.invoke virtual "a/Final"::hidden "()V" (%0)
    jvm.invoke virtual "a/Final"::local "()V" (%0)
    %1 = jvm.checkcast %internal to "a/Internal"
    %2 = jvm.invoke virtual "jdk/internal/misc/Unsafe"::pageSize "()I" (%unsafe)
    // IncompatibleClassChangeError
    jvm.invoke virtual "a/Final"::fixed "()V" (%0)
    jvm.invoke interface "java/lang/AutoCloseable"::close "()V" (%0)
    // AbstractMethodError
    jvm.invoke interface "java/lang/Runnable"::run "()V" (%0)
    // NoSuchMethodError
    jvm.invoke virtual "a/Final"::absent "()V" (%0)
    // NoClassDefFoundError, or unknown code
    %3 = jvm.new "Orphan"
    jvm.invoke virtual "Orphan"::run "()V" (%3)
    %4 = jvm.checkcast %0 to "Lost"
    // CHECK: jvm.instanceof
    %5 = jvm.instanceof %0, "Lost"
    jvm.return
  }
}
