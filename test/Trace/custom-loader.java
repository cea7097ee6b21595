// A class that a loader of the program's reads from a jar is both loaded and defined.

// RUN: rm -rf %t && %javac -d %t %s
// RUN: cd %t && jar cf plugins.jar Custom.class Stock.class && rm Custom.class Stock.class
// RUN: jvm-trace -o m.json -- %java Main
// RUN: %facts %t/m.json | FileCheck %s --implicit-check-not='supertypes java.util.BitSet'

import java.net.*;
import java.util.zip.ZipFile;

class Main extends ClassLoader {
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    try (ZipFile jar = new ZipFile("plugins.jar")) {
      byte[] bytes = jar.getInputStream(jar.getEntry(name + ".class")).readAllBytes();
      return defineClass(name, bytes, 0, bytes.length);
    } catch (java.io.IOException cause) {
      throw new ClassNotFoundException(name, cause);
    }
  }

  public static void main(String[] args) throws Exception {
    new Main().loadClass("Custom");
    new URLClassLoader(new URL[] {new URL("file:plugins.jar")}).loadClass("Stock");
  }
}

// CHECK-DAG: type Custom;
// CHECK-DAG: loaded Custom;
// CHECK-DAG: defined supertypes java.lang.Thread;
class Custom extends Thread {}

// CHECK-DAG: type Stock;
// CHECK-DAG: loaded Stock;
class Stock extends java.util.BitSet {}
