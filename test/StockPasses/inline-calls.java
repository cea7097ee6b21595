// Stock inline replaces static, private and direct calls, and leaves a call that may dispatch.
// RUN: rm -rf %t && %javac -d %t/in %s
// RUN: jvm-opt %t/in --verify-each --pass-pipeline=defensive-pta,devirt,inline | FileCheck %s
// RUN: jvm-opt %t/in --pass-pipeline=defensive-pta,devirt,inline,canonicalize,cse,sccp -o %t/out.jar
// RUN: %same_behaviour %t/in %t/out.jar Calls | FileCheck %s --check-prefix=OUT

class Shape { int sides() { return 0; } }
class Square extends Shape { int sides() { return 4; } }

class Calls {
    int count = 3;

    static int add(int a, int b) { return a + b; }
    static int sum(int n) { int s = 0; for (int i = 1; i <= n; i++) s = add(s, i); return s; }
    static byte low(int x) { return (byte) x; }
    private int count() { return count; }

    // CHECK-LABEL: "statics"
    // CHECK-NOT: jvm.invoke
    static int statics(int n) { return sum(n) + low(n); }

    // CHECK-LABEL: "own"
    // CHECK-NOT: jvm.invoke
    // CHECK: jvm.getfield
    int own() { return count(); }

    // CHECK-LABEL: "direct"
    // CHECK: jvm.invoke special "Square"
    // CHECK-NOT: jvm.invoke
    static int direct() { Shape shape = new Square(); return shape.sides(); }

    // CHECK-LABEL: "open"
    // CHECK: jvm.invoke virtual "Shape"::sides
    static int open(Shape shape) { return shape.sides(); }

    // CHECK-LABEL: "recursive"
    // CHECK: jvm.invoke static "Calls"::recursive
    static int recursive(int n) { return n == 0 ? 0 : 1 + recursive(n - 1); }

    // OUT: 20044 3 4 0 5
    public static void main(String[] args) {
        System.out.println(statics(200) + " " + new Calls().own() + " " + direct() + " "
                           + open(new Shape()) + " " + recursive(5));
    }
}
