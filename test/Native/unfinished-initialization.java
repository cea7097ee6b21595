// Running code of a class does not mean that the class, or its superclass, is initialised.
// RUN: rm -rf %t && %javac -d %t/classes %s
// RUN: %native %t/classes -O0 | FileCheck %s

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.function.Supplier;

class Main {
  static Broken survivor;
  static Face implementer;
  static Supplier<Object> staticLambda, instanceLambda;
  static final VarHandle COUNT;

  static {
    try {
      COUNT = MethodHandles.lookup().findVarHandle(Main.class, "count", int.class);
    } catch (ReflectiveOperationException e) {
      throw new AssertionError(e);
    }
  }

  int count;

  static int fail() { throw new IllegalStateException(); }

  static class Broken {
    static int value = 1;
    static {
      survivor = new Broken();
      staticLambda = () -> 1;
      instanceLambda = survivor.lambda();
      Heir.own = 2;
      fail();
    }

    int number = 3;
    Supplier<Object> lambda() { return () -> number + value; }
    static int helper() { return 4; }
    Object read() { return value; }
    Object write() { return value = 5; }
    Object call() { return helper(); }
    Object allocate() { return new Broken(); }
    Object concatenate() { return "number " + number; }
    Object nest() { return new int[2][number].length; }
    Object capture() { return ((Supplier<Object>) () -> number).get(); }
    Object handle() { return (int) COUNT.getAndAdd(new Main(), 1); }
  }

  static class Heir extends Broken {
    static int own;
    static Object readOwn() { return own; }
    static Object readInherited() { return value; }
  }

  interface Face {
    int VALUE = (implementer = new Face() {}).hashCode() + fail();
    default Object read() { return VALUE; }
  }

  static class Slow {
    static String text = "early";
    static final Thread READER = new Thread(new Quick());
    static {
      READER.start();
      try {
        READER.join(100);
      } catch (InterruptedException e) {
        throw new AssertionError(e);
      }
      text = "late";
    }
  }

  static class Quick extends Slow implements Runnable {
    static Object read() { return text; }
    public void run() { show("other thread", read()); }
  }

  static void show(String name, Object result) { System.out.println(name + ": " + result); }

  static void attempt(String name, Supplier<Object> action) {
    try {
      show(name, action.get());
    } catch (LinkageError error) {
      show(name, error.getClass().getSimpleName());
    }
  }

  public static void main(String[] arguments) throws InterruptedException {
    // CHECK: first use: ExceptionInInitializerError
    attempt("first use", () -> Broken.value);

    // CHECK-NEXT: read: NoClassDefFoundError
    // CHECK-NEXT: write: NoClassDefFoundError
    // CHECK-NEXT: call: NoClassDefFoundError
    // CHECK-NEXT: allocate: NoClassDefFoundError
    // CHECK-NEXT: instance lambda: NoClassDefFoundError
    // CHECK-NEXT: static lambda: NoClassDefFoundError
    attempt("read", survivor::read);
    attempt("write", survivor::write);
    attempt("call", survivor::call);
    attempt("allocate", survivor::allocate);
    attempt("instance lambda", instanceLambda);
    attempt("static lambda", staticLambda);

    // The linker makes static methods of these, which must not ask for the class.
    // CHECK-NEXT: concatenate: number 3
    // CHECK-NEXT: nest: 2
    // CHECK-NEXT: capture: 3
    // CHECK-NEXT: handle: 0
    attempt("concatenate", survivor::concatenate);
    attempt("nest", survivor::nest);
    attempt("capture", survivor::capture);
    attempt("handle", survivor::handle);

    // The subclass was finished before its superclass failed.
    // CHECK-NEXT: subclass: 2
    // CHECK-NEXT: superclass: NoClassDefFoundError
    attempt("subclass", () -> Heir.readOwn());
    attempt("superclass", () -> Heir.readInherited());

    // CHECK-NEXT: interface: ExceptionInInitializerError
    // CHECK-NEXT: default method: NoClassDefFoundError
    attempt("interface", () -> Face.VALUE);
    attempt("default method", implementer::read);

    // CHECK-NEXT: other thread: late
    Slow.READER.join();
  }
}
