// Initialisers give what the order of use decides, whichever class the linker met first.
// RUN: rm -rf %t && %javac -d %t/classes %s
// RUN: %native %t/classes -O0 | FileCheck %s

// CHECK: subclass 5 0
// CHECK-NEXT: grandchild 5 0
// CHECK-NEXT: bystander 5 0
// CHECK-NEXT: implementer 5 0
// CHECK-NEXT: enum 2
// CHECK-NEXT: final field 7

class Main {
  static int five() { return 5; }

  static class Base { static final int SEEN = Derived.VALUE; }
  static class Derived extends Base { static final int VALUE = five(); }

  static class Top { static final Object MADE = new Middle(); static final int SEEN = Bottom.VALUE; }
  static class Middle extends Top {}
  static class Bottom extends Middle { static final int VALUE = five(); }

  static class Parent { static final Object MADE = new Child(); static final int SEEN = Bystander.VALUE; }
  static class Child extends Parent {}
  static class Bystander { static final Object MADE = new Child(); static final int VALUE = five(); }

  interface Face { int SEEN = Implementer.VALUE; default void run() {} }
  static class Implementer implements Face { static final int VALUE = five(); }

  enum Step { TWICE { int apply(int n) { return 2 * n; } }; abstract int apply(int n); }

  static class Box { static final Box SHARED = new Box(1); final int value; Box(int n) { value = n; } }
  static class Reader { static final int SEEN = Box.SHARED.value; }

  static int linkedFirst() { return Base.SEEN + Top.SEEN + Parent.SEEN + Face.SEEN; }

  static void usedFirst() {
    System.out.println("subclass " + Derived.VALUE + " " + Base.SEEN);
    System.out.println("grandchild " + Bottom.VALUE + " " + Top.SEEN);
    System.out.println("bystander " + Bystander.VALUE + " " + Parent.SEEN);
    System.out.println("implementer " + Implementer.VALUE + " " + Face.SEEN);
    System.out.println("enum " + Step.TWICE.apply(1));
  }

  public static void main(String[] arguments) throws Exception {
    if (arguments.length > 9) linkedFirst();
    // The linker reads all that this calls before it goes on.
    System.out.flush();
    usedFirst();

    java.lang.reflect.Field value = Box.class.getDeclaredField("value");
    value.setAccessible(true);
    value.setInt(Box.SHARED, 7);
    System.out.println("final field " + Reader.SEEN);
  }
}
