// The stores before an allocation have happened when it throws.
// RUN: rm -rf %t && %javac -d %t/classes %s
// RUN: jvm-aot --main-class=Main %t/classes -o %t/app
// RUN: env GC_MAXIMUM_HEAP_SIZE=32M %t/app | FileCheck %s

import java.util.function.IntFunction;

class Main {
  long first = 9, second = 9;

  Object reset(int length) {
    if (length < 0)
      return null;
    first = 0;
    second = 0;
    return new byte[length];
  }

  // CHECK: 0 0
  public static void main(String[] args) {
    Main state = new Main();
    // Called through a table, so that it stays a function.
    IntFunction<?>[] table = {n -> "a", n -> "b", n -> "c", state::reset};
    try {
      System.out.println(table[args.length + 3].apply(1 << 30));
    } catch (OutOfMemoryError e) {
      System.out.println(state.first + " " + state.second);
    }
  }
}
