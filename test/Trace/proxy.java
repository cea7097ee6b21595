// A proxy is known by its interfaces, in order, and its class is left out.

// RUN: rm -rf %t && %javac -d %t %s
// RUN: jvm-trace -o %t/m.json -- %java -cp %t Main
// RUN: %facts %t/m.json | FileCheck %s --implicit-check-not='$Proxy' --implicit-check-not='defined'

class Main {
  public static void main(String[] args) {
    // CHECK: type proxy(java.lang.Runnable, java.io.Closeable);
    java.lang.reflect.Proxy.newProxyInstance(
        Main.class.getClassLoader(),
        new Class<?>[] {Runnable.class, java.io.Closeable.class},
        (self, method, arguments) -> null);
  }
}
