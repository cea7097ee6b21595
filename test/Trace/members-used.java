// A member counts if it is used, and not if it is only listed or looked up.

// RUN: rm -rf %t && %javac -d %t %s
// RUN: jvm-trace -o %t/m.json -- %java -cp %t Main
// RUN: %facts %t/m.json | FileCheck %s --implicit-check-not='idle' --implicit-check-not='Generated' --implicit-check-not='$Lambda' --implicit-check-not='defined'

class Main {
  public static void main(String[] args) throws Exception {
    // CHECK-DAG: method Target.<init>(int[]);
    Object target = Target.class.getConstructor(int[].class).newInstance(new int[0]);
    // CHECK-DAG: method Base.called(long, java.lang.String);
    for (int i = 0; i < 50; i++)
      Target.class.getMethod("called", long.class, String.class).invoke(target, 1L, "");
    // CHECK-DAG: field Target.read;
    Target.class.getField("read").get(target);
    // CHECK-DAG: field Target.written;
    Target.class.getField("written").setInt(null, 1);
    // CHECK-DAG: method lambda(java.lang.Runnable).run();
    Runnable lambda = () -> {};
    lambda.getClass().getMethod("run").invoke(lambda);

    Target.class.getMethod("idle");
    Target.class.getField("idle");
    // CHECK-DAG: type Listed;
    Listed.class.getMethods();
  }
}

class Base {
  public void called(long a, String b) {}
}

class Target extends Base {
  public int read, idle;
  public static int written;

  public Target(int[] numbers) {}

  public void idle() {}
}

class Listed {
  public void idle() {}
}
