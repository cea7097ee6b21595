// A claim that a method only reads becomes an attribute of its parameters.
// RUN: rm -rf %t && %javac -d %t %s
// RUN: jvm-opt --world=closed --main-class=Main %t --pass-pipeline=pta,side-effects,convert-jvm-to-llvm \
// RUN:   | mlir-translate --mlir-to-llvmir | FileCheck %s

// With threads it does not, for a method that only reads may still wait for another's writes.
// RUN: jvm-opt --world=closed --main-class=Threaded %t --pass-pipeline=pta,side-effects | FileCheck %s --check-prefix=CLAIM
// RUN: jvm-opt --world=closed --main-class=Threaded %t --pass-pipeline=pta,side-effects,convert-jvm-to-llvm \
// RUN:   | mlir-translate --mlir-to-llvmir | FileCheck %s --check-prefix=THREADS
// CLAIM: "reads" {{.*}}#jvm.read_only
// THREADS: @"Main::reads([I)I"(ptr %0)
class Threaded {
  public static void main(String[] arguments) {
    new Thread().start();
    Main.main(arguments);
  }
}

class Main {
  // CHECK: @"Main::reads([I)I"(ptr readonly %0)
  static int reads(int[] cells) { return cells[0]; }

  // CHECK: @"Main::writes([I)V"(ptr %0)
  static void writes(int[] cells) { cells[0] = 1; }

  // CHECK: @"Main::hashes(Ljava/lang/Object;)I"(ptr %0)
  static int hashes(Object text) { return text.hashCode(); }

  public static void main(String[] arguments) {
    int[] cells = new int[1];
    writes(cells);
    reads(cells);
    hashes("text");
  }
}
