// What would crash a C program is an exception, as on the JVM.
// RUN: rm -rf %t && %javac -d %t/classes %s
// RUN: env GC_MAXIMUM_HEAP_SIZE=64M JAVA_TOOL_OPTIONS=-Xmx64m %native %t/classes 2> %t/messages | FileCheck %s
// RUN: FileCheck %s --check-prefix=UNCAUGHT < %t/messages
// RUN: env GC_MAXIMUM_HEAP_SIZE=64M JAVA_TOOL_OPTIONS=-Xmx64m %native %t/classes -O0

// CHECK: endless: java.lang.StackOverflowError
// CHECK: filling: java.lang.OutOfMemoryError
// CHECK: exit status 1
// UNCAUGHT-COUNT-2: Exception in thread "main" java.lang.IllegalStateException: the end

import java.util.*;

class Main {
  interface Action { void run() throws Exception; }

  static void attempt(String name, Action action) {
    try {
      action.run();
      System.out.println(name + ": nothing");
    } catch (Throwable thrown) {
      System.out.println(name + ": " + thrown.getClass().getName()
          + (thrown instanceof VirtualMachineError ? " from " + thrown.getCause() : ""));
    }
  }

  static void message(Action action) {
    try { action.run(); } catch (Throwable thrown) { System.out.println(thrown); }
  }

  static class Failing { static int value = Integer.parseInt("x"); }
  static class Loop { public String toString() { return "" + this; } }

  static void endless() { endless(); }
  static synchronized int locked(int depth) { return locked(depth + 1) + 1; }
  static void throughReflection() throws Exception { Main.class.getDeclaredMethod("throughReflection").invoke(null); }

  static void fill() {
    List<long[]> kept = new ArrayList<>();
    while (true) kept.add(new long[1 << 16]);
  }

  static long churn() {
    LinkedList<int[]> recent = new LinkedList<>();
    long sum = 0;
    for (int i = 0; i < 4000000; i++) {
      recent.add(new int[] {i, 1});
      if (i >= 5000) sum += recent.remove()[0];
    }
    return sum;
  }

  public static void main(String[] arguments) throws Exception {
    attempt("endless", Main::endless);
    attempt("through the JDK", () -> new Loop().toString());
    attempt("holding a lock", () -> locked(0));
    System.out.println(Thread.holdsLock(Main.class));
    attempt("through reflection", Main::throughReflection);
    Thread thread = new Thread(() -> attempt("in a thread", Main::endless));
    thread.start();
    thread.join();

    attempt("filling", Main::fill);
    attempt("huge", () -> System.out.println(new long[Integer.MAX_VALUE - 8]));
    System.out.println(churn());

    int zero = arguments.length - 2;
    message(() -> System.out.println(1 / zero));
    message(() -> System.out.println(arguments[zero - 1]));
    message(() -> System.out.println(new int[2][zero - 3].length));
    message(() -> { Object[] strings = arguments; strings[0] = zero; });
    message(() -> "abc".substring(4));
    message(() -> List.of(1).get(zero + 1));
    message(() -> new ArrayList<>().get(zero));
    attempt("copy", () -> System.arraycopy(new int[1], 0, new long[1], 0, 1));
    attempt("notify", () -> new Object().notify());
    attempt("initialiser", () -> Failing.value++);
    attempt("again", () -> Failing.value++);
    throw new IllegalStateException("the end");
  }
}
