// A callee's own handlers come before those round the call.
// RUN: rm -rf %t && %javac -d %t/in %s
// RUN: jvm-opt %t/in --verify-each --pass-pipeline=inline | FileCheck %s
// RUN: jvm-opt %t/in --pass-pipeline=inline,canonicalize,cse,sccp -o %t/out.jar
// RUN: %same_behaviour %t/in %t/out.jar Handlers | FileCheck %s --check-prefix=OUT

class Handlers {
    static int quotient(int a, int b) {
        try { return a / b; } catch (ArithmeticException e) { return -1; }
    }

    // CHECK-LABEL: "guarded"
    // CHECK-NOT: jvm.invoke
    static int guarded(int a, int b) {
        try { return quotient(a, b) + 100 / a; } catch (RuntimeException e) { return -2; }
    }

    // The verifier allows no handler here in old class files, and no loop in any.
    // CHECK-LABEL: "argument"
    // CHECK: "Handlers"::quotient
    static Object argument(int a) { return new StringBuilder(quotient(a, 1)); }

    // OUT: 13 9 -2 5
    public static void main(String[] args) {
        System.out.println(guarded(10, 3) + " " + guarded(10, 0) + " " + guarded(0, 1) + " "
                           + ((StringBuilder) argument(5)).capacity());
    }
}
