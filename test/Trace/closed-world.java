// jvm-opt reads the file, and finds the class that the run made by name.

// RUN: rm -rf %t && %javac -d %t/classes %s
// RUN: jvm-trace -o %t/m.json -- %java -cp %t/classes Main Used
// RUN: jvm-opt --world=closed --main-class=Main --reflection-config=%t/m.json --pass-pipeline=pta \
// RUN:   %t/classes --no-output --report=%t/r.json
// RUN: %sites %t/r.json | FileCheck %s

class Main {
  public static void main(String[] args) throws Exception {
    // CHECK: Job.start -> [Used.start]
    ((Job) Class.forName(args[0]).getDeclaredConstructor().newInstance()).start();
  }
}

interface Job {
  void start();
}

class Used implements Job {
  public void start() {}
}
