// What cannot work is listed when building, and is an error that names it only if it is reached.
// RUN: rm -rf %t && %javac -d %t/classes %s
// RUN: jvm-aot -O0 --main-class=Main %t/classes -o %t/app 2>&1 | FileCheck %s --check-prefix=BUILD
// RUN: %t/app | FileCheck %s

// BUILD-DAG: warning: Main$Loader.define()V needs loading classes at run time, and throws UnsupportedFeatureError
// BUILD-DAG: warning: {{.*}}the native method Main.missing(I)V
// BUILD-DAG: needs the native method java.lang.StrictMath.sin(D)D
// BUILD-DAG: needs method handles
// BUILD-DAG: needs variable handles that are not constants

// CHECK: not supported in a native executable: loading classes at run time
// CHECK: not supported in a native executable: the native method Main.missing(I)V
// CHECK: not supported in a native executable: the native method java.lang.StrictMath.sin(D)D
// CHECK: not supported in a native executable: method handles
// CHECK: not supported in a native executable: variable handles that are not constants
// CHECK: not supported in a native executable: annotations by reflection
// CHECK: not supported in a native executable: generic types by reflection

import java.lang.invoke.*;
import java.util.*;
import java.util.concurrent.Callable;

class Main {
  static class Loader extends ClassLoader {
    void define() { defineClass(null, new byte[0], 0, 0); }
  }

  static native void missing(int value);

  @Deprecated static List<String> field;

  static void attempt(Callable<?> action) throws Exception {
    try { System.out.println(action.call()); } catch (LinkageError e) { System.out.println(e.getMessage()); }
  }

  public static void main(String[] arguments) throws Exception {
    attempt(() -> { new Loader().define(); return null; });
    attempt(() -> { missing(1); return null; });
    attempt(() -> StrictMath.sin(arguments.length));
    attempt(() -> MethodType.methodType(int.class));
    attempt(() -> MethodHandles.arrayElementVarHandle(arguments.getClass()));
    attempt(() -> Main.class.getDeclaredField("field").getAnnotation(Deprecated.class));
    attempt(() -> Main.class.getDeclaredField("field").getGenericType());
  }
}
