// Field offsets and objects without a constructor.

// RUN: rm -rf %t && %javac -d %t %s
// RUN: jvm-trace -o %t/m.json -- %java -cp %t Main
// RUN: %facts %t/m.json | FileCheck %s --implicit-check-not='Main.<init>'

import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import sun.misc.Unsafe;

class Main {
  volatile int updated, offset;

  public static void main(String[] args) throws Exception {
    var field = Unsafe.class.getDeclaredField("theUnsafe");
    field.setAccessible(true);
    Unsafe unsafe = (Unsafe) field.get(null);
    // CHECK-DAG: unsafeAllocated Main;
    unsafe.allocateInstance(Main.class);
    // CHECK-DAG: field Main.offset;
    unsafe.objectFieldOffset(Main.class.getDeclaredField("offset"));
    // CHECK-DAG: field Main.updated;
    AtomicIntegerFieldUpdater.newUpdater(Main.class, "updated");
  }
}
