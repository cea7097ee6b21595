// RUN: rm -rf %t && %javac -d %t/classes %s
// RUN: jvm-opt --main-class=Main --pass-pipeline=link-closed-world --verify-each %t/classes -o %t/linked.mlir
// RUN: FileCheck %s < %t/linked.mlir

// Stored, it lowers in a later run, unless its image has been edited.
// RUN: jvm-opt --pass-pipeline=convert-jvm-to-llvm %t/linked.mlir --no-output
// RUN: sed 's/link.instantiated = \["[^"]*", /link.instantiated = [/' %t/linked.mlir > %t/edited.mlir
// RUN: not jvm-opt --pass-pipeline=convert-jvm-to-llvm %t/edited.mlir 2>&1 | FileCheck %s --check-prefix=EDITED
// EDITED: error: {{.*}}link the application again

// RUN: not jvm-opt %t/linked.mlir -o %t/linked.jar 2>&1 | FileCheck %s --check-prefix=JAR
// JAR: error: IR that is linked for native code cannot be written as a jar

// Without a main class, every method of the application is kept and exported.
// RUN: jvm-opt --pass-pipeline=convert-jvm-to-llvm %t/classes | FileCheck %s --check-prefix=LIBRARY
// LIBRARY: llvm.func @"Main::behindFlag()V"() {{.*}}{

// RUN: jvm-opt --main-class=Main --pass-pipeline='link-closed-world{why=Made.run}' %t/classes --no-output 2>&1 \
// RUN:   | FileCheck %s --check-prefix=WHY
// WHY: Made.run()V
// WHY-NEXT: from Main.call
// WHY-NEXT: from Main.main

import java.util.Map;

// Initialisers that nothing can tell from late ones run at link time.

// CHECK-LABEL: @Computed
// CHECK: jvm.field static final "TOTAL" "I" {link.value = 6 : i32}
// CHECK-NOT: <clinit>
class Computed {
  static final Map<String, Integer> TABLE = Map.of("a", 1, "b", 5);
  static final int TOTAL = TABLE.get("a") + TABLE.get("b");
}

// CHECK-LABEL: @CycleA
// CHECK: "<clinit>"
class CycleA { static final int VALUE = CycleB.VALUE + 1; }
// CHECK-LABEL: @CycleB
// CHECK: "<clinit>"
class CycleB { static final int VALUE = CycleA.VALUE + 1; }

// CHECK-LABEL: @Endless
// CHECK: "<clinit>"
class Endless { static long spins; static { while (spins >= 0) spins++; } }

// CHECK-LABEL: @Loud
// CHECK: "<clinit>"
class Loud { static int value; static { System.out.println(); } }

// CHECK-LABEL: @Made
// CHECK: jvm.method public "run" "()V" {
class Made implements Task { public void run() {} }

// CHECK-LABEL: @Main
class Main {
  static int counter;
  static final int[] CELLS = {1};
  static Object neverSet;

  // CHECK: jvm.method static native "behindFlag"
  static void behindFlag() {}
  // CHECK: jvm.method static native "behindNull"
  static void behindNull() {}
  // CHECK: jvm.method static native "behindTest"
  static void behindTest() {}
  // CHECK: jvm.method static "behindSetFlag" "()V" {
  static void behindSetFlag() {}

  static void choose(boolean never, boolean sometimes) {
    if (never) behindFlag();
    if (sometimes) behindSetFlag();
  }

  // CHECK: jvm.method static "call"
  // CHECK: #jvm.targets<if_implemented [<"Made"::run "()V">] by {{.*}}"link-closed-world" closed
  static void call(Task task) { task.run(); }

  // CHECK: "main"
  // CHECK-NOT: jvm.invoke_dynamic
  public static void main(String[] arguments) {
    Task task = new Made();
    call(task);
    choose(false, arguments.length > 0);
    if (neverSet != null) behindNull();
    if (task instanceof NeverMade) behindTest();
    Runnable lambda = () -> System.out.println("total " + Computed.TOTAL);
    lambda.run();
    counter = CycleA.VALUE + Loud.value + ReadsArray.VALUE + ReadsMutable.VALUE + Writes.value;
    if (arguments.length > 1) counter = (int) Endless.spins + Throws.VALUE;
  }
}

// CHECK-LABEL: @NeverMade
// CHECK: jvm.method public native "run"
class NeverMade implements Task { public void run() {} }

// CHECK-LABEL: @ReadsArray
// CHECK: "<clinit>"
class ReadsArray { static final int VALUE = Main.CELLS[0]; }

// CHECK-LABEL: @ReadsMutable
// CHECK: "<clinit>"
class ReadsMutable { static final int VALUE = Main.counter; }

interface Task { void run(); }

// CHECK-LABEL: @Throws
// CHECK: "<clinit>"
class Throws { static int zero; static final int VALUE = 1 / zero; }

// CHECK-LABEL: @Writes
// CHECK: "<clinit>"
class Writes { static int value; static { Main.counter = 1; } }
