// Fields of two classes share an offset. A load that stands for both must alias the stores to either.
// RUN: rm -rf %t && %javac -d %t/classes %s
// RUN: jvm-aot --main-class=Main %t/classes -o %t/app && %t/app | FileCheck %s

class Main {
  abstract static class Base { abstract int take(B other); }

  static final class A extends Base {
    int x;
    int take(B other) { int seen = x; other.y = 0; return seen; }
  }

  static final class B extends Base {
    int y;
    int take(B other) { int seen = y; other.y = 7; return seen + 1; }
  }

  interface Probe { int run(Base object, B other, boolean... writesA); }

  // Called through a table, so that they stay functions.
  static Probe[] probes = {(object, other, writesA) -> 0, (object, other, writesA) -> 1,
                           (object, other, writesA) -> 2, Main::read};

  static int read(Base object, B other, boolean... writesA) {
    if (object == null || other == null)
      return -1;
    int sum = 0;
    for (boolean turn : writesA) {
      if (!turn)
        other.y = 42;
      else if (object instanceof A a)
        a.x = 1;
      else
        return -2;
      sum += object.take(other);
    }
    return sum;
  }

  // CHECK: 43 1
  public static void main(String[] args) {
    B b = new B();
    Probe probe = probes[args.length + 3];
    System.out.println(probe.run(b, b, false) + " " + probe.run(new A(), b, true));
  }
}
