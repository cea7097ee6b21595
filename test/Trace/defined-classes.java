// Classes made from bytes are summed up in terms of the other classes.

// RUN: rm -rf %t && %javac -d %t %s
// RUN: cd %t && mv MadeFirst.class 1 && mv MadeHidden.class 2 && mv MadeByLoader.class 3
// RUN: jvm-trace -o m.json -- %java Main
// RUN: %facts %t/m.json | FileCheck %s --implicit-check-not='Made' --implicit-check-not='.own'

import java.lang.invoke.MethodHandles;
import java.nio.file.*;

class Main extends ClassLoader {
  public static void main(String[] args) throws Exception {
    MethodHandles.lookup().defineClass(Files.readAllBytes(Path.of("1")));
    MethodHandles.lookup().defineHiddenClass(Files.readAllBytes(Path.of("2")), false);
    byte[] bytes = Files.readAllBytes(Path.of("3"));
    new Main().defineClass(null, bytes, 0, bytes.length).getMethods();
  }
}

class Base {
  int count;

  void inherited(long a) {}
}

// CHECK-DAG: defined supertypes Base;
class MadeFirst extends Base {
  void own() {}
}

// CHECK-DAG: defined supertypes java.lang.Runnable;
class MadeHidden extends MadeFirst implements Runnable {
  public void run() {
    own();
    // CHECK-DAG: defined methods Base.inherited(J)V;
    // CHECK-DAG: defined fields Base.count:I;
    inherited(count);
    // CHECK-DAG: defined methods java.lang.invoke.LambdaMetafactory.metafactory(
    Runnable lambda = () -> {};
  }
}

class MadeByLoader {
  // CHECK-DAG: defined classes java.util.BitSet;
  Object sets = new java.util.BitSet[1][1];

  // CHECK-DAG: defined hasNatives True;
  native void foreign();
}
