// Resources count even if they are absent. A name is no pattern.

// RUN: rm -rf %t && %javac -d %t %s
// RUN: jvm-trace -o %t/m.json -- %java -cp %t Main
// RUN: %facts %t/m.json | FileCheck %s

class Main {
  public static void main(String[] args) throws Exception {
    // CHECK-DAG: glob a/one.txt;
    Main.class.getResourceAsStream("/a/one.txt");
    // CHECK-DAG: glob two\*;
    ClassLoader.getSystemResources("two*");
    // CHECK-DAG: glob java/lang/three module java.base;
    String.class.getResource("three");
    // CHECK-DAG: bundle Main$Texts;
    // CHECK-DAG: method Main$Texts.<init>();
    java.util.ResourceBundle.getBundle("Main$Texts");
  }

  public static class Texts extends java.util.ListResourceBundle {
    protected Object[][] getContents() {
      return new Object[0][];
    }
  }
}
