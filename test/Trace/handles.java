// A handle that the program asks for counts. One that links a lambda does not.

// RUN: rm -rf %t && %javac -d %t %s
// RUN: jvm-trace -o %t/m.json -- %java -cp %t Main
// RUN: %facts %t/m.json | FileCheck %s --implicit-check-not='referenced' --implicit-check-not='Lambda' --implicit-check-not='Species' --implicit-check-not='Concat' --implicit-check-not='defined'

import java.lang.invoke.*;

class Main {
  int got, varied;

  Main() {}

  Main(long a) {}

  void found() {}

  static void unreflected(int a) {}

  static void referenced() {}

  public static void main(String[] args) throws Throwable {
    MethodHandles.Lookup lookup = MethodHandles.lookup();
    // CHECK-DAG: method Main.found();
    lookup.findVirtual(Main.class, "found", MethodType.methodType(void.class));
    // CHECK-DAG: method Main.<init>();
    lookup.findConstructor(Main.class, MethodType.methodType(void.class)).invoke();
    // CHECK-DAG: method Main.unreflected(int);
    lookup.unreflect(Main.class.getDeclaredMethod("unreflected", int.class));
    // CHECK-DAG: method Main.<init>(long);
    lookup.unreflectConstructor(Main.class.getDeclaredConstructor(long.class));
    // CHECK-DAG: field Main.got;
    lookup.findGetter(Main.class, "got", int.class);
    // CHECK-DAG: field Main.varied;
    lookup.findVarHandle(Main.class, "varied", int.class);

    Runnable reference = Main::referenced;
    reference.run();
    System.out.println("joined " + args.length + reference);
  }
}
