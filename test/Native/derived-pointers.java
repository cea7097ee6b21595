// An array stays alive while optimized code reaches it only through a pointer outside it.
// RUN: rm -rf %t && %javac -d %t/classes %s
// RUN: env JVM_COLLECT_EVERY=1 %native %t/classes | FileCheck %s

import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

class Main {
  static final VarHandle ELEMENT = MethodHandles.arrayElementVarHandle(long[].class);
  // `ones` reads this, or LLVM would remove the allocations.
  static long[] garbage = {0};

  // The recursion keeps LLVM from seeing the allocation.
  static long[] ones(int count) {
    if (count < 0) return ones(-count).clone();
    long[] array = new long[count];
    for (int i = 0; i < count; i++) array[i] = 1 + garbage[0];
    return array;
  }

  static long before(int count, int delay) {
    long[] array = ones(count);
    long sum = 0;
    for (int i = 0, end = delay + array.length; i < end; i++) {
      garbage = new long[count];
      if (i >= delay) sum += array[i - delay];
    }
    return sum;
  }

  static long after(int count, int delay) {
    long[] array = ones(count);
    long sum = 0;
    for (int i = 0, length = array.length; i <= delay; i++) {
      garbage = new long[count];
      if (delay - i < length) sum += array[delay - i];
    }
    return sum;
  }

  static long throughUnsafe(int count, int delay) {
    long[] array = ones(count);
    long sum = 0;
    for (int i = 0, end = delay + array.length; i < end; i++) {
      garbage = new long[count];
      if (i >= delay) sum += (long) ELEMENT.get(array, i - delay);
    }
    return sum;
  }

  static long copied(int count, int delay) {
    long[] array = ones(count);
    long sum = 0;
    for (int i = 0, end = delay + array.length; i < end; i++) {
      garbage = new long[count];
      long[] one = new long[1];
      if (i >= delay) System.arraycopy(array, i - delay, one, 0, 1);
      sum += one[0];
    }
    return sum;
  }

  static String throughC() throws IOException {
    try (FileOutputStream out = new FileOutputStream("file")) {
      out.write("..text".getBytes(), 2, 4);
    }
    try (FileInputStream in = new FileInputStream("file")) {
      byte[] bytes = new byte[200];
      return new String(bytes, 196, in.read(bytes, 196, 4));
    }
  }

  public static void main(String[] arguments) throws IOException {
    int count = 18 + arguments.length, delay = (100 + arguments.length) & 0xfff;
    // CHECK: 20 20 20 20 text
    System.out.println(before(count, delay) + " " + after(count, delay) + " "
        + throughUnsafe(count, delay) + " " + copied(count, delay) + " " + throughC());
  }
}
