// What the JDK reflects on counts, in the program and in itself.

// RUN: rm -rf %t && %javac -d %t %s
// RUN: mkdir -p %t/META-INF/services && echo 'Main$Provider' > %t/META-INF/services/java.lang.Runnable
// RUN: jvm-trace -o %t/m.json -- %java -Dfile.encoding=KOI8-R -cp %t Main
// RUN: %facts %t/m.json | FileCheck %s --implicit-check-not='LauncherHelper'

class Main {
  public static class Provider implements Runnable {
    public void run() {}
  }

  enum Colour { RED }

  public static void main(String[] args) throws Exception {
    // CHECK-DAG: method Main$Provider.<init>();
    // CHECK-DAG: glob META-INF/services/java.lang.Runnable;
    java.util.ServiceLoader.load(Runnable.class).findFirst().get();
    // CHECK-DAG: method Main$Colour.values();
    Colour.valueOf("RED");
    // CHECK-DAG: method sun.security.provider.MD5.<init>();
    java.security.MessageDigest.getInstance("MD5");
    // CHECK-DAG: jni method sun.nio.fs.UnixException.<init>(int);
    java.nio.file.Files.isSymbolicLink(java.nio.file.Path.of("absent"));
  }
}

// This one is made before the JVM is up.
// CHECK-DAG: method sun.nio.cs.KOI8_R.<init>();
