// A monitor takes more entries than an object's header can count, and gives them all back.
// RUN: rm -rf %t && %javac -d %t/classes %s
// RUN: %native %t/classes -O0 | FileCheck %s

// CHECK: depth 65537, held on the way out true, held afterwards false false
// CHECK-NEXT: depth 140000, held on the way out true, held afterwards false false
// CHECK-NEXT: another thread enters

class Main {
  static final Object FIRST = new Object(), SECOND = new Object();

  static boolean enter(int depth) throws InterruptedException {
    synchronized (FIRST) {
      synchronized (SECOND) {
        if (depth == 1) {
          SECOND.wait(1);
          return true;
        }
        return enter(depth - 1) && Thread.holdsLock(FIRST) && Thread.holdsLock(SECOND);
      }
    }
  }

  static void report(int depth) {
    try {
      System.out.println("depth " + depth + ", held on the way out " + enter(depth)
          + ", held afterwards " + Thread.holdsLock(FIRST) + " " + Thread.holdsLock(SECOND));
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  public static void main(String[] arguments) throws InterruptedException {
    Thread deep = new Thread(null, () -> { report(65537); report(140000); }, "deep", 1 << 28);
    deep.start();
    deep.join();
    synchronized (FIRST) {
      synchronized (SECOND) {
        System.out.println("another thread enters");
      }
    }
  }
}
