// What our own passes on LLVM's IR do, and leave alone.
// RUN: rm -rf %t && %javac -d %t/classes %s
// RUN: jvm-aot --analyses= --main-class=Main %t/classes --emit=llvm -o %t/app.ll
// RUN: opt -passes=verify -disable-output %t/app.ll
// RUN: FileCheck %s --implicit-check-not=invariant.group < %t/app.ll

import java.util.function.IntSupplier;

class Main {
  static final int[] TABLE = new int[1234];
  static int[] numbers;
  static Object object;
  static Node node;
  static int index;

  static class Node { int value; }

  // Each is called through a table, so it stays a function.
  enum Probe implements IntSupplier {
    // CHECK-LABEL: define {{.*}}Main$Probe$1::getAsInt
    // CHECK: %[[ARRAY:[0-9]+]] = load ptr, ptr @"static.{{.*}}numbers
    // CHECK: getelementptr {{.*}} i64 %
    // CHECK-NEXT: load i32
    // CHECK-NEXT: call void asm sideeffect "", "r,~{memory}"(ptr %[[ARRAY]])
    ELEMENT_KEEPS_ITS_ARRAY { public int getAsInt() { return numbers[index]; } },

    // CHECK-LABEL: define {{.*}}Main$Probe$2::getAsInt
    // CHECK-NOT: asm
    // CHECK: {{^}}}
    FIELD_NEEDS_NOTHING { public int getAsInt() { return node.value; } },

    // CHECK-LABEL: define {{.*}}Main$Probe$3::getAsInt
    // CHECK: load i32
    // CHECK-NOT: load i32
    // CHECK: {{^}}}
    LENGTH_SURVIVES_A_CALL { public int getAsInt() {
      int[] array = numbers;
      int before = array.length;
      Thread.yield();
      return before * array.length;
    } },

    // CHECK-LABEL: define {{.*}}Main$Probe$4::getAsInt
    // CHECK: load i32
    // CHECK-NOT: load i32
    // CHECK: {{^}}}
    CLASS_SURVIVES_A_CALL { public int getAsInt() {
      Object tested = object;
      if (!(tested instanceof Node)) return 0;
      Thread.yield();
      return tested instanceof Node ? 1 : 2;
    } },

    // CHECK-LABEL: define {{.*}}Main$Probe$5::getAsInt
    // CHECK: load i32
    // CHECK: sched_yield
    // CHECK: load i32
    // CHECK: {{^}}}
    FIELD_DOES_NOT { public int getAsInt() {
      Node held = node;
      int before = held.value;
      Thread.yield();
      return before * held.value;
    } },

    // CHECK-LABEL: define {{.*}}Main$Probe$6::getAsInt
    // CHECK-NEXT: ret i32 1234
    LENGTH_IN_THE_IMAGE { public int getAsInt() { return TABLE.length; } },
  }

  public static void main(String[] arguments) {
    numbers = new int[arguments.length + 1];
    node = arguments.length > 1 ? null : new Node();
    object = arguments.length > 2 ? node : arguments;
    for (Probe probe : Probe.values()) {
      index = probe.getAsInt();
      node.value += TABLE[index]++;
    }
  }
}
