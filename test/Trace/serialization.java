// A JVM that only reads a stream records its classes too.

// RUN: rm -rf %t && %javac -d %t %s
// RUN: jvm-trace -o %t/written.json -- %java -cp %t Main write > %t/stream
// RUN: %facts %t/written.json | grep -x 'serializable Main;'
// RUN: jvm-trace -o %t/m.json -- %java -cp %t Main < %t/stream
// RUN: %facts %t/m.json | FileCheck %s

import java.io.*;

// CHECK-DAG: serializable Main;
// CHECK-DAG: unsafeAllocated Main;
// CHECK-DAG: method Main.readResolve();
// CHECK-DAG: serializable java.util.ArrayList;
class Main implements Serializable {
  Object list = new java.util.ArrayList<>();

  Object readResolve() {
    return this;
  }

  public static void main(String[] args) throws Exception {
    if (args.length == 0) {
      new ObjectInputStream(System.in).readObject();
      return;
    }
    try (var out = new ObjectOutputStream(System.out)) {
      out.writeObject(new Main());
    }
  }
}
