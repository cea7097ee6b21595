// Stack traces, callers and the order of initialisation are as without a trace.

// RUN: rm -rf %t && %javac -d %t %s
// RUN: %java -cp %t Main > %t/plain
// RUN: jvm-trace -o %t/m.json -- %java -Xcheck:jni -cp %t Main | diff %t/plain -

import java.lang.invoke.MethodHandles;

class Main {
  public static void main(String[] args) throws Throwable {
    var method = Class.forName("Late", false, Main.class.getClassLoader()).getDeclaredMethod("run");
    MethodHandles.lookup().findStaticGetter(Late.class, "number", int.class);
    System.out.println("not initialised yet");
    method.invoke(null);
    try {
      Class.forName("Absent");
    } catch (ClassNotFoundException expected) {
      expected.printStackTrace(System.out);
    }
  }
}

class Late {
  static int number;

  static {
    new Throwable().printStackTrace(System.out);
  }

  static void run() {
    var walker = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);
    System.out.println(walker.getCallerClass());
  }
}
