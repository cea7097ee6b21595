// A class counts if the program finds it by name, and not if the JVM resolves it.

// RUN: rm -rf %t && %javac -d %t %s
// RUN: jvm-trace -o %t/m.json -- %java -cp %t Main
// RUN: %facts %t/m.json | FileCheck %s --implicit-check-not='type Resolved' --implicit-check-not='Absent' --implicit-check-not='loaded java.' --implicit-check-not='defined'

class Main {
  public static void main(String[] args) throws Exception {
    ClassLoader loader = Main.class.getClassLoader();
    // CHECK-DAG: type ByName;
    Class.forName("ByName");
    // CHECK-DAG: type ByLoader;
    loader.loadClass("ByLoader");
    // CHECK-DAG: type ByModule;
    Class.forName(Main.class.getModule(), "ByModule");
    // CHECK-DAG: type java.util.zip.Adler32;
    loader.loadClass("java.util.zip.Adler32");
    // CHECK-DAG: type ByName[][];
    java.lang.reflect.Array.newInstance(ByName.class, 1, 1);
    // CHECK-DAG: loaded Resolved;
    new Resolved();
    try {
      Class.forName("Absent");
    } catch (ClassNotFoundException expected) {
    }
  }
}

class ByName {}

class ByLoader {}

class ByModule {}

class Resolved {}
